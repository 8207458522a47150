#include "scoring/rules.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>

#include <trackbench/detail/text.hpp>

namespace trackbench::board {
namespace {

constexpr std::array<RuleTraits, 6> rule_traits = {{
    {"mean-rank", "Mean rank",
     "on each instance and seed, valid before invalid, then fewer missing seats; ties share the "
     "average rank",
     false, false, false, 3},
    {"borda", "Borda",
     "a point for each opponent beaten on an instance, a confirmed proof counting as better; a "
     "tie splits the point by speed",
     true, true, false, 2},
    {"borda-incomplete", "Borda (incomplete)",
     "a point for each opponent beaten on an instance, and half a point for a tie", true, true,
     false, 2},
    {"par2", "PAR-2",
     "mean seconds to reach the best known value, a miss counting twice the time limit", false,
     false, true, 3},
    {"primal-integral", "Primal integral",
     "the gap to the best known value averaged over the time limit, from 0 (there at once) to 1 "
     "(no schedule)",
     false, false, true, 4},
    {"solved", "Solved",
     "instances brought to their known optimum or rightly called infeasible; less total time "
     "breaks ties",
     true, true, false, 2},
}};

/// An answer in the grace period counts as given at the limit, and an untimed one likewise.
double time_of(const Attempt& attempt, double seconds, const Contest& contest) {
  return attempt.timed ? std::min(seconds, contest.time_limit) : contest.time_limit;
}

double time_of_last_schedule(const Attempt& attempt, const Contest& contest) {
  return time_of(attempt, attempt.trace.empty() ? attempt.seconds : attempt.trace.back().seconds,
                 contest);
}

Scores ranks_in(const Heat& heat) {
  std::vector<double> costs;
  for (const Attempt& attempt : heat) {
    // Missing seats stay below 2^53, so a double holds them exactly.
    costs.push_back(attempt.missing_seats ? static_cast<double>(*attempt.missing_seats)
                                          : std::numeric_limits<double>::infinity());
  }
  return average_ranks(costs);
}

double borda_point(const Attempt& own, const Attempt& other, const Contest& contest,
                   bool complete) {
  if (!own.answers()) return 0;
  const auto merit = [&](const Attempt& attempt) {
    return std::tuple(attempt.answers(), -attempt.missing_seats.value_or(0),
                      complete && attempt.proves);
  };
  if (merit(own) != merit(other)) return merit(own) > merit(other) ? 1 : 0;
  const double own_time = time_of(own, own.seconds, contest);
  const double other_time = time_of(other, other.seconds, contest);
  return complete && own_time + other_time > 0 ? other_time / (own_time + other_time) : 0.5;
}

double borda_points(const Attempt& own, const Heat& heat, const Contest& contest, bool complete) {
  double points = 0;
  for (const Attempt& other : heat) {
    if (&other != &own) points += borda_point(own, other, contest, complete);
  }
  return points;
}

double penalised_time(const Attempt& attempt, const Contest& contest) {
  return attempt.missing_seats == contest.best_known ? time_of_last_schedule(attempt, contest)
                                                     : 2 * contest.time_limit;
}

double primal_integral(const Attempt& attempt, const Contest& contest) {
  if (contest.time_limit <= 0) return 1;
  double area = 0;
  double since = 0;
  double gap = 1;
  for (const Improvement& step : attempt.trace) {
    const double now = time_of(attempt, step.seconds, contest);
    area += gap * (now - since);
    since = now;
    gap = primal_gap(step.missing_seats, *contest.best_known);
  }
  return (area + gap * (contest.time_limit - since)) / contest.time_limit;
}

bool solves(const Attempt& attempt, const Contest& contest) {
  return attempt.missing_seats
             ? contest.best_is_optimal && attempt.missing_seats == contest.best_known
             : attempt.proves;
}

double attempt_score(ScoringRule rule, const Attempt& attempt, const Heat& heat,
                     const Contest& contest) {
  if (rule == ScoringRule::Par2) return penalised_time(attempt, contest);
  if (rule == ScoringRule::PrimalIntegral) return primal_integral(attempt, contest);
  if (rule == ScoringRule::Solved) return solves(attempt, contest) ? 1 : 0;
  return borda_points(attempt, heat, contest, rule == ScoringRule::Borda);
}

template <typename ScoresOfHeat>
Scores mean_over_heats(const Contest& contest, const ScoresOfHeat& scores_of) {
  Scores means(contest.heats.front().size());
  for (const Heat& heat : contest.heats) {
    const Scores scores = scores_of(heat);
    for (std::size_t solver = 0; solver < means.size(); ++solver) means[solver] += scores[solver];
  }
  for (double& mean : means) mean /= static_cast<double>(contest.heats.size());
  return means;
}

}  // namespace

const RuleTraits& traits_of(ScoringRule rule) {
  return rule_traits.at(static_cast<std::size_t>(rule));
}

std::optional<Scores> contest_scores(ScoringRule rule, const Contest& contest) {
  if (contest.heats.empty() || (traits_of(rule).times_a_run && !contest.best_known)) {
    return std::nullopt;
  }
  if (rule == ScoringRule::MeanRank) return mean_over_heats(contest, ranks_in);
  return mean_over_heats(contest, [&](const Heat& heat) {
    Scores scores;
    for (const Attempt& attempt : heat)
      scores.push_back(attempt_score(rule, attempt, heat, contest));
    return scores;
  });
}

Scores charged_seconds(const Contest& contest) {
  return mean_over_heats(contest, [&](const Heat& heat) {
    Scores seconds;
    for (const Attempt& attempt : heat) {
      seconds.push_back(solves(attempt, contest) ? time_of_last_schedule(attempt, contest)
                                                 : contest.time_limit);
    }
    return seconds;
  });
}

double primal_gap(Seats missing_seats, Seats best_known) {
  return static_cast<double>(missing_seats - best_known) / static_cast<double>(missing_seats + 1);
}

std::vector<double> average_ranks(const std::vector<double>& values) {
  std::vector<double> sorted = values;
  std::sort(sorted.begin(), sorted.end());
  std::vector<double> ranks;
  ranks.reserve(values.size());
  for (const double value : values) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
    ranks.push_back(static_cast<double>((first - sorted.begin()) + (last - sorted.begin()) + 1) /
                    2);
  }
  return ranks;
}

}  // namespace trackbench::board

namespace trackbench::detail {

std::string_view to_string(ScoringRule rule) {
  return board::traits_of(rule).name;
}

std::vector<ScoringRule> scoring_rules_named(std::string_view names) {
  std::vector<std::string_view> known;
  known.reserve(board::rule_traits.size() + 1);
  for (const board::RuleTraits& traits : board::rule_traits) known.push_back(traits.name);
  known.emplace_back("all");
  std::vector<ScoringRule> rules;
  for (const std::string_view piece : split(names, ',')) {
    std::string name = lower_case(trim(piece));
    if (name == "par-2") name = "par2";
    if (std::find(known.begin(), known.end(), name) == known.end()) {
      throw InputError(in_quotes(piece) + " is no scoring rule. " + suggestion(name, known));
    }
    for (std::size_t position = 0; position < board::rule_traits.size(); ++position) {
      const auto rule = static_cast<ScoringRule>(position);
      const bool is_new = std::find(rules.begin(), rules.end(), rule) == rules.end();
      if (is_new && (name == "all" || name == known[position])) rules.push_back(rule);
    }
  }
  return rules;
}

}  // namespace trackbench::detail
