#pragma once

#include <vector>

#include "leaderboard/scoring/attempts.hpp"

/// Curves of one solver's progress. All instances have equal weight, and a failed run reaches no
/// target.
namespace trackbench::leaderboard {

/// A value that holds from this time until the next step.
struct Step {
  double seconds = 0;
  double value = 0;
  bool operator==(const Step&) const = default;
};
using Curve = std::vector<Step>;

/// The empirical cumulative distribution (ECDF): the share of pairs of a run and a target in which
/// the run has reached the target. The targets are any valid schedule, and gaps of 30, 10, 3, 1,
/// 0.3, 0.1 and 0 %.
Curve targets_reached(const std::vector<InstanceAttempts>& attempts_by_instance, int solver);

/// The mean primal gap in per cent. The area under it, divided by the time limit, is 100 times the
/// primal integral.
Curve mean_primal_gap(const std::vector<InstanceAttempts>& attempts_by_instance, int solver);

/// The number of instances on which the solver has reached the best known value. With three seeds,
/// each run counts as a third of an instance.
Curve instances_reached(const std::vector<InstanceAttempts>& attempts_by_instance, int solver);

/// Dolan and Moré's performance profile: the share of runs that reach the best known value within a
/// factor of the fastest solver's time on that instance and seed. `Step::seconds` holds the factor.
Curve time_profile(const std::vector<InstanceAttempts>& attempts_by_instance, int solver);
/// The share of runs that end within a gap of the best solver's objective. `Step::seconds` holds
/// the gap in per cent.
Curve gap_profile(const std::vector<InstanceAttempts>& attempts_by_instance, int solver);

/// As a function of time, the gap in per cent that at least half of the solver's runs have reached.
Curve median_gap(const InstanceAttempts& on_instance, int solver);

}  // namespace trackbench::leaderboard
