#!/usr/bin/env python3
"""Measures the reference solver on the problem `preferences`, and prints Markdown tables.

Every schedule is validated. The exit code is 1 if a target is missed.
"""

import argparse
import csv
import math
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from solver_runs import ROOT, Parts, Run, heading, measure, row

SEEDS = range(1, 6)
MINUTE = 60


def median_objective(runs: list[Run]) -> float:
    """An invalid run counts as worse than any valid one."""
    return median(math.inf if run.objective is None else run.objective for run in runs)


class Benchmark(Parts):
    def with_each_seed(self, instance: Path, seconds: int) -> list[Run]:
        with ThreadPoolExecutor(self.args.jobs) as pool:
            return list(pool.map(
                lambda seed: self.runner.solve(instance, "--seed", seed, "--time-limit", seconds),
                SEEDS))

    def references(self) -> list[dict[str, str]]:
        with open(self.args.data / "reference.csv", newline="") as file:
            return list(csv.DictReader(file))

    def conferences(self) -> None:
        references = self.references()
        heading("Conference", "Talks", "1 s, median", "10 s, median", "10 s, best", "10 s, worst",
                "Plain annealer, 10 s")
        invalid = brief_met = full_met = 0
        for reference in references:
            instance = self.args.data / "conferences" / f"{reference['conference']}.xlsx"
            plain = int(reference["plain_annealer_10s"])
            brief, full = self.with_each_seed(instance, 1), self.with_each_seed(instance, 10)
            objectives = [run.objective for run in full if run.objective is not None]
            invalid += sum(run.objective is None for run in brief + full)
            brief_met += median_objective(brief) <= plain
            full_met += median_objective(full) <= plain
            row(reference["conference"], reference["talks"], median_objective(brief),
                median_objective(full), min(objectives, default=None),
                max(objectives, default=None), plain)
        count = len(references)
        self.target(f"{invalid} runs without a valid schedule", invalid == 0)
        self.target(f"in 10 s, {full_met} of {count} medians are at most the plain annealer's",
                    full_met == count)
        self.target(f"in 1 s, {brief_met} are (at least 13)", brief_met >= 13)

    def improve_record(self, name: str, instance: Path) -> None:
        found = self.runner.folder / f"{name}-found.json"
        entry = ["suite", "record", self.args.record, name]
        proof = self.runner.ask("prove", instance, "--time-limit", MINUTE, "-o", found)
        self.runner.ask(*entry, "--certificate", found, "--by", "reference solver")
        if proof["status"] != "optimal":
            self.runner.ask("solve", instance, "--time-limit", MINUTE, "-o", found)
            self.runner.ask(*entry, found, "--by", "reference solver")

    def records(self) -> None:
        cores = sorted(os.sched_getaffinity(0))

        def cp_sat_objective(reference: dict[str, str]) -> int | None:
            name = reference["conference"]
            instance = self.args.data / "conferences" / f"{name}.xlsx"
            if self.args.record:
                self.improve_record(name, instance)
            return self.runner.cp_sat(instance, "--time-limit", MINUTE).objective

        # Pin each thread to one core. The CP-SAT workers that it starts inherit that core.
        with ThreadPoolExecutor(min(self.args.jobs, len(cores)),
                                initializer=lambda: os.sched_setaffinity(0, {cores.pop()})) as pool:
            of_cp_sat = list(pool.map(cp_sat_objective, self.references()))
        entries = self.runner.ask("suite", "list", self.args.record or "cosplib")["instances"]
        records = {entry["name"]: entry for entry in entries}
        heading("Conference", "Talks", "Bound", "Our best", "CP-SAT, 60 s", "Published schedule",
                "Hyper-heuristic, 60 s", "Plain annealer, 10 s", "Its best")
        proved = matched = beaten = 0
        for reference, cp_sat in zip(self.references(), of_cp_sat):
            record = records[reference["conference"]]
            best, best_seen = record["best_known"], int(reference["best_seen"])
            proved += record["status"] == "optimal"
            matched += best <= best_seen
            beaten += best < best_seen and record["status"] != "optimal"
            row(record["name"], record["talks"], record["lower_bound"], best, cp_sat,
                reference["published_best"] or None, reference["hyper_heuristic_60s"],
                reference["plain_annealer_10s"], best_seen)
        self.target(f"{proved} records are proved optimal (at least 4)", proved >= 4)
        self.target(f"{matched} of {len(records)} are at most the plain annealer's best",
                    matched == len(records))
        self.target(f"{beaten} of the {len(records) - proved} others are below it (5, or all)",
                    beaten >= min(5, len(records) - proved))

    def scale(self) -> None:
        heading("Talks", "To a valid schedule", "Memory", "Objective after 5 s",
                "Iterations a second")
        files = {talks: [self.runner.folder / f"{kind}-{talks}.json"
                         for kind in ("conference", "schedule")] for talks in (200, 2000, 20000)}
        for talks, (instance, schedule) in files.items():
            self.runner.ask("generate", "--family", "conference", "--talks", talks, "-o", instance)
            first = self.runner.solve(instance, "--iterations", 0)
            run = measure(self.runner.trackbench, "solve", instance, "--json", "--time-limit", 5,
                          "--algorithm", "anneal", "-o", schedule)
            run.report = self.runner.ask("validate", instance, schedule)
            row(talks, None if first.objective is None else f"{first.seconds:.2f} s",
                f"{run.megabytes:.0f} MB", run.objective,
                round(run.printed["iterations"] / run.printed["seconds"]))
        self.target("20,000 talks: a valid schedule within 5 s",
                    None not in (first.objective, run.objective) and first.seconds <= 5)
        self.target("20,000 talks: under 500 MB", run.megabytes < 500)
        # Alternate the two sizes, so that changes in the machine's load affect both alike.
        rounds = [[measure(self.runner.trackbench, "validate", *files[talks], "--json").seconds
                   for talks in (2000, 20000)] for _ in range(31)]
        ratio = median(large / small for small, large in rounds)
        self.target(f"validation: {ratio:.1f} times as long at 20,000 as at 2,000 (at most 13)",
                    ratio <= 13)


def main() -> int:
    parts = ["conferences", "records", "scale"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--trackbench", default=str(ROOT / "build" / "release" / "trackbench"))
    parser.add_argument("--data", type=Path, help="a folder with reference.csv and CoSPLib's "
                        "workbooks in conferences/; without it, only `scale` runs")
    parser.add_argument("--jobs", type=int, default=1, help="runs at once")
    parser.add_argument("--python", default=sys.executable, help="with OR-Tools and trackbench")
    parser.add_argument("--record", type=Path, metavar="SUITE", help="a copy of the suite cosplib; "
                        "the part `records` first runs prove and solve for a minute each, and "
                        "enters their results there")
    return Benchmark.run(parser.parse_args(), needing_data=["conferences", "records"])


if __name__ == "__main__":
    sys.exit(main())
