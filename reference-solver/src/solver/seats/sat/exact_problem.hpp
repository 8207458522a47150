#pragma once

#include "solver/exact/model.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// `seats` for the exact searches. Returns null if the instance is too large even for a
/// neighbourhood search. The reduced problem must outlive the result.
std::unique_ptr<ExactProblem> exact_problem(const ReducedProblem& problem);

}  // namespace trackbench::solver::seats
