#pragma once

#include <vector>

namespace trackbench::leaderboard {

constexpr double significance_level = 0.05;

/// Ranks the values from 1, smallest first. Equal values share the average of their ranks.
std::vector<double> average_ranks(const std::vector<double>& values);

struct SignedRankTest {
  double p = 1;  ///< The two-sided p-value.
  /// The rank sum of the positive differences minus that of the negative ones.
  double net_ranks = 0;
};

/// Wilcoxon's signed-rank test. Differences of zero are dropped. For up to 50 remaining differences
/// the test is exact, even with ties.
SignedRankTest signed_rank_test(const std::vector<double>& differences);

/// Applies Holm's correction for multiple tests.
std::vector<double> holm_adjusted(const std::vector<double>& p_values);

}  // namespace trackbench::leaderboard
