#!/usr/bin/env python3
"""Compares the pricing of a swap with validating the schedule, and tries both starters on every
bundled instance. It needs the Python module and NumPy. The exit code is 1 if a target is missed.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import numpy
import trackbench as tb

from solver_runs import ROOT, Parts, heading, row

SWAPS = 50_000
ROUNDS = 7
LEAST_SPEED_UP = {"C++": 200, "`price_all`": 200, "`price`": 50}
MUST_IMPROVE = ("cosplib", "realistic", "extended")


def seconds_of(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


class Swaps:
    """Random swaps of two talks of one track, and of any two sessions, on a hidden schedule."""

    def __init__(self, family: str, talks: int, folder: Path, program: Path) -> None:
        generated = tb.generate(family, talks=talks)
        assert generated.witness is not None
        self.instance, self.schedule = generated.instance, generated.witness
        files = folder / f"{family}-{talks}.json", folder / f"{family}-{talks}.schedule.json"
        self.instance.write(files[0])
        self.schedule.write(files[1])
        self.command = [program, *files]
        self.evaluator = tb.Evaluator(self.instance, self.schedule)
        draws = numpy.random.default_rng(1)
        tracks = self.instance.arrays()["talk_track"]
        ones, sizes = draws.integers(talks, size=SWAPS), numpy.bincount(tracks)
        firsts = (sizes.cumsum() - sizes)[tracks[ones]]
        others = tracks.argsort()[firsts + draws.integers(sizes[tracks[ones]])]
        sessions = draws.integers(len(self.schedule.sessions), size=(2, SWAPS))
        self.kinds = {"talks": (tb.Move.swap_talks, ones, others),
                      "sessions": (tb.Move.swap_sessions, *sessions)}

    def one_round(self) -> dict[tuple[str, str], tuple[float, float]]:
        """By caller and kind of swap: the seconds of one validation, and of pricing one swap."""
        validating, *in_cpp = json.loads(subprocess.check_output(self.command))
        times = {("C++", kind): (validating, own) for kind, own in zip(self.kinds, in_cpp)}
        count = 1 + 50_000 // len(self.instance.talks)
        for kind, (swap, ones, others) in self.kinds.items():
            pairs = list(zip(ones.tolist(), others.tolist()))
            validating = seconds_of(lambda: [tb.validate(self.instance, self.schedule).objective
                                             for _ in range(count)]) / count
            together = seconds_of(lambda: self.evaluator.price_all(swap(ones, others)))
            singly = seconds_of(lambda: [self.evaluator.price(swap(*pair)).objective
                                         for pair in pairs])
            times["`price_all`", kind] = validating, together / SWAPS
            times["`price`", kind] = validating, singly / SWAPS
        return times


class Benchmark(Parts):
    def pricing(self) -> None:
        heading("Family", "Swap of", "Caller", "`validate`, µs", "Price, µs", "Speed-up",
                "Time at 10,000 talks")
        for family in "planted", "conference":
            small, large = (Swaps(family, talks, self.runner.folder,
                                  self.args.programs / "move_prices") for talks in (1000, 10_000))
            rounds = [(small.one_round(), large.one_round()) for _ in range(ROUNDS)]
            for key in sorted(rounds[0][0], key=lambda key: key[1], reverse=True):
                speed_up = median(one[key][0] / one[key][1] for one, _ in rounds)
                growth = median(other[key][1] / one[key][1] for one, other in rounds)
                row(f"`{family}`", key[1], key[0],
                    *(f"{1e6 * median(one[key][part] for one, _ in rounds):.{2 * part}f}"
                      for part in (0, 1)), f"{speed_up:.0f}", f"× {growth:.1f}")
                self.target(f"{family}, {key[1]}, {key[0]}: a speed-up of {speed_up:.0f} and a "
                            f"growth of {growth:.1f}",
                            speed_up >= LEAST_SPEED_UP[key[0]] and growth <= 2)

    def try_starter(self, command: list[object], path: Path, seconds: float,
                    optimum: int | None) -> tuple[float | None, bool]:
        """Stops the starter after its first improvement. Returns the seconds until its first valid
        schedule, and whether its output is better than that or optimal."""
        instance = tb.read_instance(path)
        with tempfile.TemporaryDirectory() as folder:
            steps, output = Path(folder, "steps"), Path(folder, "output.json")
            began, first = time.monotonic(), None
            with subprocess.Popen([*map(str, command), path, "1", str(seconds), steps,
                                   output]) as process:
                while process.poll() is None:
                    reported = len(list(steps.glob("[0-9]*.json")))
                    first = first or (time.monotonic() - began if reported else None)
                    if reported > 1:
                        process.terminate()
                        break
                    time.sleep(0.01)
            if process.returncode != 0:
                sys.exit(f"{command} failed on {path.name}")
            reports = [tb.validate(instance, file) for file in steps.glob("*.json")]
            final = tb.validate(instance, output)
        if not final.valid or not all(report.valid for report in reports):
            return None, False
        start = max(report.objective or 0 for report in reports)
        return first or time.monotonic() - began, start == optimum or (final.objective or 0) < start

    def starters(self) -> None:
        commands: dict[str, list[object]] = {
            "Python": [sys.executable, ROOT / "examples/starters/starter.py"],
            "C++": [self.args.programs / "starter"]}
        heading("Suite", "Starter", "Feasible", "Valid", "Slowest first schedule, s", "Improved")
        for suite in self.args.suites:
            records = self.runner.suite(suite)
            seconds = 10 if suite in MUST_IMPROVE else self.args.seconds
            for name, command in commands.items():
                runs = [self.try_starter(command, path, seconds, record["lower_bound"])
                        for path, record in records.items()]
                feasible = sum(record["status"] != "infeasible" for record in records.values())
                times = [first for first, _ in runs if first is not None]
                improved = sum(is_better for _, is_better in runs)
                row(f"`{suite}`", name, feasible, len(times), f"{max(times, default=0):.1f}",
                    improved)
                if suite in MUST_IMPROVE:
                    self.target(f"on {suite}, the {name} starter improves on a valid schedule",
                                improved == feasible and max(times) <= 10)


def main() -> int:
    parts = ["pricing", "starters"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trackbench", default=str(ROOT / "build" / "release" / "trackbench"))
    parser.add_argument("--programs", type=Path, default=ROOT / "build" / "release" / "tests",
                        help="the folder with the programs starter and move_prices")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--suites", nargs="+", default=tb.suite_names())
    parser.add_argument("--seconds", type=float, default=2,
                        help="the starters' limit on the suites that they need not solve")
    parser.set_defaults(python=sys.executable)
    return Benchmark.run(parser.parse_args(), [])


if __name__ == "__main__":
    sys.exit(main())
