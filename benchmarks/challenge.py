#!/usr/bin/env python3
"""Measures the reference solver, `prove`, CP-SAT and HiGHS on the suite `challenge`.

Every run has one thread, and its output is validated. Finished runs are stored in the folder that
--keep names, so an interrupted benchmark resumes. The exit code is 1 if a target is missed.
"""

import argparse
import csv
import dataclasses
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean, median

from solver_runs import ROOT, Parts, Run, Runner, heading, measure, row

SUITE = ROOT / "suites" / "catalogue" / "challenge"
FINDERS = {"solve": "reference solver", "prove": "reference solver", "cp-sat": "CP-SAT example",
           "highs": "HiGHS"}


def gap(lower: float, upper: float) -> float:
    """The primal gap, as on a leaderboard. It is 1 if `upper` is infinite (no schedule)."""
    return 1 - (lower + 1) / (upper + 1)


class Benchmark(Parts):
    def __init__(self, runner: Runner, args: argparse.Namespace) -> None:
        super().__init__(runner, args)
        self.records = runner.suite(str(SUITE))
        args.keep.mkdir(parents=True, exist_ok=True)

    def start(self, solver: str, instance: Path, seed: int, output: Path) -> Run:
        options = [instance, "--time-limit", self.args.seconds, "--seed", seed, "-o", output]
        examples = ROOT / "examples" / "solvers"
        if solver == "cp-sat":
            return measure(self.runner.python, examples / "cp_sat.py", "--threads", 1, *options)
        if solver == "highs":
            subprocess.run([sys.executable, examples / "mip.py", "--solver", "highs",
                            "--trackbench", self.runner.trackbench, *map(str, options)],
                           capture_output=True)
            return Run({}, self.args.seconds, 0, {})
        if solver == "prove":
            return measure(self.runner.trackbench, "prove", "--json", *options)
        trace = output.with_suffix(".csv")
        run = measure(self.runner.trackbench, "solve", "--algorithm", "anneal", "--json",
                      "--trace", trace, *options)
        steps = list(csv.DictReader(trace.read_text().splitlines()))
        outside_search = run.seconds - run.printed["seconds"]
        run.printed["first"] = outside_search + float(steps[0]["seconds"]) if steps else None
        return run

    def kept_run(self, solver: str, instance: Path, seed: int) -> Run:
        name = f"{instance.stem}.{solver}.{seed}.{self.args.seconds:g}s"
        kept, output = self.args.keep / f"{name}.run", self.args.keep / f"{name}.json"
        if solver == "highs":
            output = output.with_suffix(".sol")
        how = ["--certificate", output] if solver == "prove" else [output]
        if not kept.exists():
            run = self.start(solver, instance, seed, output)
            check = subprocess.run([self.runner.trackbench, "validate", instance, *how, "--json"],
                                   capture_output=True)
            run.report = json.loads(check.stdout or '{"valid": false}')
            kept.write_text(json.dumps(dataclasses.asdict(run)))
        run = Run(**json.loads(kept.read_text()))
        if self.args.record and run.report["valid"] and instance in self.records:
            self.runner.ask("suite", "record", SUITE, instance.stem, *how, "--by", FINDERS[solver])
        return run

    def runs(self, solver: str, instances: list[Path], seed: int = 1) -> list[Run]:
        with ThreadPoolExecutor(self.args.jobs) as pool:
            return list(pool.map(lambda path: self.kept_run(solver, path, seed), instances))

    def of_family(self, *families: str) -> list[Path]:
        return [path for path in self.records if path.stem.split("-")[1] in families]

    def bounds(self) -> None:
        instances = self.of_family("crowded", "realistic")
        relaxations = {}
        if self.args.data:
            table = (self.args.data / "challenge-bounds.csv").read_text().splitlines()
            relaxations = {line["instance"]: int(float(line["lp_relaxation"]))
                           for line in csv.DictReader(table)}
        heading("Instance", "Linear relaxation", "`describe`", "`prove`", "Check")
        reached = 0
        for path, run in zip(instances, self.runs("prove", instances)):
            certificate = self.args.keep / f"{path.stem}.prove.1.{self.args.seconds:g}s.json"
            check = measure(self.runner.trackbench, "validate", path, "--json", "--certificate",
                            certificate)
            bound, relaxation = run.printed["lower_bound"], relaxations.get(path.stem)
            row(f"`{path.stem}`", relaxation,
                self.runner.ask("describe", path)["instances"][0]["lower_bound"], bound,
                f"{check.seconds:.2f} s")
            reached += check.printed["valid"] and check.seconds < 1 and bound >= (relaxation or 0)
        self.target(f"{reached} of {len(instances)} bounds reach the relaxation, and are checked "
                    "within a second", reached == len(instances))

    def planted(self) -> None:
        self.reach_optima("planted", {path: self.records[path]["lower_bound"]
                                      for path in self.of_family("planted")})

    def fresh(self) -> None:
        recipe = self.runner.fresh_challenge(replicate=301)
        made = self.runner.ask("generate", recipe, "--quick", "-o", recipe.with_suffix(""))
        self.reach_optima("fresh", {Path(one["file"]): one["lower_bound"]
                                    for one in made["instances"] if "planted" in one["name"]})

    def reach_optima(self, label: str, optima: dict[Path, int]) -> None:
        by_seed = [self.runs("solve", list(optima), seed) for seed in (1, 2, 3)]
        heading("Instance", "Optimum", "Three seeds", "Median gap", "Latest first schedule")
        gaps, firsts = [], []
        for (path, optimum), *runs in zip(optima.items(), *by_seed):
            seats = [run.objective or float("inf") for run in runs]
            gaps.append(gap(optimum, median(seats)))
            firsts.append(max(run.printed["first"] or float("inf") for run in runs))
            row(f"`{path.stem}`", optimum, ", ".join(map(str, seats)), f"{100 * gaps[-1]:.1f} %",
                f"{firsts[-1]:.1f} s")
        self.target(f"{label}: {gaps.count(0)} at the optimum (at least 4)", gaps.count(0) >= 4)
        self.target(f"{label}: a mean gap of {mean(gaps):.1%} (at most 2%)", mean(gaps) <= 0.02)
        self.target(f"{label}: valid within {max(firsts):.1f} s (at most 10)", max(firsts) <= 10)

    def peers(self) -> None:
        instances = list(self.records)
        results = [self.runs(solver, instances) for solver in ("highs", "cp-sat", "solve")]
        heading("Instance", "Lower bound", "Best known", "`solve`", "CP-SAT", "HiGHS")
        won = 0
        for path, highs, cp_sat, ours in zip(instances, *results):
            row(f"`{path.stem}`", self.records[path]["lower_bound"],
                self.records[path]["best_known"], ours.objective, cp_sat.objective, highs.objective)
            won += ours.objective is not None and all(
                peer.objective is None or ours.objective < peer.objective
                for peer in (cp_sat, highs))
        self.target(f"ahead of both on {won} of {len(instances)} (at least 18)", won >= 18)

    def gaps(self) -> None:
        entries = self.runner.ask("suite", "list", SUITE)["instances"]
        for family, most in [("crowded", 0.015), ("realistic", 0.06)]:
            found = mean(gap(entry["lower_bound"], entry["best_known"])
                         for entry in entries if family in entry["name"])
            self.target(f"{family}: a mean recorded gap of {found:.2%} (at most {most:.1%})",
                        found <= most)


def main() -> int:
    parts = ["bounds", "planted", "fresh", "peers", "gaps"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--trackbench", default=str(ROOT / "build" / "release" / "trackbench"))
    parser.add_argument("--python", default=sys.executable, help="with OR-Tools and trackbench")
    parser.add_argument("--data", type=Path, help="a folder with challenge-bounds.csv")
    parser.add_argument("--keep", type=Path, default=ROOT / "build" / "challenge-runs")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--record", action="store_true", help="enter new records in the suite")
    return Benchmark.run(parser.parse_args(), needing_data=[])


if __name__ == "__main__":
    sys.exit(main())
