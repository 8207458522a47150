"""The ways in which the examples call CP-SAT: to satisfy a model, and to optimise one."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ortools.sat.python import cp_model

from entrant import Entrant, Row

Reader = Callable[[Callable[[Any], Any]], list[Row]]  # From the variables' values to sessions.

# The full presolve can use up the whole time limit on a few hundred talks.
LIGHT_PRESOLVE = {"cp_model_probing_level": 0, "symmetry_level": 0, "max_presolve_iterations": 1}


class Reporter(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    def __init__(self, entrant: Entrant, read: Reader) -> None:
        super().__init__()
        self.entrant, self.read = entrant, read

    def on_solution_callback(self) -> None:
        self.entrant.offer(self.read(self.Value))


class Search:
    def __init__(self, entrant: Entrant) -> None:
        self.entrant = entrant

    def solve(self, model: Any, read: Reader, share: float, **parameters: object) -> Any:
        """Offers each solution to the entrant. `share` is a share of the time that is left."""
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = share * self.entrant.seconds_left
        solver.parameters.random_seed = self.entrant.args.seed % 2**31
        solver.parameters.catch_sigint_signal = False
        for name, value in parameters.items():
            setattr(solver.parameters, name, value)
        solver.Solve(model, Reporter(self.entrant, read))
        self.entrant.solver_seconds += solver.WallTime()
        return solver.ResponseProto()

    def satisfy(self, model: Any, read: Reader, share: float) -> bool:
        """Returns whether the model is proved infeasible. These settings give a SAT search."""
        response = self.solve(model, read, share, num_search_workers=1, linearization_level=0)
        return bool(response.status == cp_model.INFEASIBLE)

    def complete(self, model: Any, read: Reader, values: dict[int, int]) -> list[int]:
        """The values of all variables, from those that describe a schedule."""
        set_hint(model, values)
        return list(self.solve(model, read, 1, num_search_workers=1, **LIGHT_PRESOLVE,
                               fix_variables_to_their_hinted_value=True).solution)

    def optimise(self, model: Any, read: Reader, hint: dict[int, int], workers: int) -> None:
        if hint:  # CP-SAT often fails to follow a hint that leaves out some variables.
            set_hint(model, dict(enumerate(self.complete(model, read, hint))))
        response = self.solve(model, read, 0.98, num_search_workers=workers, **LIGHT_PRESOLVE)
        self.entrant.is_infeasible = response.status == cp_model.INFEASIBLE
        if response.solution:
            self.entrant.lower_bound = max(self.entrant.lower_bound,
                                           round(response.best_objective_bound))


def set_hint(model: Any, values: dict[int, int]) -> None:
    model.ClearHints()
    model.Proto().solution_hint.vars.extend(values)
    model.Proto().solution_hint.values.extend(values.values())
