#pragma once

#include "exact/bounds.hpp"
#include "model/problem.hpp"
#include "search/run.hpp"

namespace trackbench::solver {

/// Anneals in cycles of growing length until it meets the bound or a limit. docs/solver.md has the
/// method.
Outcome anneal(const Problem& problem, Bounds& bounds, Run& run);

}  // namespace trackbench::solver
