#pragma once

#include "solver/search/control.hpp"

namespace trackbench::solver::preferences::annealing {

/// Stops at `control.lower_bound`, if it is to stop at a bound. See
/// docs/internals/preferences-annealer.md.
SearchResult anneal(const Instance& instance, SearchControl& control);

}  // namespace trackbench::solver::preferences::annealing
