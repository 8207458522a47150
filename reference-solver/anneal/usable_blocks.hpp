#pragma once

#include "model/problem.hpp"

namespace trackbench::solver {

/// For each track, its holdable blocks less those that are in no set of blocks that seats all its
/// talks. Tracks with many sessions or talks keep them all.
BitRows usable_blocks(const Problem& problem);

}  // namespace trackbench::solver
