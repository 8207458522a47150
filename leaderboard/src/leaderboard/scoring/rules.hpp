#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include <trackbench/leaderboard.hpp>

#include "harness/results/gap.hpp"
#include "leaderboard/scoring/attempts.hpp"

namespace trackbench::leaderboard {

struct RuleTraits {
  std::string_view name;
  std::string_view heading;
  std::string_view explanation;
  bool higher_is_better;
  bool sums;  ///< Whether the scores of the instances are summed, or else averaged.
  /// Whether the rule scores times. It then needs a best known value, and skips untimed solvers.
  bool times_a_run;
  int decimals;
};

const RuleTraits& traits_of(ScoringRule rule);

/// A value for each solver.
using Scores = std::vector<double>;

/// Returns each solver's mean score over its runs, or nothing if the rule cannot score this
/// instance.
std::optional<Scores> instance_scores(ScoringRule rule, const InstanceAttempts& on_instance);

/// The tie-break of the rule `solved`: each solver's mean time, in which an unsolved run counts
/// with the whole limit.
Scores tie_break_seconds(const InstanceAttempts& on_instance);

/// The time at which a run found its final schedule, capped at the limit.
double time_of_last_schedule(const Attempt& attempt, const InstanceAttempts& on_instance);

/// The PAR-2 time: the time to reach the best known value, or twice the limit if the run does not
/// reach it.
double penalised_time(const Attempt& attempt, const InstanceAttempts& on_instance);

using harness::primal_gap;

/// The gap that all pages and tables show: the primal gap in per cent, and 100 for a failed run.
double gap_percent(std::optional<Objective> objective, Objective best_known);

}  // namespace trackbench::leaderboard
