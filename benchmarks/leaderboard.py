#!/usr/bin/env python3
"""Times `leaderboard` and `leaderboard --verify` on 10,000 and 100,000 runs.

The larger size is reached once with more seeds and once with more instances. The reference solver
solves each instance once. Its valid runs are then copied to ten solvers and to as many seeds as are
needed, so that every run has a schedule to validate. The baseline copies and hashes the results
folder, which is the least work for any site that includes its evidence.

The exit code is 1 if ten times as many runs take over twelve times as long to build, or if a front
page has 2 MB or more.
"""

import argparse
import hashlib
import json
import math
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

SOLVERS = 10
BENCH = """
instances = ["instances/*.json"]
time_limit = 5

[[solver]]
name = "anneal"
command = [{program}, "solve", "{{instance}}", "--iterations", "20000", "-o", "{{output}}"]
"""


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def multiply_runs(results: Path, wanted: int) -> int:
    """Replaces the runs of a results folder by at least `wanted` copies, with varied times."""
    originals = []
    for file in sorted(results.glob("runs/*/*/*.run.json")):
        record = json.loads(file.read_text())
        if record["outcome"] == "valid":
            schedule = file.with_name(file.name.replace(".run.", ".schedule.")).read_bytes()
            originals.append((file.parent.name, record, schedule))
    shutil.rmtree(results / "runs")
    (results / "plan.json").unlink()
    seeds = math.ceil(wanted / SOLVERS / len(originals))
    draws = random.Random(1)
    for solver in range(SOLVERS):
        for instance, record, schedule in originals:
            folder = results / "runs" / f"solver-{solver}" / instance
            folder.mkdir(parents=True)
            for seed in range(seeds):
                seconds = draws.uniform(0.01, 0.5 * (solver + 1))
                trace = [{"seconds": seconds / step,
                          "objective": record["objective"] + 10 * (step - 1)}
                         for step in range(10, 0, -1)]
                copy = record | {"solver": f"solver-{solver}", "seed": seed,
                                 "wall_seconds": seconds, "trace": trace}
                (folder / f"seed-{seed}.run.json").write_text(json.dumps(copy))
                (folder / f"seed-{seed}.schedule.json").write_bytes(schedule)
    return SOLVERS * seeds * len(originals)


def copy_and_hash(source: Path, target: Path) -> None:
    shutil.copytree(source, target, copy_function=shutil.copyfile)
    for file in target.rglob("*.json"):
        hashlib.sha256(file.read_bytes()).digest()


def seconds_of(work: Callable[[], None]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure(program: str, instances: int, runs: int) -> tuple[float, float]:
    """Prints a row of the table. Returns the build's seconds and the front page's megabytes."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        results, site = folder / "results", folder / "site"
        run(program, "generate", "--talks", "40", "--replicates", str(instances), "--quick",
            "-o", folder / "instances")
        (folder / "bench.toml").write_text(BENCH.format(program=json.dumps(program)))
        run(program, "bench", folder / "bench.toml", "-o", results)
        runs = multiply_runs(results, runs)
        baseline = seconds_of(lambda: copy_and_hash(results, folder / "copy"))
        build = seconds_of(
            lambda: run(program, "leaderboard", results, "-o", site, "--score", "all"))
        verify = seconds_of(lambda: run(program, "leaderboard", "--verify", site))
        megabytes = (site / "index.html").stat().st_size / 1e6
    print(f"| {runs:,} | {instances:,} | {baseline:.1f} s | {build:.1f} s | {verify:.1f} s | "
          f"{megabytes:.2f} MB |", flush=True)
    return build, megabytes


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", nargs="?", default="build/release/trackbench")
    parser.add_argument("--runs", type=int, default=10_000, help="runs on the smaller site")
    arguments = parser.parse_args()
    program = str(Path(arguments.program).resolve())
    print("| Runs | Instances | Copy and hash | Build | Verify | Front page |")
    print("| --- " * 6 + "|")
    small, _ = measure(program, 100, arguments.runs)
    large = [measure(program, instances, 10 * arguments.runs) for instances in (100, 1000)]
    print("Ten times the runs take", " and ".join(f"{build / small:.1f}" for build, _ in large),
          "times as long")
    return 0 if all(build <= 12 * small and size < 2 for build, size in large) else 1


if __name__ == "__main__":
    sys.exit(main())
