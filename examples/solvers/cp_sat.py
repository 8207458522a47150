#!/usr/bin/env python3
"""CP-SAT on either problem, and an example of an entrant for `trackbench bench`.

It writes a schedule and prints one line of JSON. The models are in the files beside it. It needs
OR-Tools 9.6 or later, and the module trackbench.
"""

from __future__ import annotations

import argparse
import json
import sys
import time
from pathlib import Path

import trackbench as tb
from ortools.sat.python import cp_model

from cp_sat_preferences import PreferencesModel
from cp_sat_seats import Row, SeatsModel


class Reporter(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    """Writes each better schedule, so that one is there whenever the process is stopped."""

    def __init__(self, instance: tb.Instance, output: Path, folder: Path | None) -> None:
        super().__init__()
        self.instance, self.output, self.folder = instance, output, folder
        self.model: SeatsModel | PreferencesModel = (
            SeatsModel(instance) if instance.problem == "seats" else PreferencesModel(instance))
        self.best: Row | None = None
        self.objective: int | None = None
        self.count = 0

    def on_solution_callback(self) -> None:
        found = self.model.schedule(self.Value)
        if self.objective is not None and found["objective"] >= self.objective:
            return
        self.best, self.objective = found, found["objective"]
        self.count += 1
        schedule = tb.Schedule(self.instance, found)
        schedule.write(self.output)
        if self.folder is not None:
            schedule.write(self.folder / f"{self.count}.json")


def main() -> int:
    started = time.monotonic()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--time-limit", type=float, default=60, help="seconds, all included")
    parser.add_argument("--threads", type=int, default=8,
                        help="search workers; CP-SAT needs 8 for its full range of strategies")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--improvements", type=Path, help="a folder for each better schedule")
    args = parser.parse_args()
    try:
        instance = tb.read_instance(args.instance)
    except tb.InputError as error:
        parser.error(str(error))
    reporter = Reporter(instance, args.output, args.improvements)

    solver = cp_model.CpSolver()
    spent = time.monotonic() - started
    solver.parameters.max_time_in_seconds = max(0.01, args.time_limit - spent)
    solver.parameters.num_search_workers = args.threads
    solver.parameters.random_seed = args.seed % 2**31
    code = solver.Solve(reporter.model.model, reporter)

    status = {cp_model.OPTIMAL: "optimal", cp_model.FEASIBLE: "feasible",
              cp_model.INFEASIBLE: "infeasible"}.get(code, "unknown")
    last = (reporter.best or {"sessions": []}) | {"status": status}
    tb.Schedule(instance, last).write(args.output)
    print(json.dumps({"status": status,
                      "objective": reporter.objective,
                      "lower_bound": round(solver.BestObjectiveBound()) if reporter.best else 0,
                      "seconds": solver.WallTime()}))
    return 0 if reporter.best else 1


if __name__ == "__main__":
    sys.exit(main())
