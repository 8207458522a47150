#pragma once

#include "solver/exact/model.hpp"
#include "solver/preferences/least_change/changes.hpp"

namespace trackbench::solver::preferences::sat {

/// `preferences` for the exact searches. Returns null if the instance is too large even for a
/// neighbourhood search. With `changes`, the searches minimise the objective plus their costs.
std::unique_ptr<ExactProblem> exact_problem(const Instance& instance,
                                            std::optional<ChangeCosts> changes = {});

}  // namespace trackbench::solver::preferences::sat
