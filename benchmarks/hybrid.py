#!/usr/bin/env python3
"""Measures `hybrid` against `anneal` and the example solvers, and the bounds of `prove`.

Every run has one thread, and its output is validated. Finished runs are stored in the folder that
--keep names, so an interrupted benchmark resumes. The exit code is 1 if a target is missed.
"""

import argparse
import dataclasses
import json
import math
import re
import subprocess
import sys
from pathlib import Path
from statistics import mean, median
from typing import Any

from solver_runs import ROOT, Parts, Run, Runner, heading, measure, row

CATALOGUE = ROOT / "suites" / "catalogue"
RIVALS = {"CP-SAT": "cp_sat.py", "fix and optimise": "fix_and_optimise.py"}
CLOSABLE = ("conference-", "planted-860")
MINUTE = 60


def value(run: Run) -> float:
    return math.inf if run.objective is None else run.objective


def is_behind(ours: list[float], theirs: list[float]) -> bool:
    """Whether our median is worse by more than the larger of the two ranges over the seeds."""
    return median(ours) > median(theirs) + max(max(one) - min(one) for one in (ours, theirs))


class Benchmark(Parts):
    def __init__(self, runner: Runner, args: argparse.Namespace) -> None:
        super().__init__(runner, args)
        self.seeds = range(1, args.seeds + 1)
        args.keep.mkdir(parents=True, exist_ok=True)

    def output_of(self, solver: str, instance: Path, seconds: float, seed: int) -> Path:
        return Path(self.args.keep, f"{instance.stem}.{solver}.{seconds:g}s.{seed}.json")

    def one_run(self, solver: str, instance: Path, seconds: float, seed: int, *more: object) -> Run:
        output = self.output_of(solver, instance, seconds, seed)
        kept = output.with_suffix(".run")
        if not kept.exists():
            program = self.runner.trackbench
            command = ([self.runner.python, ROOT / "examples/solvers" / RIVALS[solver], "-o"]
                       if solver in RIVALS
                       else [program, "prove", "--json", "--schedule"] if solver == "prove"
                       else [program, "solve", "--json", "--algorithm", solver, "-o"])
            run = measure(*command, output, instance, "--time-limit", seconds, "--seed", seed,
                          *more)
            check = subprocess.run([program, "validate", instance, output, "--json"],
                                   capture_output=True)
            report = json.loads(check.stdout or '{"valid": false}')
            run.report = {key: report.get(key) for key in ("valid", "objective")}
            kept.write_text(json.dumps(dataclasses.asdict(run)))
        return Run(**json.loads(kept.read_text()))

    def runs(self, solver: str, instance: Path, seconds: float) -> list[Run]:
        return [self.one_run(solver, instance, seconds, seed) for seed in self.seeds]

    def gaps(self, solver: str, instance: Path, best_known: int) -> list[float]:
        """In per cent for each seed, as the leaderboard computes them. No schedule counts 100."""
        seeds = self.seeds[:self.args.rival_seeds] if solver in RIVALS else self.seeds
        found = (self.one_run(solver, instance, self.args.seconds, seed).objective
                 for seed in seeds)
        return [100 if one is None else 100 * (one - best_known) / (one + 1) for one in found]

    def time_to(self, optimum: int, solver: str, instance: Path) -> float:
        """The median seconds to the optimum. A run that misses it counts as the whole minute."""
        return median(run.seconds if run.objective == optimum else MINUTE
                      for run in self.runs(solver, instance, MINUTE))

    def optima(self, *prefixes: str) -> dict[Path, int]:
        return {path: record["lower_bound"]
                for path, record in self.runner.suite("challenge-2").items()
                if path.name.startswith(prefixes)}

    def fresh_optima(self, *prefixes: str) -> dict[Path, int]:
        """Two new replicates of each of these instances of `challenge-2`."""
        groups = (CATALOGUE / "challenge-2/recipe.toml").read_text().split("[[group]]")[1:]
        recipe = self.runner.folder / f"fresh-{prefixes[0]}.toml"
        recipe.write_text("".join(
            "[[group]]" + re.sub(r"(?m)^replicate = .*$",
                                 f"replicate = {self.args.replicate + 2 * number + copy}", group)
            for number, group in enumerate(groups) for copy in (0, 1)
            if any(f'name = "{prefix}' in group for prefix in prefixes)))
        made = self.runner.ask("generate", recipe, "--quick", "-o", recipe.with_suffix(""))
        assert all(one["status"] == "optimal" for one in made["instances"])
        return {Path(one["file"]): one["lower_bound"] for one in made["instances"]}

    def closing(self) -> None:
        heading("Instance", "Optimum", "`hybrid`, s", "CP-SAT, s")
        times = []
        for path, optimum in self.optima(*CLOSABLE).items():
            times.append([self.time_to(optimum, solver, path) for solver in ("hybrid", "CP-SAT")])
            row(f"`{path.stem}`", optimum, *(f"{seconds:.1f}" for seconds in times[-1]))
        ours, theirs = (mean(column) for column in zip(*times))
        row("Mean", "", f"{ours:.1f}", f"{theirs:.1f}")
        self.target("all nine are closed", all(pair[0] < MINUTE for pair in times))
        self.target(f"in {ours / theirs:.2f} of CP-SAT's time, at most half", ours <= theirs / 2)

    def excesses(self, optima: dict[Path, int]) -> list[float]:
        heading("Instance", "Optimum", "`hybrid`", "Median above the optimum")
        found = []
        for path, optimum in optima.items():
            values = [value(run) for run in self.runs("hybrid", path, MINUTE)]
            found.append(100 * (median(values) / optimum - 1))
            row(f"`{path.stem}`", optimum, ", ".join(map(str, values)), f"{found[-1]:.1f} %")
        return found

    def planted(self) -> None:
        worst = max(self.excesses(self.optima("planted-980")))
        self.target(f"planted-980 is within {worst:.1f} %, at most 2 %", worst <= 2)

    def fresh_closing(self) -> None:
        heading("Instance", "Optimum", "`hybrid`, s")
        times = []
        for path, optimum in self.fresh_optima(*CLOSABLE).items():
            times.append(self.time_to(optimum, "hybrid", path))
            row(f"`{path.stem}`", optimum, f"{times[-1]:.1f}")
        closed = sum(seconds < MINUTE for seconds in times)
        self.target(f"{closed} of {len(times)} fresh replicates are closed, at least 17",
                    closed >= 17)

    def fresh_planted(self) -> None:
        excess = mean(self.excesses(self.fresh_optima("planted-980")))
        self.target(f"fresh planted-980 are within {excess:.1f} % on average, at most 2 %",
                    excess <= 2)

    def published(self) -> None:
        """Only the feasible instances, since `anneal` runs to its limit on one of the others."""
        paths = [path for path, record in self.runner.suite("published").items()
                 if record["status"] == "optimal"]
        times = [[median(run.seconds for run in self.runs(solver, path, 10))
                  for solver in ("hybrid", "anneal")] for path in paths]
        ours, annealing = (sum(column) for column in zip(*times))
        self.target(f"on published, hybrid takes {ours / annealing:.2f} times as long as anneal, "
                    "at most 1.2", ours <= 1.2 * annealing)

    def is_easy(self, instance: Path, record: dict[str, Any]) -> bool:
        """No solver can beat a `hybrid` that reaches the optimum at once with every seed."""
        return all(run.objective == record["lower_bound"] and run.seconds < 1
                   for run in self.runs("hybrid", instance, self.args.seconds))

    def suites(self) -> None:
        """Compares the gaps on each suite, and on each of its instances that is not easy."""
        heading("Suite", "Not easy", "Against", "Its mean gap", "`hybrid`'s", "Instances ahead",
                "Instances behind")
        for suite in self.args.suites:
            best_known = {path: record["best_known"]
                          for path, record in self.runner.suite(suite).items()
                          if record["status"] != "infeasible" and not self.is_easy(path, record)}
            if not best_known:
                row(f"`{suite}`", 0, *[None] * 5)
                continue
            ours = [self.gaps("hybrid", path, best) for path, best in best_known.items()]
            for other in self.args.against:
                theirs = [self.gaps(other, path, best) for path, best in best_known.items()]
                means = [[mean(seed) for seed in zip(*gaps)] for gaps in (theirs, ours)]
                behind = [path.stem for path, own, rival in zip(best_known, ours, theirs)
                          if is_behind(own, rival)]
                row(f"`{suite}`", len(best_known), other,
                    *(f"{median(one):.2f} % ({min(one):.2f} to {max(one):.2f})" for one in means),
                    sum(map(is_behind, theirs, ours)), ", ".join(behind) or 0)
                self.target(f"on {suite}, hybrid is not behind {other}",
                            not is_behind(means[1], means[0]))

    def improve_record(self, suite: str, path: Path, record: dict[str, Any]) -> bool:
        """Continues from the suite's best schedule."""
        evidence = json.loads((CATALOGUE / suite / "evidence" / path.name).read_text())
        start = self.runner.folder / "start.json"
        start.write_text(json.dumps({"sessions": evidence["schedule"]["sessions"]}))
        seconds = self.args.record_seconds
        run = self.one_run("hybrid", path, seconds, 1, "--start", start)
        row(f"`{path.stem}`", record["lower_bound"], run.printed["lower_bound"],
            record["best_known"], run.objective)
        is_better = bool(value(run) < record["best_known"])
        if is_better and self.args.record:
            self.runner.ask("suite", "record", CATALOGUE / suite, path.stem,
                            self.output_of("hybrid", path, seconds, 1), "--by", "reference solver")
        return is_better or run.printed["status"] == "optimal"

    def records(self) -> None:
        for names in ("cosplib",), ("challenge", "challenge-2"):
            heading("Instance", "Recorded bound", "`hybrid`'s bound", "Record", "`hybrid`")
            gains = [self.improve_record(suite, path, record) for suite in names
                     for path, record in self.runner.suite(suite).items()
                     if record["status"] == "feasible"]
            self.target(f"{sum(gains)} of {len(gains)} open instances of {' and '.join(names)} are "
                        "closed or have a new record, at least half", 2 * sum(gains) >= len(gains))

    def bounds(self) -> None:
        heading("Generator seed", "Best schedule", "Bound", "Share", "Certified bound")
        shares = []
        for seed in range(11, 21):
            path = self.runner.folder / f"conference-800-s{seed}.json"
            self.runner.ask("generate", "--quick", "--family", "conference", "--talks", 800,
                            "--seed", seed, "-o", path)
            run = self.one_run("prove", path, 2 * MINUTE, 1)
            bound = run.printed["lower_bound"]
            shares.append(100 * bound / value(run))
            row(seed, run.objective, bound, f"{shares[-1]:.1f} %",
                run.printed.get("certified_lower_bound", bound))
        self.target(f"the median bound is {median(shares):.1f} % of the best schedule, at least "
                    "90 %", median(shares) >= 90)


def main() -> int:
    parts = ["closing", "planted", "fresh_closing", "fresh_planted", "published", "suites",
             "records", "bounds"]
    suites = sorted(folder.name for folder in CATALOGUE.iterdir())
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trackbench", default=str(ROOT / "build" / "release" / "trackbench"))
    parser.add_argument("--python", default=sys.executable, help="a Python for the example solvers")
    parser.add_argument("--keep", type=Path, default=ROOT / "build" / "hybrid-runs")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--rival-seeds", type=int, default=3, help="in the part `suites`")
    parser.add_argument("--replicate", type=int, default=1000, help="the first fresh replicate")
    parser.add_argument("--suites", nargs="+", choices=suites, default=suites)
    parser.add_argument("--against", nargs="+", default=["anneal", *RIVALS])
    parser.add_argument("--seconds", type=float, default=10, help="the limit in the part `suites`")
    parser.add_argument("--record-seconds", type=float, default=300)
    parser.add_argument("--record", action="store_true", help="enter new records in the suites")
    return Benchmark.run(parser.parse_args(), [])


if __name__ == "__main__":
    sys.exit(main())
