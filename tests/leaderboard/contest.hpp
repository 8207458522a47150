#pragma once

#include "leaderboard/scoring/attempts.hpp"

namespace trackbench::leaderboard {

/// An instance on which all solvers have the same seeds, from the runs of each seed.
inline InstanceAttempts contest(std::optional<Objective> best_known, bool is_optimal, double limit,
                                const std::vector<std::vector<Attempt>>& by_seed) {
  InstanceAttempts on_instance{best_known, is_optimal, limit,
                               std::vector<SolverAttempts>(by_seed[0].size())};
  for (std::size_t seed = 0; seed < by_seed.size(); ++seed) {
    for (std::size_t solver = 0; solver < by_seed[seed].size(); ++solver) {
      Attempt& attempt = on_instance.by_solver[solver].emplace_back(by_seed[seed][solver]);
      attempt.seed = seed;
      attempt.time_limit = limit;
    }
  }
  return on_instance;
}

}  // namespace trackbench::leaderboard
