#pragma once

#include "solver/search/control.hpp"
#include "solver/seats/bounds/bounds.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Walks in short cycles, and then from the guide's advice, until it meets the bound or a limit.
/// docs/reference/solver.md has the method.
SearchResult anneal(const ReducedProblem& problem, Bounds& bounds, SearchControl& control);

}  // namespace trackbench::solver::seats
