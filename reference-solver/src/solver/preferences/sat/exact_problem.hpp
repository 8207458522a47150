#pragma once

#include "solver/exact/model.hpp"
#include "solver/preferences/least_change/changes.hpp"

namespace trackbench::solver::preferences::sat {

/// Whether the instance is too large even for a neighbourhood search.
bool is_too_large(const Instance& instance);

/// `preferences` for the exact searches, or null if it is too large. With `changes`, the searches
/// minimise the objective plus their costs.
std::unique_ptr<ExactProblem> exact_problem(const Instance& instance,
                                            std::optional<ChangeCosts> changes = {});

}  // namespace trackbench::solver::preferences::sat
