#pragma once

#include <string>

#include "solver/preferences/anneal/cell_assignment.hpp"

namespace trackbench::solver::preferences::annealing {

/// Returns why no valid schedule exists, if counting slots and sessions proves that. Otherwise
/// returns an empty string.
std::string infeasibility_by_counting(const CostModel& model);

/// Builds the first schedule, by completing `start` if there is one. Unless counting proves the
/// instance infeasible, every talk gets a session of its track. In a tight grid, some sessions may
/// be overfull.
CellAssignment construct(const CostModel& model, const std::optional<Schedule>& start);

}  // namespace trackbench::solver::preferences::annealing
