#!/usr/bin/env python3
"""Compares the reference solver and `prove` with their baselines, and prints Markdown tables.

Every schedule and certificate is validated. The exit code is 1 if a target is missed.
"""

import argparse
import csv
import functools
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean, median
from typing import Any

from solver_runs import ROOT, Parts, Run, Runner, heading, row

# Each technique of docs/internals/seats-annealer.md, and the options that switch it off.
WITHOUT: dict[str, list[object]] = {
    "Nothing (the complete solver)": [],
    "Restarts from belief propagation": ["--guide", 0],
    "Adaptive penalty weights": ["--weight-step", 0],
    "Repair by augmenting paths": ["--repair-steps", 0],
    "Ejection chains of more than two sessions": ["--chain", 2],
    "Displacing a session of similar attendance": ["--window", 1000],
    "Displacing the session that occupies the needed staff": ["--rivals", 0],
    "Moves that target an unassigned unit or role": ["--aimed", 0],
    "Moves that force an unassigned unit or role into a place": ["--forcing", 0],
}
FURTHER_RULES = ["own_sessions=0.2", "joint_sessions=0.3", "closed_rooms=0.1", "co_presenters=0.3"]


def valid_objectives(runs: Iterable[Run]) -> list[int]:
    return [run.objective for run in runs if run.objective is not None]


def is_better(run: Run, other: Run) -> bool:
    """Compares by validity, then by objective. Of two optimal runs, one 1.5 times as fast wins."""
    if run.printed["status"] == other.printed["status"] == "optimal":
        return 1.5 * run.seconds < other.seconds
    return run.objective is not None and (other.objective is None
                                          or run.objective < other.objective)


def wins(runs: list[Run], others: list[Run]) -> int:
    return sum(map(is_better, runs, others))


def valid_pairs(runs: list[Run], others: list[Run]) -> list[tuple[Run, Run]]:
    return [pair for pair in zip(runs, others) if len(valid_objectives(pair)) == 2]


def spread(values: list[int]) -> str | None:
    if not values:
        return None
    if min(values) == max(values):
        return str(values[0])
    return f"{mean(values):.1f} ({min(values)} to {max(values)})"


class Benchmark(Parts):
    def __init__(self, runner: Runner, args: argparse.Namespace) -> None:
        super().__init__(runner, args)
        self.records = runner.suite("published")

    def side_by_side(self, work: Callable[[Any], Run], items: Iterable[Any]) -> list[Run]:
        with ThreadPoolExecutor(self.args.jobs) as pool:
            return list(pool.map(work, items))

    def data_table(self, path: str) -> list[dict[str, str]]:
        with open(self.args.data / path, newline="") as file:
            return list(csv.DictReader(file))

    @functools.cache
    def cp_sat_seconds(self, instance: Path) -> float:
        """CP-SAT's solve time alone, with one worker or with eight, whichever is faster."""
        runs = [self.runner.cp_sat(instance, "--threads", 2, "--workers", workers)
                for workers in (1, 8)]
        record = self.records[instance]
        for run in runs:
            if (run.printed["status"], run.objective) != (record["status"], record["best_known"]):
                sys.exit(f"the CP-SAT example disagrees with the record of {instance.stem}")
        return min(float(run.printed["seconds"]) for run in runs)

    def published(self) -> None:
        optima = {path: record["best_known"] for path, record in self.records.items()
                  if record["status"] == "optimal"}
        ours, paper, peer, hits = [], [], [], 0
        for path, optimum in optima.items():
            runs = [self.runner.solve(path, "--seed", seed) for seed in range(1, 26)]
            hits += sum(run.objective == optimum for run in runs)
            ours += [run.seconds for run in runs]
            paper.append(self.runner.solve(path, "--algorithm", "paper").seconds)
            peer.append(self.cp_sat_seconds(path))
        heading("Solver", "Median", "Slowest", "Median against `anneal`")
        for name, times in [("`anneal`, whole process", ours),
                            ("CP-SAT example, solve time", peer),
                            ("`paper`, all 10^7 iterations", paper)]:
            row(name, f"{1000 * median(times):,.1f} ms", f"{1000 * max(times):,.0f} ms",
                f"{median(times) / median(ours):,.0f}")
        self.target(f"the optimum in {hits} of {len(ours)} runs", hits == len(ours))
        self.target("each within 0.5 s", max(ours) <= 0.5)
        self.target("200 times as fast as `paper`", 200 * median(ours) <= median(paper))
        self.target("10 times as fast as CP-SAT", 10 * median(ours) <= median(peer))

    def practice(self) -> None:
        heading("Instance", "Lower bound", "`anneal`, 10 s", "Median time", "CP-SAT example, 60 s",
                "CP-SAT as listed")
        gaps, all_valid, never_worse = [], True, True
        for listed in self.data_table("practice/reference.csv"):
            path = self.args.data / "practice" / f"{listed['instance']}.cs"
            runs = [self.runner.solve(path, "--seed", seed, "--time-limit", 10)
                    for seed in range(1, 6)]
            seats = valid_objectives(runs)
            peer = self.runner.cp_sat(path, "--threads", 2, "--time-limit", 60).objective
            row(f"`{path.stem}`", runs[0].printed["lower_bound"], spread(seats),
                f"{median(run.seconds for run in runs):.2f} s", peer, listed["cp_sat_60s"] or None)
            all_valid &= len(seats) == len(runs)
            rivals = [int(value) for value in (peer, listed["cp_sat_60s"]) if value]
            never_worse &= all(ours <= rival for ours in seats for rival in rivals)
            if path.stem.startswith("planted"):
                gaps += [100 * (value / int(listed["optimum"]) - 1) for value in seats]
        self.target("every practice run is valid", all_valid)
        self.target(f"a mean gap of {mean(gaps):.2f} % on the planted ones", mean(gaps) <= 1)
        self.target("none is worse than CP-SAT", never_worse)

    def scale(self) -> None:
        files = {f"`{path.stem}` (suite)": path for path in self.runner.suite("planted")}
        if self.args.data:
            files |= {f"`{path.stem}` (practice)": path
                      for path in (self.args.data / "practice").glob("*.cs")}
        heading("Instance", "First valid schedule", "Memory", "Moves per second", "Against 2,000")
        for source in ("suite", "practice")[:2 if self.args.data else 1]:
            rates = []
            for talks in (2000, 20000):
                name = f"`planted-{talks}` ({source})"
                trace = self.runner.folder / "trace.csv"
                run = self.runner.solve(files[name], "--time-limit", 5, "--stop-at-bound", "no",
                                        "--trace", trace)
                steps = list(csv.DictReader(trace.read_text().splitlines()))
                outside_search = run.seconds - run.printed["seconds"]
                first = outside_search + float(steps[0]["seconds"]) if steps else float("inf")
                rates.append(run.printed["iterations"] / run.printed["seconds"])
                row(name, f"{first:.2f} s", f"{run.megabytes:.0f} MB", f"{rates[-1]:,.0f}",
                    f"{rates[-1] / rates[0]:.2f}")
            self.target(f"{name} is valid within 5 s and 200 MB",
                        run.objective is not None and first <= 5 and run.megabytes < 200)
            self.target(f"{name} keeps half the moves per second", 2 * rates[1] >= rates[0])

    def further(self) -> None:
        heading("Seed", "Optimum", "After 10 s", "Time", "Moves per second", "Against plain")
        gaps, speeds = [], []
        for seed in range(1, 6):
            plain, instance = (self.runner.folder / f"{name}.json" for name in ("plain", "further"))
            command = ["generate", "--talks", 2000, "--seed", seed, "-o"]
            self.runner.ask(*command, plain)
            self.runner.ask(*command, instance, *(f"--set={rule}" for rule in FURTHER_RULES))
            run = self.runner.solve(instance, "--time-limit", 10)
            optimum = run.printed["lower_bound"]
            gaps.append(float("inf") if run.objective is None else run.objective / optimum - 1)
            speed = self.moves_per_second(instance)
            speeds.append(speed / self.moves_per_second(plain))
            row(seed, optimum, run.objective, f"{run.seconds:.2f} s", f"{speed:,.0f}",
                f"{speeds[-1]:.2f}")
        self.target(f"further rules: at most {max(gaps):.2%} above the optimum", max(gaps) <= 0.01)
        self.target(f"further rules: {median(speeds):.2f} of the moves per second (at least 0.5)",
                    median(speeds) >= 0.5)

    def moves_per_second(self, instance: Path) -> float:
        run = self.runner.solve(instance, "--iterations", 3_000_000, "--stop-at-bound", "no")
        return float(run.printed["iterations"] / run.printed["seconds"])

    def previous(self) -> None:
        if not self.args.previous:
            print("\nLeft out: it needs --previous.")
            return
        earlier = Runner(self.args.previous, self.args.python, self.runner.folder)
        heading("Suite", "Earlier program", "This one", "Ratio")
        for suite in ("published", "planted", "challenge"):
            options: list[object] = ([] if suite == "published" else
                                     ["--iterations", 500_000, "--stop-at-bound", "no"])
            totals = [0.0, 0.0]
            for instance, entry in self.runner.suite(suite).items():
                if entry["status"] == "infeasible":
                    continue
                # Alternate the two programs, so that the machine's load affects both alike.
                rounds = [[runner.solve(instance, *options).seconds
                           for runner in (earlier, self.runner)] for _ in range(3)]
                totals = [total + min(times) for total, times in zip(totals, zip(*rounds))]
            ratio = totals[1] / totals[0]
            row(suite, f"{totals[0]:.2f} s", f"{totals[1]:.2f} s", f"{ratio:.2f}")
            self.target(f"{suite}: {ratio:.2f} of the earlier time (at most 1.1)", ratio <= 1.1)

    def threads(self) -> None:
        # Five seeds give 100 pairs. With 40, the sign test would often miss a 2:1 advantage.
        pairs = [[self.runner.solve(path, "--time-limit", 1.5, "--threads", count, "--seed", seed)
                  for count in (1, 2)]
                 for path in self.runner.suite("challenge") for seed in range(1, 6)]
        one, two = ([pair[side] for pair in pairs] for side in (0, 1))
        heading("Threads", "Valid runs", "Better than the other", "Mean seats above the bound")
        for count, runs, others in [(1, one, two), (2, two, one)]:
            above = [pair[count - 1].report["objective"] - pair[0].printed["lower_bound"]
                     for pair in valid_pairs(one, two)]
            row(count, f"{len(valid_objectives(runs))} of {len(runs)}", wins(runs, others),
                f"{mean(above):.0f}")
        # A sign test: the wins must exceed the losses by two standard deviations.
        won, lost = wins(two, one), wins(one, two)
        self.target("two threads beat one", won - lost >= 2 * (won + lost) ** 0.5)

    def techniques(self) -> None:
        """Switches off one technique at a time. The first row is the complete solver."""
        hard = self.runner.recipe(self.runner.fresh_challenge(replicate=201))
        instances = self.runner.recipe(ROOT / "benchmarks/techniques.toml") + [
            path for path in hard if int(path.stem.split("-")[2]) < 2000]
        cases = [(path, seed) for path in instances for seed in range(1, self.args.seeds + 1)]
        heading("Without", "Valid runs", "Optimal", "Change in missing seats", "Better / worse")
        whole: list[Run] = []
        for name, options in WITHOUT.items():
            runs = self.side_by_side(lambda case: self.runner.solve(
                case[0], "--seed", case[1], "--time-limit", 3, *options), cases)
            whole = whole or runs
            change = mean(run.report["objective"] - other.report["objective"]
                          for run, other in valid_pairs(runs, whole))
            row(name, f"{len(valid_objectives(runs))} of {len(runs)}",
                sum(run.printed["status"] == "optimal" for run in runs), f"{change:+.1f}",
                f"{wins(runs, whole)} / {wins(whole, runs)}")

    def paper(self) -> None:
        heading("Case", "Instance", "Optimum", "The paper's f", "Ours: valid runs", "Missing seats",
                "Violations of the others")
        files = {path.stem: path for path in self.records}
        for listed in self.data_table("published/results.csv"):
            path = files[listed["instance"]]
            runs = self.side_by_side(lambda seed: self.runner.solve(
                path, "--algorithm", "paper", "--seed", seed), range(1, 6))
            least, most = listed["paper_sa_min"], listed["paper_sa_max"]
            row(listed["case"], f"`{path.stem}`", listed["optimum"] or None,
                least if least == most else f"{listed['paper_sa_mean']} ({least} to {most})",
                len(valid_objectives(runs)), spread(valid_objectives(runs)),
                spread([len(run.report["violations"]) for run in runs if not run.report["valid"]]))

    def proofs(self) -> None:
        ours, peer, relaxing, settled = [], [], [], 0
        for path, record in self.records.items():
            run = self.runner.prove(path)
            ours.append(run.seconds)
            peer.append(self.cp_sat_seconds(path))
            settled += run.report["valid"] and (record["status"], record.get("best_known")) == (
                run.printed["status"], run.printed["objective"])
            if record["status"] == "infeasible":
                relaxing.append(self.runner.prove(path, "--relax"))
        heading("Task", "Instances", "In all", "Slowest", "In all, against `prove`")
        for name, times in [("`prove`, whole process", ours), ("CP-SAT example, solve time", peer),
                            ("`prove --relax`", [run.seconds for run in relaxing])]:
            row(name, len(times), f"{sum(times):.2f} s", f"{1000 * max(times):.0f} ms",
                f"{sum(times) / sum(ours):.1f}" if len(times) == len(ours) else None)
        self.target(f"{settled} of {len(ours)} settled and certified", settled == len(ours))
        self.target("in a fifth of CP-SAT's time", 5 * sum(ours) <= sum(peer))
        self.target("each relaxation certified within 2 s", all(
            run.report["valid"] and run.printed["relaxation"] and run.seconds <= 2
            for run in relaxing))


def main() -> int:
    parts = ["published", "practice", "scale", "further", "previous", "threads", "techniques",
             "paper", "proofs"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--trackbench", default=str(ROOT / "build" / "release" / "trackbench"))
    parser.add_argument("--previous", help="an earlier trackbench, to compare speed with")
    parser.add_argument("--python", default=sys.executable, help="with OR-Tools and trackbench")
    parser.add_argument("--data", type=Path, help="a folder with published/results.csv and "
                        "practice/; without it, the parts `practice` and `paper` are left out")
    parser.add_argument("--jobs", type=int, default=1, help="for `techniques` and `paper`")
    parser.add_argument("--seeds", type=int, default=1, help="for `techniques`")
    return Benchmark.run(parser.parse_args(), needing_data=["practice", "paper"])


if __name__ == "__main__":
    sys.exit(main())
