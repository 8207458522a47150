#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/bench_grading.hpp>

namespace trackbench::harness {

/// One candidate's runs with one set of seeds, and the best values known for the candidate.
struct StageRuns {
  /// Each solver's runs, in the order of the seeds.
  std::map<std::string, std::vector<const StoredRun*>> of_solver;
  Objective lower_bound = 0;
  std::optional<Objective> best_known;
  double time_limit = 0;
};

/// Computes the medians and the score, and decides whether the candidate passes. If
/// `options.prefer` is set, `options.over` must list the rivals.
GradingStage judge_stage(const StageRuns& runs, const BenchGradingOptions& options);

}  // namespace trackbench::harness
