#!/usr/bin/env python3
"""Compares `solve --least-change` with an exact CP-SAT model, and times it at 2,000 talks.

It needs OR-Tools. The exit code is 1 if a target is missed.
"""

import argparse
import json
import random
import sys
from statistics import median
from typing import Any

from solver_runs import ROOT, Parts, Run, heading, row

sys.path.insert(0, str(ROOT / "examples" / "solvers"))

from cp_sat_seats import SeatsModel  # noqa: E402
from ortools.sat.python import cp_model  # noqa: E402

Row = dict[str, Any]
SHAPES: list[list[str]] = [
    [], ["fill=1"], ["room_lists=0.3", "talks_per_presenter=2"],
    ["fill=1", "staff_sharing=1", "pool_size=1.5"],
    ["joint_sessions=0.3", "closed_rooms=0.1", "co_presenters=0.3"]]


def disturb(instance: Row, start: Row, draws: random.Random) -> None:
    """One to three speakers or chairs can no longer come in the block that they have."""
    persons = {person["id"]: person for person in instance["persons"]}
    talks = {talk["id"]: talk for talk in instance["talks"]}
    for session in draws.sample(start["sessions"], draws.randint(1, 3)):
        speakers = [talks[talk].get("presenter", talks[talk].get("presenters", [None])[0])
                    for talk in session["talks"] if talk is not None]
        person = persons[draws.choice([*speakers, session["chair"]])]
        absences = person.setdefault("unavailable", [])
        if session["block"] not in absences:
            absences.append(session["block"])


def fewest_moved(instance: Row, start: Row) -> int | None:
    model = SeatsModel(instance)
    printed = {str(talk): str(session["block"])
               for session in start["sessions"] for talk in session["talks"]}
    model.model.Minimize(sum(sum(printed[talk] != block for talk in unit) * here
                             for (_, block), heard in model.heard.items()
                             for unit, here in heard.items()))
    solver = cp_model.CpSolver()
    solver.parameters.num_search_workers = 1
    status = solver.Solve(model.model)
    return round(solver.ObjectiveValue()) if status == cp_model.OPTIMAL else None


class Benchmark(Parts):
    def repair(self, talks: int, seed: int) -> tuple[Run, Row, Row]:
        paths = [self.runner.folder / name for name in ("instance.json", "start.json")]
        self.runner.ask("generate", "--talks", talks, "--seed", seed, "-o", paths[0], "--witness",
                        paths[1], *(f"--set={key}" for key in SHAPES[seed % len(SHAPES)]))
        instance, start = (json.loads(path.read_text()) for path in paths)
        disturb(instance, start, random.Random(seed))
        paths[0].write_text(json.dumps(instance))
        paths[1].write_text(json.dumps({"sessions": start["sessions"]}))
        return self.runner.solve(paths[0], "--start", paths[1], "--least-change"), instance, start

    def exact(self) -> None:
        pairs: list[tuple[int | None, int | None]] = []
        seed = 0
        while len(pairs) < 100:
            seed += 1
            run, instance, start = self.repair(80, seed)
            least = fewest_moved(instance, start)
            if least is not None or run.objective is not None:
                pairs.append((run.printed.get("moved_talks"), least))
        print(f"\n{seed - 100} more had no schedule; the most moved was "
              f"{max(least or 0 for _, least in pairs)}.")
        equal = sum(ours == least for ours, least in pairs)
        self.target(f"the exact least on {equal} of 100", equal >= 95)

    def large(self) -> None:
        runs = [self.repair(2000, seed)[0] for seed in range(1, 51)]
        heading("Runs", "Proved least", "Proved infeasible", "Median", "Slowest")
        times = [run.seconds for run in runs]
        row(len(runs), sum(run.printed.get("is_least_change", False) for run in runs),
            sum(run.printed["status"] == "infeasible" for run in runs),
            f"{median(times):.2f} s", f"{max(times):.2f} s")
        self.target(f"{sum(time < 1 for time in times)} of 50 within a second", max(times) < 1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=["exact", "large"], default=["exact", "large"])
    parser.add_argument("--trackbench", default=str(ROOT / "build" / "release" / "trackbench"))
    parser.set_defaults(python=sys.executable)
    return Benchmark.run(parser.parse_args(), needing_data=[])


if __name__ == "__main__":
    sys.exit(main())
