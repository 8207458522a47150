#pragma once

#include "solver/search/control.hpp"

namespace trackbench::solver::preferences::annealing {

/// Simulated annealing for `preferences`, as described in docs/internals/preferences-annealer.md.
/// It reads the lower bound from `control`, and may raise it there.
SearchResult anneal(const Instance& instance, SearchControl& control);

}  // namespace trackbench::solver::preferences::annealing
