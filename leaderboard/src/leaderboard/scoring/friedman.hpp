#pragma once

#include <optional>
#include <vector>

#include "leaderboard/scoring/ranking.hpp"

namespace trackbench::leaderboard {

/// Whether the solvers differ at all, by their places on each instance.
struct FriedmanTest {
  std::vector<int> solvers;  ///< Those that the rule judges, best first.
  /// The Friedman ranks: on each instance the solvers are ranked by their scores, and the ranks
  /// are averaged. The rule `mean-rank` ranks single runs instead.
  std::vector<double> mean_ranks;
  double statistic = 0;  ///< Corrected for ties.
  double p = 1;
  double critical_difference = 0;  ///< Nemenyi's, between two of those.
};

/// It needs two instances and three solvers.
std::optional<FriedmanTest> friedman_test(const Ranking& ranking);

}  // namespace trackbench::leaderboard
