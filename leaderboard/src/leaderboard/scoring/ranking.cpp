// Ranks the solvers by a scoring rule, adds bootstrap intervals, and tests each pair of solvers.
// The bootstrap resamples whole instances, since the runs on one instance are not independent.
// Published sites are verified against the resulting intervals, so the seed and the order of the
// draws must never change.
#include "leaderboard/scoring/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_int_distribution.hpp>

namespace trackbench::leaderboard {
namespace {

constexpr std::size_t resamples = 2000;
constexpr std::uint64_t bootstrap_seed = 1;

/// Ranks the solvers on any list of instances, in which an instance may occur several times.
class Ranker {
 public:
  Ranker(const Ranking& ranking, std::vector<Scores> tie_seconds, std::vector<bool> is_judged)
      : traits_(traits_of(ranking.rule)),
        scores_(ranking.by_instance),
        tie_seconds_(std::move(tie_seconds)),
        is_judged_(std::move(is_judged)) {}

  std::vector<Placing> placings(const std::vector<std::size_t>& instances) const {
    const Scores scores = total(scores_, instances);
    const Scores seconds = total(tie_seconds_, instances);
    std::vector<Placing> placings(is_judged_.size());
    std::vector<std::tuple<bool, double, double>> keys;
    for (std::size_t solver = 0; solver < placings.size(); ++solver) {
      Placing& placing = placings[solver];
      if (is_judged_[solver] && !instances.empty()) {
        placing.score = rounded_score(scores[solver] /
                                      (traits_.sums ? 1 : static_cast<double>(instances.size())));
        placing.tie_seconds = rounded_score(seconds[solver]);
      }
      keys.emplace_back(!placing.score,
                        placing.score.value_or(0) * (traits_.higher_is_better ? -1 : 1),
                        placing.tie_seconds);
    }
    auto sorted = keys;
    std::sort(sorted.begin(), sorted.end());
    for (std::size_t solver = 0; solver < placings.size(); ++solver) {
      const auto first = std::lower_bound(sorted.begin(), sorted.end(), keys[solver]);
      placings[solver].rank = 1 + static_cast<int>(first - sorted.begin());
    }
    return placings;
  }

 private:
  Scores total(const std::vector<Scores>& rows, const std::vector<std::size_t>& instances) const {
    Scores sums(is_judged_.size());
    if (rows.empty()) return sums;
    for (const std::size_t instance : instances) {
      for (std::size_t solver = 0; solver < sums.size(); ++solver) {
        sums[solver] += rows[instance][solver];
      }
    }
    return sums;
  }

  const RuleTraits& traits_;
  const std::vector<Scores>& scores_;
  std::vector<Scores> tie_seconds_;
  std::vector<bool> is_judged_;
};

Interval middle_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  const std::size_t tail = values.size() / 40;
  return {values[tail], values[values.size() - 1 - tail]};
}

void add_intervals(Ranking& ranking, const Ranker& ranker) {
  boost::random::mt19937_64 engine(bootstrap_seed);
  const boost::random::uniform_int_distribution<std::uint64_t> any(0,
                                                                   ranking.by_instance.size() - 1);
  std::vector<std::vector<double>> scores(ranking.placings.size());
  std::vector<std::vector<double>> ranks(ranking.placings.size());
  std::vector<std::size_t> instances(ranking.by_instance.size());
  for (std::size_t resample = 0; resample < resamples; ++resample) {
    for (std::size_t& instance : instances) instance = any(engine);
    const std::vector<Placing> placings = ranker.placings(instances);
    for (std::size_t solver = 0; solver < placings.size(); ++solver) {
      scores[solver].push_back(placings[solver].score.value_or(0));
      ranks[solver].push_back(placings[solver].rank);
    }
  }
  for (std::size_t solver = 0; solver < scores.size(); ++solver) {
    if (!ranking.placings[solver].score) continue;
    ranking.placings[solver].score_interval = middle_of(std::move(scores[solver]));
    ranking.placings[solver].rank_interval = middle_of(std::move(ranks[solver]));
  }
}

Comparison compared(int first, int second, const std::vector<double>& leads) {
  Comparison comparison{first, second};
  for (const double lead : leads)
    ++(lead > 0 ? comparison.wins : lead < 0 ? comparison.losses : comparison.ties);
  const SignedRankTest test = signed_rank_test(leads);
  comparison.p = test.p;
  comparison.better = test.net_ranks > 0 ? first : second;
  return comparison;
}

}  // namespace

double rounded_score(double score) {
  return std::round(score * 1e9) / 1e9;
}

Ranking rank_solvers(ScoringRule rule, const std::vector<InstanceAttempts>& attempts_by_instance,
                     int solvers) {
  Ranking ranking{rule};
  std::vector<Scores> tie_seconds;
  std::vector<bool> is_judged(solvers, true);
  for (const InstanceAttempts& on_instance : attempts_by_instance) {
    auto scores = instance_scores(rule, on_instance);
    if (!scores) continue;
    ranking.by_instance.push_back(std::move(*scores));
    if (rule == ScoringRule::Solved) tie_seconds.push_back(tie_break_seconds(on_instance));
    for (int solver = 0; solver < solvers; ++solver) {
      if (traits_of(rule).times_a_run && !on_instance.by_solver[solver][0].timed)
        is_judged[solver] = false;
    }
  }
  const Ranker ranker(ranking, std::move(tie_seconds), std::move(is_judged));
  std::vector<std::size_t> all(ranking.by_instance.size());
  std::iota(all.begin(), all.end(), 0);
  ranking.placings = ranker.placings(all);
  if (all.size() > 1) add_intervals(ranking, ranker);
  ranking.order.resize(solvers);
  std::iota(ranking.order.begin(), ranking.order.end(), 0);
  std::ranges::stable_sort(ranking.order, {},
                           [&](int solver) { return ranking.placings[solver].rank; });
  return ranking;
}

std::optional<double> lead_of_first(ScoringRule rule, InstanceAttempts pair) {
  if (pair.by_solver.empty()) return std::nullopt;
  if (traits_of(rule).times_a_run) {
    // A third solver may hold the best known value. Use the best value of these two solvers as the
    // target.
    pair.best_known.reset();
    for (const SolverAttempts& attempts : pair.by_solver) {
      for (const Attempt& run : attempts) {
        if (run.objective && (!pair.best_known || run.objective < pair.best_known))
          pair.best_known = run.objective;
      }
    }
  }
  const Scores scores = instance_scores(rule, pair).value_or(Scores(2));
  return rounded_score((traits_of(rule).higher_is_better ? 1 : -1) * (scores[0] - scores[1]));
}

std::vector<Comparison> compare_pairs(const Ranking& ranking,
                                      const std::vector<InstanceAttempts>& attempts_by_instance) {
  return compare_leads(ranking, [&](int first, int second) {
    std::vector<double> leads;
    for (const InstanceAttempts& on_instance : attempts_by_instance) {
      if (const auto lead = lead_of_first(ranking.rule, head_to_head(on_instance, first, second)))
        leads.push_back(*lead);
    }
    return leads;
  });
}

std::vector<Comparison> compare_leads(const Ranking& ranking, const LeadsOfPair& leads_of) {
  std::vector<Comparison> comparisons;
  std::vector<double> p_values;
  for (auto first = ranking.order.begin(); first != ranking.order.end(); ++first) {
    for (auto second = first + 1; second != ranking.order.end(); ++second) {
      if (!ranking.placings[*second].score) continue;
      comparisons.push_back(compared(*first, *second, leads_of(*first, *second)));
      p_values.push_back(comparisons.back().p);
    }
  }
  const std::vector<double> adjusted = holm_adjusted(p_values);
  for (std::size_t pair = 0; pair < comparisons.size(); ++pair) {
    comparisons[pair].adjusted_p = adjusted[pair];
    if (adjusted[pair] > significance_level) comparisons[pair].better.reset();
  }
  return comparisons;
}

}  // namespace trackbench::leaderboard
