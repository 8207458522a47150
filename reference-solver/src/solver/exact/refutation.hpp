#pragma once

#include "solver/exact/model.hpp"
#include "solver/search/control.hpp"

namespace trackbench::solver {

/// If the annealer has used up its iterations without a valid schedule, a short SAT search tries to
/// show that none exists. It never changes the schedule, so the run stays repeatable.
void try_to_refute(const Preparation& prepare, SearchControl& control, SearchResult& found);

}  // namespace trackbench::solver
