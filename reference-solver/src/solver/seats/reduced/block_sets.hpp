#pragma once

#include "solver/seats/reduced/problem.hpp"

#include <span>

namespace trackbench::solver::seats {

/// Every set of holdable blocks with slots and presenters for all of the track's talks, end to end.
/// Empty for a track that is mixed, or has too many sets to try.
std::vector<int> block_sets(const ReducedProblem& problem, int track);

/// For each block in the sets of the unit's track, whether the set still works with the unit there.
std::vector<bool> places_in_sets(const ReducedProblem& problem, int unit,
                                 std::span<const int> sets);

}  // namespace trackbench::solver::seats
