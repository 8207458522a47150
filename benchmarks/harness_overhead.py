#!/usr/bin/env python3
"""Measures what `bench` adds to a run, with and without isolation, and what it charges the solver.

The solver is `cp` of a prepared schedule, so nearly all the time is the harness's: its start, the
instance's copy, the sandbox, supervision, validation and the record. The baseline starts the same
command directly. In the last case the instance lies beside the bench file among other files, each
of which the sandbox has to mount.
"""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

TARGET_MS = 20
BENCH = """
{source}
seeds = {seeds}
time_limit = 10
isolation = "{isolation}"

[[solver]]
name = "copy"
command = ["cp", "witness.json", "{{output}}"]
"""


def time_directly(folder: Path, runs: int) -> float:
    copy = ["cp", str(folder / "witness.json"), str(folder / "copy.json")]
    start = time.perf_counter()
    for _ in range(runs):
        os.waitpid(os.posix_spawnp("cp", copy, os.environ), 0)
        (folder / "copy.json").unlink()
    return (time.perf_counter() - start) / runs


def time_harness(program: str, folder: Path, runs: int) -> tuple[float, float]:
    """The time that a run takes in all, and the time in its record."""
    with tempfile.TemporaryDirectory() as results:
        bench = [program, "bench", str(folder / "bench.toml"), "-o", results, "--json"]
        start = time.perf_counter()
        report = json.loads(subprocess.run(bench, check=True, capture_output=True).stdout)
        seconds = time.perf_counter() - start
    if report["solvers"][0].get("valid") != runs:
        raise SystemExit("not every run was valid")
    return seconds / runs, statistics.mean(run["wall_seconds"] for run in report["runs"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", nargs="?", default="build/release/trackbench")
    parser.add_argument("--runs", type=int, default=200)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--other-files", type=int, default=20)
    options = parser.parse_args()
    program = os.path.abspath(options.program)
    worst = 0.0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for line in ("generate --talks 173 -o instance.json --witness witness.json",
                     "suite create --instances instance.json -o suite"):
            subprocess.run([program, *line.split()], cwd=folder, check=True, capture_output=True)
        for number in range(options.other_files):
            (folder / f"notes-{number}.txt").touch()
        for source, isolation in (('suite = "suite"', "none"), ('suite = "suite"', "required"),
                                  ('instances = "instance.json"', "required")):
            (folder / "bench.toml").write_text(BENCH.format(
                source=source, seeds=list(range(options.runs)), isolation=isolation))
            samples = [(time_directly(folder, options.runs),
                        *time_harness(program, folder, options.runs))
                       for _ in range(options.repeats)]
            direct, harness, charged = (statistics.median(times) * 1000 for times in zip(*samples))
            worst = max(worst, harness - direct)
            print(f"{source}, isolation {isolation}: {direct:.1f} ms directly, {harness:.1f} ms in "
                  f"the harness ({harness / direct:.1f} times), {charged:.1f} ms charged")
    print(f"target: under {TARGET_MS} ms added; {'met' if worst < TARGET_MS else 'MISSED'}")
    return 0 if worst < TARGET_MS else 1


if __name__ == "__main__":
    raise SystemExit(main())
