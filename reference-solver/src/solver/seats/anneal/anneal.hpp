#pragma once

#include "solver/search/control.hpp"
#include "solver/seats/bounds/bounds.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Simulated annealing for `seats`, as described in docs/internals/seats-annealer.md. It tightens
/// `bounds` on the way, and runs until it meets them or reaches a limit of `control`.
SearchResult anneal(const ReducedProblem& problem, Bounds& bounds, SearchControl& control);

}  // namespace trackbench::solver::seats
