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
  bool sums;         ///< Over the instances; else it takes their mean.
  bool times_a_run;  ///< So it needs a schedule to aim at, and skips untimed solvers.
  int decimals;
};

const RuleTraits& traits_of(ScoringRule rule);

/// A value for each solver.
using Scores = std::vector<double>;

/// Each solver's mean over its runs. Nothing where the rule leaves the instance out.
std::optional<Scores> instance_scores(ScoringRule rule, const InstanceAttempts& on_instance);

/// What breaks ties in the solved count: mean time, with the whole limit for a failure.
Scores charged_seconds(const InstanceAttempts& on_instance);

/// At most the limit.
double time_of_last_schedule(const Attempt& attempt, const InstanceAttempts& on_instance);

/// Until the best known value, or twice the limit.
double penalised_time(const Attempt& attempt, const InstanceAttempts& on_instance);

using harness::primal_gap;

/// The gap as every page and table gives it: the primal gap in per cent, and 100 for a failure.
double gap_percent(std::optional<Objective> objective, Objective best_known);

}  // namespace trackbench::leaderboard
