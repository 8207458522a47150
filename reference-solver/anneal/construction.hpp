#pragma once

#include "model/problem.hpp"
#include "search/random.hpp"

namespace trackbench::solver {

/// Gives every session a block, so that no track runs in parallel with itself and no block has
/// more sessions than rooms. Blocks that the plan has stay where they allow that.
void give_blocks(const Problem& problem, const BitRows& usable, Plan& plan, Random& random);

}  // namespace trackbench::solver
