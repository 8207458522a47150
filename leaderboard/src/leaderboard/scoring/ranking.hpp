#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "leaderboard/scoring/rules.hpp"
#include "leaderboard/scoring/significance.hpp"

namespace trackbench::leaderboard {

/// A 95 % bootstrap interval over resampled instances.
struct Interval {
  double low = 0;
  double high = 0;
};

struct Placing {
  int rank = 1;  ///< Tied solvers share the best of their ranks, as in 1, 2, 2, 4.
  /// Absent if the rule cannot score the solver, which then ranks last.
  std::optional<double> score;
  double tie_seconds = 0;  ///< The total time, which breaks ties under the rule `solved`.
  std::optional<Interval> score_interval;  ///< Absent if there is only one instance.
  std::optional<Interval> rank_interval;
};

/// The comparison of two solvers over all instances. `first` ranks no worse than `second`.
struct Comparison {
  int first = 0;
  int second = 0;
  int wins = 0;
  int ties = 0;
  int losses = 0;
  double p = 1;
  double adjusted_p = 1;
  std::optional<int> better;  ///< The better solver, if the difference is significant.
};

struct Ranking {
  ScoringRule rule{};
  std::vector<Placing> placings;    ///< By solver.
  std::vector<int> order;           ///< The solvers, best first.
  std::vector<Scores> by_instance;  ///< The scores on each instance that the rule can score.
};

Ranking rank_solvers(ScoringRule rule, const std::vector<InstanceAttempts>& attempts_by_instance,
                     int solvers);

/// For a result of `head_to_head`, returns by how much solver 0 scores better than solver 1.
/// Returns nothing if there are no runs.
std::optional<double> lead_of_first(ScoringRule rule, InstanceAttempts pair);

/// Compares every pair of solvers that have a score, in the order of the ranking, on their matched
/// runs.
std::vector<Comparison> compare_pairs(const Ranking& ranking,
                                      const std::vector<InstanceAttempts>& attempts_by_instance);

/// `compare_leads` is like `compare_pairs`, but the caller supplies the leads: by how much the
/// first solver scores better than the second on each instance.
using LeadsOfPair = std::function<std::vector<double>(int first, int second)>;
std::vector<Comparison> compare_leads(const Ranking& ranking, const LeadsOfPair& leads_of);

/// Rounds to nine decimals, so that scores which differ only by the order of additions compare
/// equal.
double rounded_score(double score);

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
