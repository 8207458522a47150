#pragma once

#include "solver/search/control.hpp"
#include "solver/seats/bounds/bounds.hpp"

namespace trackbench::solver::seats {

/// Finds the valid schedule that differs least from `SolveOptions::start`: first in the talks that
/// change their block, then in all other changes, and then in missing seats.
SearchResult least_change(const ReducedProblem& problem, Bounds& bounds, SearchControl& control);

}  // namespace trackbench::solver::seats
