#!/usr/bin/env python3
"""Builds the suite `challenge-2` in FOLDER/challenge-2. The same command resumes a stopped build.

The portfolio is the reference solver, CP-SAT and HiGHS. There are three stages:

select   Draws candidates from the recipes in pool/, and runs the portfolio on each for 10 s. A
         candidate passes if a valid schedule is known, no solver solves it to optimality, and every
         solver ends above its certified bound by the family's margin. It must then pass again with
         a new seed. In each family, the candidates with the most different features are kept. While
         too few pass, two more are drawn, up to twice the first number.
records  Runs `prove` for 30 s and the reference solver for 300 s on each open instance.
check    Runs the portfolio for 60 s with new seeds, and prints a table.

The exit code is 1 if a target is missed. The script needs the Python module, and highs on the PATH.
No instance is chosen by hand. For other instances, change the recipes or QUOTAS and use a new
folder.
"""

import argparse
import json
import math
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import trackbench as tb

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
# For each recipe of pool/: the candidates to draw, the instances to keep, and the margin, which is
# how many per cent above the lower bound every solver must end. The margin is wide in families
# whose optimum tends to equal the bound, since a solver closes a narrow gap there within a minute.
# `crowded` and `realistic` get few instances, since their gap may be due to a weak bound alone.
QUOTAS = {"conference": (8, 4, 100), "planted": (20, 8, 10), "crowded": (8, 2, 2),
          "realistic": (8, 2, 2), "free": (24, 8, 10)}
OURS = "reference solver"
CHECK_SEEDS = {OURS: [5001, 5002, 5003], "CP-SAT": [5001], "HiGHS": [5001]}
DESCRIPTION = "Hard for every solver of a portfolio, in five families and both problems"

Record = dict[str, Any]


@dataclass
class Builder:
    program: str
    python: str
    folder: Path
    jobs: int

    @property
    def suite(self) -> Path:
        return self.folder / "challenge-2"

    def call(self, *arguments: object) -> Record:
        """Runs trackbench. Exit code 1 is no failure: it can mean that no record improved."""
        done = subprocess.run([self.program, *map(str, arguments), "--json"],
                              stdout=subprocess.PIPE, check=False)
        answer: Record = json.loads(done.stdout) if done.returncode in (0, 1) else {}
        if not answer or answer.get("complete") is False:
            sys.exit(f"trackbench {arguments[0]} did not finish; run this again to go on")
        return answer

    def portfolio(self) -> dict[str, list[str]]:
        """The solvers' commands. They run copies, so that recompiling does not affect a build."""
        copies = self.folder / "portfolio"
        if not (copies / "trackbench").exists():
            shutil.copytree(ROOT / "examples" / "solvers", copies, dirs_exist_ok=True)
            Path(shutil.copy(self.program, copies / "partial")).rename(copies / "trackbench")
        run = ["{instance}", "--seed", "{seed}", "--time-limit", "{time_limit}", "-o", "{output}"]
        return {OURS: [str(copies / "trackbench"), "solve", "--algorithm", "anneal", *run],
                "CP-SAT": [self.python, str(copies / "cp_sat.py"), *run, "--threads", "1"],
                "HiGHS": [self.python, str(copies / "mip.py"), *run, "--solver", "highs",
                          "--trackbench", str(copies / "trackbench")]}

    def bench_file(self, name: str, solvers: list[str], **settings: object) -> Path:
        lines = [f"{key} = {json.dumps(value)}" for key, value in settings.items()]
        for solver in solvers:
            lines += ["[[solver]]", f"name = {json.dumps(solver)}",
                      f"command = {json.dumps(self.portfolio()[solver])}"]
        file = self.folder / f"{name}.toml"
        file.write_text("\n".join(lines) + "\n")
        return file

    def bench(self, name: str, solver: str, **settings: object) -> None:
        file = self.bench_file(name, [solver], suite=str(self.suite), **settings)
        self.call("bench", file, "-o", self.folder / name, "--jobs", self.jobs)
        self.call("suite", "harvest", self.suite, self.folder / name)

    def select(self) -> list[tuple[str, bool]]:
        bench = self.bench_file("screening", list(self.portfolio()), time_limit=10)
        recipe = f"description = {json.dumps(DESCRIPTION)}\n"
        verdicts = []
        for family, (first, wanted, margin) in QUOTAS.items():
            graded = self.folder / "graded" / family
            kept = 0
            for drawn in range(first, 2 * first + 1, 2):
                kept = sum(candidate["grade"] == "kept" for candidate in self.call(
                    "grade", HERE / "pool" / f"{family}.toml", "--bench", bench, "--sample", drawn,
                    "--above-bound", margin, "--keep", wanted, "--jobs", self.jobs,
                    "--drop", "-o", graded)["candidates"])
                if kept == wanted:
                    break
            verdicts.append((f"{family}: {kept} of {drawn} kept ({wanted} wanted)", kept == wanted))
            if kept:
                groups = (graded / "recipe.toml").read_text()
                recipe += "\n" + groups[groups.index("[[group]]"):]
        (self.folder / "recipe.toml").write_text(recipe)
        self.call("suite", "create", self.folder / "recipe.toml", "-o", self.suite)
        screenings = sorted(self.folder.glob("graded/*/results"))
        self.call("suite", "harvest", self.suite, *screenings)
        return verdicts

    def records(self) -> list[tuple[str, bool]]:
        instances = self.folder / "instances"
        self.call("suite", "build", self.suite, "-o", instances)
        names = [entry.name for entry in tb.Suite(self.suite) if entry.status != "optimal"]
        for name in names:
            proof = instances / f"{name}.proof"
            if not proof.exists():
                self.call("prove", instances / f"{name}.json", "--time-limit", 30, "-o", proof)
            self.call("suite", "record", self.suite, name, "--certificate", proof, "--by", OURS)
        if names:
            self.bench("records", OURS, only=names, seeds=[3001], time_limit=300)
        return [("every instance has a schedule",
                 all(entry.best_known is not None for entry in tb.Suite(self.suite)))]

    def check(self) -> list[tuple[str, bool]]:
        for solver, seeds in CHECK_SEEDS.items():
            self.bench("check", solver, seeds=seeds, time_limit=60)
        runs = tb.read_results(self.folder / "check")
        print(f"| Instance | Bound | Best known | {' | '.join(CHECK_SEEDS)} | Gap |")
        print("| --- " * (len(CHECK_SEEDS) + 4) + "|")
        closed = far = 0
        for entry in tb.Suite(self.suite):
            own = [run for run in runs if run["instance_digest"] == entry.digest]
            medians = [median(math.inf if run["objective"] is None else run["objective"]
                              for run in own if run["solver"] == solver) for solver in CHECK_SEEDS]
            gap = 1 - ((entry.best_known or 0) + 1) / (min(medians) + 1)
            far += gap >= 0.01
            closed += any(run["objective"] == entry.lower_bound or
                          (run["objective"] == entry.best_known and
                           run["claimed_status"] == "optimal") for run in own)
            cells = [f"`{entry.name}`", entry.lower_bound, entry.best_known,
                     *("–" if math.isinf(value) else value for value in medians),
                     f"{100 * gap:.1f} %"]
            print("| " + " | ".join(map(str, cells)) + " |")
        began = time.monotonic()
        verifies = self.call("suite", "verify", self.suite)["valid"]
        seconds = time.monotonic() - began
        return [(f"{closed} are closed in 60 s (none)", closed == 0),
                (f"{far} stay 1 % above the best known schedule (at least 20)", far >= 20),
                (f"it verifies in {seconds:.1f} s (under 30)", verifies and seconds < 30)]


def main() -> int:
    stages = ["select", "records", "check"]
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--until", choices=stages, default=stages[-1], help="the last stage to run")
    parser.add_argument("--trackbench", default=str(ROOT / "build" / "release" / "trackbench"))
    parser.add_argument("--python", default=sys.executable, help="with OR-Tools and trackbench")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    builder = Builder(args.trackbench, args.python, args.folder.resolve(), args.jobs)
    for stage in stages[:stages.index(args.until) + 1]:
        verdicts = getattr(builder, stage)()
        for words, is_met in verdicts:
            print(f"{'met' if is_met else 'MISSED'}: {words}", flush=True)
        if not all(is_met for _, is_met in verdicts):
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
