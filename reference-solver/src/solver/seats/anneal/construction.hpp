#pragma once

#include "solver/search/random.hpp"
#include "solver/search/work_budget.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Gives every session a block, so that no series has two sessions in one block and no block has
/// more sessions than open rooms. Sessions keep the blocks that they have, as far as these rules
/// allow.
void assign_blocks(const ReducedProblem& problem, BlockAssignment& assignment, Random& random,
                   WorkBudget& budget);

}  // namespace trackbench::solver::seats
