#pragma once

#include <optional>

#include "leaderboard/scoring/attempts.hpp"

namespace trackbench::leaderboard {

/// One solver on one instance. No mean leaves a failed run out, since that would flatter it.
struct Summary {
  int runs = 0;  ///< With those that were planned and are missing.
  int valid = 0;
  std::optional<Objective> best;
  // These three need every run to be valid.
  std::optional<double> mean;
  std::optional<double> deviation;        ///< Of the sample.
  std::optional<double> seconds_to_best;  ///< To each run's own.
  // These two need a known schedule.
  std::optional<double> gap;                ///< The primal gap in percent, and 100 for a failure.
  std::optional<double> penalised_seconds;  ///< As in PAR-2.
};

Summary summary_of(const InstanceAttempts& on_instance, int solver);

/// Of the values that are there.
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
