#pragma once

#include <vector>

#include "leaderboard/scoring/attempts.hpp"

/// One solver's progress over time. Instances weigh alike, and a failed run never gets anywhere.
namespace trackbench::leaderboard {

/// A value that holds from this time until the next step.
struct Step {
  double seconds = 0;
  double value = 0;
  bool operator==(const Step&) const = default;
};
using Curve = std::vector<Step>;

/// The ECDF: the share of pairs of a run and a target that are reached. The targets are any valid
/// schedule, and gaps of 30, 10, 3, 1, 0.3, 0.1 and 0 %.
Curve targets_reached(const std::vector<InstanceAttempts>& attempts_by_instance, int solver);

/// In per cent. The area under it, over the time limit, is 100 times the primal integral.
Curve mean_primal_gap(const std::vector<InstanceAttempts>& attempts_by_instance, int solver);

/// How many instances it has brought to the best known value. A run counts as its share of the
/// seeds.
Curve instances_reached(const std::vector<InstanceAttempts>& attempts_by_instance, int solver);

/// Dolan and Moré's profile: the share of runs that reach the best known value within a factor of
/// the fastest solver's time on that instance and seed. The factor stands in `seconds`.
Curve time_profile(const std::vector<InstanceAttempts>& attempts_by_instance, int solver);
/// Likewise the share of runs within a gap, in per cent, of the best solver's objective.
Curve gap_profile(const std::vector<InstanceAttempts>& attempts_by_instance, int solver);

/// The gap in per cent that at least half of the solver's runs have reached.
Curve median_gap(const InstanceAttempts& on_instance, int solver);

}  // namespace trackbench::leaderboard
