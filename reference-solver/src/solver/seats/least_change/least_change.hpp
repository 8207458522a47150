#pragma once

#include "solver/search/control.hpp"
#include "solver/seats/bounds/bounds.hpp"

namespace trackbench::solver::seats {

/// The valid schedule that is most like the options' start. docs/reference/solver.md has the
/// method.
SearchResult least_change(const ReducedProblem& problem, Bounds& bounds, SearchControl& control);

}  // namespace trackbench::solver::seats
