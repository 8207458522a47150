#include "leaderboard/scoring/attempts.hpp"

#include <algorithm>

namespace trackbench::leaderboard {

std::vector<std::pair<const Attempt*, const Attempt*>> matched_runs(const SolverAttempts& first,
                                                                    const SolverAttempts& second) {
  std::vector<std::pair<const Attempt*, const Attempt*>> pairs;
  const auto match_with_all = [&](const Attempt& own) {
    for (const Attempt& other : second) pairs.emplace_back(&own, &other);
  };
  for (const Attempt& own : first) {
    if (!own.seed) {
      match_with_all(own);
      continue;
    }
    if (!second.front().seed) pairs.emplace_back(&own, &second.front());
    const auto same = std::ranges::lower_bound(second, own.seed, {}, &Attempt::seed);
    if (same != second.end() && same->seed == own.seed) pairs.emplace_back(&own, &*same);
  }
  if (pairs.empty()) std::ranges::for_each(first, match_with_all);
  return pairs;
}

InstanceAttempts head_to_head(const InstanceAttempts& on_instance, int first, int second) {
  InstanceAttempts pair{on_instance.best_known, on_instance.best_is_optimal};
  const std::vector<SolverAttempts>& all = on_instance.by_solver;
  if (all.empty() || !all[first][0].was_given || !all[second][0].was_given) return pair;
  pair.by_solver.resize(2);
  std::uint64_t number = 0;
  for (const auto& [one, other] : matched_runs(all[first], all[second])) {
    pair.by_solver[0].emplace_back(*one).seed = ++number;
    pair.by_solver[1].emplace_back(*other).seed = number;
    pair.time_limit = std::max({pair.time_limit, one->time_limit, other->time_limit});
  }
  return pair;
}

}  // namespace trackbench::leaderboard
