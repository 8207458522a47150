"""A CP-SAT model as a matrix, so that HiGHS can solve it with some of the variables fixed."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import highspy
import numpy as np
from scipy.sparse import csc_array

UNKNOWN = -1
Array = Any
Terms = list[tuple[int, int]]  # Pairs of a literal and its coefficient.


def row_of(constraint: Any) -> tuple[Terms, float, float]:
    """The terms of a constraint, and the least and greatest value of their sum."""
    def count(literals: Iterable[int]) -> Terms:
        return [(literal, 1) for literal in literals]

    kind = constraint.WhichOneof("constraint")
    if kind == "bool_or":
        unless = [~literal for literal in constraint.enforcement_literal]
        return count([*constraint.bool_or.literals, *unless]), 1, np.inf
    assert not constraint.enforcement_literal, "the model must be linear"
    if kind == "at_most_one":
        return count(constraint.at_most_one.literals), 0, 1
    if kind == "exactly_one":
        return count(constraint.exactly_one.literals), 1, 1
    least, most = constraint.linear.domain
    return (list(zip(constraint.linear.vars, constraint.linear.coeffs)),
            least if least > -2**62 else -np.inf, most if most < 2**62 else np.inf)


class LinearProgram:
    def __init__(self, model: Any, seed: int) -> None:
        self.draws = np.random.default_rng(seed)
        proto = model.Proto()
        self.domains = np.array([tuple(one.domain) for one in proto.variables]).reshape(-1, 2)
        self.costs = np.zeros(len(self.domains), int)
        self.costs[list(proto.objective.vars)] = list(proto.objective.coeffs)
        entries, limits = [], []
        for row, constraint in enumerate(proto.constraints):
            terms, least, most = row_of(constraint)
            for literal, coefficient in terms:
                if literal < 0:  # This stands for 1 minus the variable ~literal.
                    least, most = least - coefficient, most - coefficient
                    literal, coefficient = ~literal, -coefficient
                entries.append((row, literal, coefficient))
            limits.append((least, most))
        self.limits = np.array(limits, float).reshape(-1, 2)
        rows, columns, coefficients = np.array(entries, int).reshape(-1, 3).T
        self.matrix = csc_array((coefficients, (rows, columns)), (len(limits), len(self.costs)))

    def solve(self, values: Array, free: Array, seconds: float) -> tuple[Array | None, bool]:
        """Returns `values` with the `free` ones chosen anew, and whether the choice is the best.

        HiGHS starts from `values`, and fills in those that are UNKNOWN.
        """
        if not free.any():
            return values, True
        start, values = values[free], np.where(free, 0, values)
        part = self.matrix[:, free].tocsr()
        rows = np.diff(part.indptr) > 0
        least, most = self.limits[rows].T - (self.matrix @ values)[rows]
        part, count = part[rows], len(start)
        columns, is_binary = np.arange(count), self.domains[free, 1] == 1
        # Noise lets the search drift among equal schedules. With the gap, it stays below 1.
        noise = is_binary * self.draws.uniform(0, 0.25 / count, count)

        highs = highspy.Highs()
        for option in {"output_flag": False, "threads": 1, "time_limit": float(seconds),
                       "mip_rel_gap": 0.0, "mip_abs_gap": 0.7}.items():
            highs.setOptionValue(*option)
        highs.addVars(count, *self.domains[free].T.copy())
        highs.changeColsCost(count, columns, self.costs[free] + noise)
        highs.changeColsIntegrality(count, columns, is_binary.astype(np.uint8))
        highs.addRows(len(least), least.copy(), most.copy(), part.nnz, part.indptr, part.indices,
                      part.data)
        if (known := start != UNKNOWN).any():
            highs.setSolution(int(known.sum()), columns[known], start[known])
        highs.run()
        if highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            return None, False
        values[free] = np.round(highs.getSolution().col_value)
        return values, highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
