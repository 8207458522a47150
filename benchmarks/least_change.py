#!/usr/bin/env python3
"""Compares `solve --least-change` with an exact CP-SAT model, and times it at 2,000 talks.

It needs OR-Tools and the Python module. The exit code is 1 if a target is missed.
"""

import argparse
import random
import sys
from statistics import median
from typing import Any

import trackbench as tb

from solver_runs import ROOT, Parts, Run, heading, row

sys.path.insert(0, str(ROOT / "examples" / "solvers"))

from cp_sat_seats import SeatsModel  # noqa: E402
from ortools.sat.python import cp_model  # noqa: E402

SHAPES: list[dict[str, Any]] = [
    {}, {"fill": 1}, {"room_lists": 0.3, "talks_per_presenter": 2},
    {"fill": 1, "staff_sharing": 1, "pool_size": 1.5},
    {"joint_sessions": 0.3, "closed_rooms": 0.1, "co_presenters": 0.3}]


def disturbed(start: tb.Schedule, draws: random.Random) -> tb.Schedule:
    """Makes one to three presenters or chairs unavailable in the block of their session."""
    data = start.instance.to_dict()
    persons = {person["id"]: person for person in data["persons"]}
    for session in draws.sample(start.sessions, draws.randint(1, 3)):
        speakers = [start.instance.talks[talk].presenters[0] for talk in session.talks if talk]
        absences = persons[draws.choice([*speakers, session.chair])].setdefault("unavailable", [])
        if session.block not in absences:
            absences.append(session.block)
    return tb.Schedule(tb.Instance(data), start.sessions)


def fewest_moved(start: tb.Schedule) -> int | None:
    model = SeatsModel(start.instance)
    printed = {talk: session.block for session in start.sessions for talk in session.talks}
    model.model.Minimize(sum(sum(printed[talk] != block for talk in unit) * here
                             for (_, block), heard in model.heard.items()
                             for unit, here in heard.items()))
    solver = cp_model.CpSolver()
    solver.parameters.num_search_workers = 1
    status = solver.Solve(model.model)
    return round(solver.ObjectiveValue()) if status == cp_model.OPTIMAL else None


class Benchmark(Parts):
    def repair(self, talks: int, seed: int) -> tuple[Run, tb.Schedule]:
        witness = tb.generate(talks=talks, seed=seed, **SHAPES[seed % len(SHAPES)]).witness
        assert witness is not None
        start = disturbed(witness, random.Random(seed))
        paths = [self.runner.folder / name for name in ("instance.json", "start.json")]
        start.instance.write(paths[0])
        start.write(paths[1])
        return self.runner.solve(paths[0], "--start", paths[1], "--least-change"), start

    def exact(self) -> None:
        pairs: list[tuple[int | None, int | None]] = []
        seed = 0
        while len(pairs) < 100:
            seed += 1
            run, start = self.repair(80, seed)
            least = fewest_moved(start)
            if least is not None or run.objective is not None:
                pairs.append((run.printed.get("moved_talks"), least))
        print(f"\n{seed - 100} more instances had no schedule. The largest optimum moved "
              f"{max(least or 0 for _, least in pairs)} talks.")
        equal = sum(ours == least for ours, least in pairs)
        self.target(f"the fewest talks moved on {equal} of 100 instances", equal >= 95)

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
