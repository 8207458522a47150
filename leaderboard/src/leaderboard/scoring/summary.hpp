#pragma once

#include <optional>

#include "leaderboard/scoring/attempts.hpp"

namespace trackbench::leaderboard {

/// Statistics of one solver on one instance. No mean skips failed runs, since that would favour a
/// solver that fails often.
struct Summary {
  int runs = 0;  ///< Includes planned runs that are missing.
  int valid = 0;
  std::optional<Objective> best;
  // The next three are absent unless every run is valid.
  std::optional<double> mean;
  std::optional<double> deviation;  ///< The sample standard deviation.
  /// The mean time at which a run found its final schedule, whatever that schedule's objective.
  std::optional<double> seconds_to_best;
  // The next two are absent unless the instance has a best known value.
  std::optional<double> gap;  ///< The mean primal gap in per cent, with 100 for a failed run.
  std::optional<double> penalised_seconds;  ///< The mean PAR-2 time.
};

Summary summary_of(const InstanceAttempts& on_instance, int solver);

/// Accumulates a mean, and skips absent values.
class Mean {
 public:
  void add(std::optional<double> value) {
    sum_ += value.value_or(0);
    count_ += value ? 1 : 0;
  }
  std::optional<double> value() const {
    return count_ > 0 ? std::optional(sum_ / count_) : std::nullopt;
  }

 private:
  double sum_ = 0;
  int count_ = 0;
};

}  // namespace trackbench::leaderboard
