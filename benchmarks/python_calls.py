#!/usr/bin/env python3
"""Compares the speed of the Python module and of `validate --batch` with that of starting the
program for each call. The methods alternate, so that the machine's load affects them alike.

Leave two cores idle for this benchmark. The exit code is 1 if a target is missed.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import trackbench as tb

from measuring import PROGRAM
from solver_runs import heading, row

ROUNDS = 10
Timings = dict[str, list[float]]  # For each method, the seconds per call in each round.


def seconds_each(count: int, work: Callable[[int], object]) -> float:
    began = time.perf_counter()
    for number in range(count):
        work(number)
    return (time.perf_counter() - began) / count


def call(*command: object) -> None:
    subprocess.run(list(map(str, command)), check=True, stdout=subprocess.DEVNULL)


def validating(program: str, folder: Path) -> Timings:
    """Each round takes the next published instance that has a schedule."""
    timings: Timings = {}
    files = folder / "instance.json", folder / "schedule.json"
    for entry in [entry for entry in tb.Suite("published") if entry.status == "optimal"][:ROUNDS]:
        instance = entry.instance
        schedule = tb.solve(instance).schedule
        instance.write(files[0])
        schedule.write(files[1])
        data = schedule.to_dict()
        own = {"a process call": seconds_each(100, lambda _: call(program, "validate", *files)),
               "a `Schedule`": seconds_each(3000, lambda _: tb.validate(instance, schedule).valid),
               "plain data": seconds_each(3000, lambda _: tb.validate(instance, data).valid)}
        for label, given in ("`--batch`, a path", str(files[1])), ("`--batch`, an object", data):
            lines = folder / "batch.jsonl"
            line = json.dumps({"instance": str(files[0]), "schedule": given}) + "\n"
            lines.write_text(line * 1000)
            whole = seconds_each(1, lambda _: call(program, "validate", "--batch", lines))
            own[label] = whole / 1000
        for label, seconds in own.items():
            timings.setdefault(label, []).append(seconds)
    return timings


def generating(program: str, folder: Path, count: int) -> Timings:
    timings: Timings = {"a process call": [], "`generate`": []}
    share = count // ROUNDS
    for first in range(0, count, share):
        timings["a process call"].append(seconds_each(share, lambda seed: call(
            program, "generate", "--talks", 50, "--seed", first + seed, "-o", folder / "it.json")))
        timings["`generate`"].append(seconds_each(
            share, lambda seed: tb.generate(talks=50, seed=first + seed).instance))
    return timings


def solving() -> Timings:
    instances = [each.instance for each in tb.Recipe(family="conference", talks=300, seed=[1, 2])]

    def solve_both(threads: int) -> None:
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(lambda instance: tb.solve(instance, iterations=2_000_000,
                                                    stop_at_bound=False), instances))

    rounds = [[seconds_each(1, lambda _: solve_both(threads)) for threads in (1, 2)]
              for _ in range(ROUNDS // 2)]
    return {"one thread": [one for one, _ in rounds], "two threads": [two for _, two in rounds]}


def compare(task: str, timings: Timings, targets: list[float]) -> bool:
    """Prints each method's speed-up over the first one, and returns whether all targets are met."""
    (base_label, base), *others = timings.items()
    row(task, base_label, f"{1000 * median(base):,.3f} ms", "", "")
    is_met = True
    for (label, own), target in zip(others, targets, strict=True):
        ratio = median(theirs / ours for theirs, ours in zip(base, own))
        is_met &= ratio >= target
        row("", label, f"{1000 * median(own):,.3f} ms", f"{ratio:.2f}",
            f"{target:g}{'' if ratio >= target else ', MISSED'}")
    return is_met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trackbench", default=PROGRAM)
    parser.add_argument("--instances", type=int, default=10_000, help="to generate per method")
    args = parser.parse_args()
    heading("Task", "Method", "Median time", "Speed-up", "Target")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        verdicts = [
            compare("Validating", validating(args.trackbench, folder), [50, 50, 10, 10]),
            compare("Generating", generating(args.trackbench, folder, args.instances), [10]),
            compare("Solving two", solving(), [1.7])]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
