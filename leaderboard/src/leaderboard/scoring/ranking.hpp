#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "leaderboard/scoring/rules.hpp"
#include "leaderboard/scoring/significance.hpp"

namespace trackbench::leaderboard {

/// The middle 95 % of the values over resampled instances.
struct Interval {
  double low = 0;
  double high = 0;
};

struct Placing {
  int rank = 1;                 ///< Equal solvers share the best of their places: 1, 2, 2, 4.
  std::optional<double> score;  ///< Absent where the rule cannot judge the solver, which is last.
  double tie_seconds = 0;       ///< For the solved count.
  std::optional<Interval> score_interval;  ///< A single instance gives no intervals.
  std::optional<Interval> rank_interval;
};

/// Two solvers over the instances. The first is placed no worse than the second.
struct Comparison {
  int first = 0;
  int second = 0;
  int wins = 0;
  int ties = 0;
  int losses = 0;
  double p = 1;
  double adjusted_p = 1;
  std::optional<int> better;  ///< Where the difference is significant.
};

struct Ranking {
  ScoringRule rule{};
  std::vector<Placing> placings;    ///< By solver.
  std::vector<int> order;           ///< The solvers, best first.
  std::vector<Scores> by_instance;  ///< Of the instances that the rule judges.
};

Ranking rank_solvers(ScoringRule rule, const std::vector<InstanceAttempts>& attempts_by_instance,
                     int solvers);

/// By how much solver 0 of `head_to_head` scores better than solver 1. Nothing without runs.
std::optional<double> lead_of_first(ScoringRule rule, InstanceAttempts pair);

/// Every pair of solvers that have a score, from the top of the ranking down, each head to head.
std::vector<Comparison> compare_pairs(const Ranking& ranking,
                                      const std::vector<InstanceAttempts>& attempts_by_instance);

/// The same, given the first solver's lead over the second on each instance.
using LeadsOfPair = std::function<std::vector<double>(int first, int second)>;
std::vector<Comparison> compare_leads(const Ranking& ranking, const LeadsOfPair& leads_of);

/// Rounds away what the order of additions leaves, so that equal scores are equal.
double settled(double score);

}  // namespace trackbench::leaderboard
