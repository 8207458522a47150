#!/usr/bin/env python3
"""Measures the time that `bench` adds to a run, with and without isolation, and how much of that
time is counted as the solver's.

The solver only copies a prepared schedule with `cp`, so nearly all the time is spent in the
harness: starting, copying the instance, setting up the sandbox, supervising, validating and writing
the run record. The baseline starts the same command directly. In the last of the three cases, the
instance shares a folder with other files, each of which the sandbox has to mount separately.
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
    """The mean total time of a run, and the mean time that the run records give the solver."""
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
