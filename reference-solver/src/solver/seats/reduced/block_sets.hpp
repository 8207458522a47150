#pragma once

#include "solver/seats/reduced/problem.hpp"

#include <span>

namespace trackbench::solver::seats {

/// Every set of eligible blocks, one for each session of the track, in which all of its talks can
/// be placed. The sets are concatenated: with two sessions, {0, 1, 0, 3} stands for {0, 1} and {0,
/// 3}. Empty if the track has listed sessions, or too many sets to enumerate.
std::vector<int> block_sets(const ReducedProblem& problem, int track);

/// For each entry of `sets`, as `block_sets` returns them for the unit's track: whether that set of
/// blocks can still hold all talks if the unit is fixed to that block.
std::vector<bool> places_in_sets(const ReducedProblem& problem, int unit,
                                 std::span<const int> sets);

}  // namespace trackbench::solver::seats
