#pragma once

#include "solver/search/control.hpp"
#include "solver/seats/bounds/bounds.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Simulated annealing for `seats`, as described in docs/internals/seats-annealer.md. It raises the
/// lower bound in `bounds` as it goes, and runs until a schedule attains that bound or a limit of
/// `control` is reached.
SearchResult anneal(const ReducedProblem& problem, Bounds& bounds, SearchControl& control);

}  // namespace trackbench::solver::seats
