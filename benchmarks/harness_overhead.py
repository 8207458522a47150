#!/usr/bin/env python3
"""Measures what `bench` adds to a run on a published instance.

The solver is `cp` of a prepared schedule, so nearly all the time is the harness's: its start, the
instance's copy, supervision, validation and the record. The baseline starts the same commands
directly.
"""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

TARGET_MS = 10
BENCH = """
suite = "published"
only = {names}
seeds = {seeds}
time_limit = 10

[[solver]]
name = "copy"
command = ["cp", "{{bench_dir}}/schedules/{{instance_stem}}.json", "{output}"]
"""


def prepare_schedules(program: str, folder: Path) -> list[str]:
    """Solves the published suite, and returns the names of the instances with a schedule."""
    build = [program, "suite", "build", "published", "-o", str(folder / "instances")]
    subprocess.run(build, check=True, capture_output=True)
    (folder / "schedules").mkdir()
    names = []
    for instance in sorted((folder / "instances").glob("*.json")):
        schedule = folder / "schedules" / instance.name
        solve = [program, "solve", str(instance), "--iterations", "200000", "-o", str(schedule)]
        if subprocess.run(solve, capture_output=True).returncode == 0:
            names.append(instance.stem)
    return names


def time_directly(folder: Path, names: list[str]) -> float:
    start = time.perf_counter()
    for name in names:
        copy = ["cp", str(folder / "schedules" / f"{name}.json"), str(folder / "copy.json")]
        os.waitpid(os.posix_spawnp("cp", copy, os.environ), 0)
        (folder / "copy.json").unlink()
    return time.perf_counter() - start


def time_harness(program: str, folder: Path, runs: int) -> float:
    results = tempfile.mkdtemp(dir=folder)
    bench = [program, "bench", str(folder / "bench.toml"), "-o", results, "--json"]
    start = time.perf_counter()
    printed = subprocess.run(bench, check=True, capture_output=True).stdout
    seconds = time.perf_counter() - start
    if json.loads(printed)["solvers"][0].get("valid") != runs:
        raise SystemExit("not every run was valid")
    return seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", nargs="?", default="build/release/trackbench")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    worst = 0.0
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        names = prepare_schedules(options.program, folder)
        seeds = list(range(1, options.seeds + 1))
        runs = len(names) * len(seeds)
        for output in ("{output}", "{improvements}/1.json"):
            text = BENCH.format(names=json.dumps(names), seeds=seeds, output=output)
            (folder / "bench.toml").write_text(text)
            pairs = [
                (
                    time_directly(folder, names * len(seeds)),
                    time_harness(options.program, folder, runs),
                )
                for _ in range(options.repeats)
            ]
            direct, harness = (statistics.median(times) * 1000 / runs for times in zip(*pairs))
            worst = max(worst, harness - direct)
            print(
                f"{runs} runs writing {output}: {direct:.2f} ms each directly, {harness:.2f} ms "
                f"in the harness ({harness / direct:.1f} times), {harness - direct:.2f} ms added"
            )
    print(f"target: under {TARGET_MS} ms added; {'met' if worst < TARGET_MS else 'MISSED'}")
    return 0 if worst < TARGET_MS else 1


if __name__ == "__main__":
    raise SystemExit(main())
