#pragma once

#include "solver/search/random.hpp"
#include "solver/search/work_budget.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Gives every session a block, so that no track runs in parallel with itself and no block has
/// more sessions than rooms. Blocks that the plan has stay where they allow that.
void give_blocks(const ReducedProblem& problem, BlockAssignment& plan, Random& random,
                 WorkBudget& budget);

}  // namespace trackbench::solver::seats
