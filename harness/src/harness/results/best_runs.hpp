#pragma once

#include <vector>

#include <trackbench/results.hpp>

namespace trackbench::harness {

/// For each of `results.instances`, the run with the best valid schedule, or null if no run has a
/// valid schedule. The best schedule has the lowest objective. Ties are broken in this order:
/// 1. A run with the outcome `valid` beats a run that was rejected, say for a false claim.
/// 2. The run that started earlier wins. A submitted schedule has no start, and comes last.
/// 3. The first run in `results.runs` wins, which are sorted by solver and seed.
std::vector<const StoredRun*> best_runs(const Results& results);

}  // namespace trackbench::harness
