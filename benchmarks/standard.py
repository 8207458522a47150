#!/usr/bin/env python3
"""Measures the baselines, labels and records of the standard suites and of `real`.

It takes about six hours with two jobs. Each step enters its results into suites/catalogue or into
standard-runs.csv beside this script, and is skipped if they are already there. So the same command
resumes after Ctrl-C, and on another machine. To measure everything again, delete that file and each
suite's portfolio.json. `standard_report.py` prints the figures.
"""

import argparse
import csv
import json
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measuring import PROGRAM

TOP = Path(__file__).resolve().parent.parent
CATALOGUE = TOP / "suites" / "catalogue"
RUNS = TOP / "benchmarks" / "standard-runs.csv"
COLUMNS = ["suite", "step", "solver", "seed", "instance", "objective"]
STANDARD = ["standard-seats", "standard-preferences"]
RIVALS = {"cp-sat": ["cp_sat.py", "--borrow-start"], "fix-and-optimise": ["fix_and_optimise.py"]}
OUR_HOLDER = "reference solver"
FRESH_SEED = 4711
# Each step's time limit, as a multiple of the protocol's. Steps that start with "fresh" run on a
# new draw of the suite's design.
TIME_FACTORS = {"protocol": 1, "quarter": 0.25, "long": 10, "continued": 4, "bound": 1,
                "fresh": 1, "fresh-quarter": 0.25}
Row = dict[str, Any]


@dataclass(frozen=True)
class Task:
    suite: str
    step: str
    solver: str
    seed: int = 1


def all_tasks() -> Iterator[Task]:
    """The tasks that matter most come first, so that an unfinished measurement is useful too."""
    for suite in [*STANDARD, "real"]:
        yield from (Task(suite, "protocol", solver) for solver in ["anneal", "hybrid"])
    for suite in STANDARD:
        yield from (Task(suite, "quarter", solver) for solver in ["anneal", "hybrid"])
    for suite in [*STANDARD, "real"]:
        yield from (Task(suite, "long", solver) for solver in ["anneal", "hybrid"])
    for suite in [*STANDARD, "real"]:
        yield from (Task(suite, "protocol", solver) for solver in ["sat", *RIVALS])
        yield Task(suite, "bound", "prove")
    for suite in STANDARD:
        for step in ["fresh", "fresh-quarter"]:
            yield from (Task(suite, step, solver) for solver in ["anneal", "hybrid"])
    for solver in ["anneal", "hybrid", "sat"]:
        for suite in [*STANDARD, "real"]:
            yield from (Task(suite, "protocol", solver, seed) for seed in [2, 3])
    yield from (Task(suite, "continued", "hybrid") for suite in [*STANDARD, "real"])


def stored_runs() -> list[Row]:
    if not RUNS.exists():
        return []
    with RUNS.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def store_runs(task: Task, objectives: dict[str, int | None]) -> None:
    rows = [[row[column] for column in COLUMNS] for row in stored_runs()]
    rows += [[task.suite, task.step, task.solver, task.seed, name, objective]
             for name, objective in objectives.items()]
    draft = RUNS.with_suffix(".tmp")
    with draft.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([COLUMNS, *rows])
    draft.replace(RUNS)


def listing(program: str, suite: Path) -> Row:
    printed: Row = json.loads(subprocess.check_output([program, "suite", "list", suite, "--json"]))
    return printed


def better_at_first_seed(entry: Row) -> str:
    """The solver that gets the long run on this instance."""
    runs = [(run["objective"], run["solver"]) for run in entry["portfolio"]
            if run["seed"] == 1 and run["objective"] is not None
            and run["solver"] in ["anneal", "hybrid"]]
    return str(min(runs)[1]) if runs else "hybrid"


class Measurement:
    def __init__(self, args: argparse.Namespace) -> None:
        self.args = args
        self.work: Path = args.work.resolve()
        self.work.mkdir(parents=True, exist_ok=True)
        # A copy, so that the program can be built again while the measurement runs.
        self.program = str(shutil.copy(args.program, self.work / "trackbench"))

    def call(self, *words: Any, check: bool = True) -> str:
        return subprocess.run([self.program, *map(str, words)], check=check, text=True,
                              stdout=subprocess.PIPE).stdout

    def folder_of(self, task: Task) -> Path:
        if not task.step.startswith("fresh"):
            return CATALOGUE / task.suite
        folder = self.work / f"fresh-{task.suite}"
        if not (folder / "suite.json").exists():
            self.call("suite", "draw", CATALOGUE / task.suite, "--seed", FRESH_SEED, "-o", folder)
        return folder

    def due(self, task: Task, entries: list[Row]) -> list[Row]:
        if task.step == "protocol":
            return [entry for entry in entries if (task.solver, task.seed) not in
                    [(run["solver"], run["seed"]) for run in entry["portfolio"]]]
        done = {row["instance"] for row in stored_runs()
                if Task(row["suite"], row["step"], row["solver"], int(row["seed"])) == task}
        return [entry for entry in entries if entry["name"] not in done
                and (task.step not in ["long", "bound"] or entry["status"] != "optimal")
                and (task.step != "continued" or entry["label"] == "open")
                and (task.step != "long" or better_at_first_seed(entry) == task.solver)]

    def solver_table(self, task: Task, more_options: Sequence[str]) -> str:
        if task.solver in RIVALS:
            script, *options = RIVALS[task.solver]
            start = [self.args.python, str(TOP / "examples" / "solvers" / script), *options]
        else:
            start = ["{trackbench}", "solve", "--algorithm", task.solver]
        command = [*start, "{instance}", "--seed", "{seed}", "--time-limit", "{time_limit}",
                   "-o", "{output}", *more_options]
        return f'[[solver]]\nname = "{task.solver}"\ncommand = {json.dumps(command)}\n'

    def bench(self, task: Task, suite: Path, entries: list[Row], per_talk: float,
              more_options: Sequence[str] = ()) -> None:
        stem = f"{task.suite}-{task.step}-{task.solver}-{task.seed}"
        file, results = self.work / f"{stem}.toml", self.work / stem
        names = [entry["name"] for entry in entries]
        file.write_text(f"suite = {json.dumps(str(suite))}\nonly = {json.dumps(names)}\n"
                        f"seeds = [{task.seed}]\n"
                        f"time_limit = {{ per_talk = {per_talk}, scaled = true }}\n"
                        + self.solver_table(task, more_options), encoding="utf-8")
        shutil.rmtree(results, ignore_errors=True)
        # Ctrl-C reaches the bench too. It then ends, and the runs that it has finished are entered.
        interrupt = signal.signal(signal.SIGINT, lambda *_: None)
        printed = json.loads(self.call("bench", file, "-o", results, "--jobs", self.args.jobs,
                                       "--pin", "--json", check=False))
        if printed["runs"]:
            holder = task.solver if task.solver in RIVALS else OUR_HOLDER
            self.call("suite", "harvest", suite, results, "--portfolio", "--by", holder)
        if task.step != "protocol":
            store_runs(task, {run["instance"]: run["objective"] for run in printed["runs"]})
        signal.signal(signal.SIGINT, interrupt)
        if printed["executed"] < printed["total"]:
            sys.exit("Interrupted. The same command resumes.")

    def continue_records(self, task: Task, suite: Path, entries: list[Row],
                         per_talk: float) -> None:
        """Each run starts from its own schedule, and so needs a bench of its own."""
        records = self.work / f"{task.suite}-records"
        self.call("suite", "build", suite, "-o", self.work / f"{task.suite}-instances",
                  "--evidence", records, "--replace")
        for entry in entries:
            start = records / f"{entry['name']}.best.json"
            self.bench(task, suite, [entry], per_talk, ["--start", str(start)])

    def prove(self, task: Task, suite: Path, entries: list[Row], per_talk: float) -> None:
        files = self.work / f"{task.suite}-instances"
        self.call("suite", "build", suite, "-o", files, "--replace")
        for entry in entries:
            proof = self.work / "proof.json"
            proof.unlink(missing_ok=True)
            printed = json.loads(self.call(
                "prove", files / f"{entry['name']}.json", "-o", proof, "--json",
                "--time-limit", per_talk * entry["talks"], check=False))
            self.call("suite", "record", suite, entry["name"], "--certificate", proof,
                      "--by", OUR_HOLDER, check=False)
            store_runs(task, {entry["name"]: printed["lower_bound"]})

    def run(self, task: Task) -> None:
        suite = self.folder_of(task)
        listed = listing(self.program, suite)
        entries = self.due(task, listed["instances"])
        if not entries:
            return
        print(f"{task.suite}: {task.step}, {task.solver}, seed {task.seed}, "
              f"{len(entries)} instances", flush=True)
        per_talk = round(listed["protocol"]["seconds_per_talk"] * TIME_FACTORS[task.step], 9)
        if task.step == "bound":
            self.prove(task, suite, entries, per_talk)
        elif task.step == "continued":
            self.continue_records(task, suite, entries, per_talk)
        else:
            self.bench(task, suite, entries, per_talk)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=PROGRAM)
    parser.add_argument("--python", default=str(TOP / "build" / "cp-sat" / "bin" / "python"),
                        help="a Python that can run the example solvers")
    parser.add_argument("--work", type=Path, default=TOP / "build" / "standard")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--suite", action="append", help="only these suites")
    parser.add_argument("--step", action="append", choices=TIME_FACTORS, help="only these steps")
    parser.add_argument("--solver", action="append", help="only these solvers")
    args = parser.parse_args()
    measurement = Measurement(args)
    for task in all_tasks():
        if all(getattr(task, key) in (getattr(args, key) or [getattr(task, key)])
               for key in ["suite", "step", "solver"]):
            measurement.run(task)


if __name__ == "__main__":
    main()
