#pragma once

#include <optional>
#include <vector>

#include "leaderboard/scoring/ranking.hpp"

namespace trackbench::leaderboard {

/// Friedman's test of whether the solvers differ at all, based on their ranks on each instance.
struct FriedmanTest {
  std::vector<int> solvers;  ///< The solvers that have a score, best first.
  /// The Friedman ranks: on each instance the solvers are ranked by their scores, and the ranks
  /// are averaged. The rule `mean-rank` ranks single runs instead.
  std::vector<double> mean_ranks;
  double statistic = 0;  ///< The chi-squared statistic, corrected for ties.
  double p = 1;
  double critical_difference = 0;  ///< Nemenyi's critical difference between two mean ranks.
};

/// Returns nothing if there are fewer than two instances or three solvers.
std::optional<FriedmanTest> friedman_test(const Ranking& ranking);

}  // namespace trackbench::leaderboard
