#include "leaderboard/scoring/rules.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "base/text.hpp"

namespace trackbench::leaderboard {
namespace {

constexpr std::array<RuleTraits, 6> rule_traits = {{
    {"mean-rank", "Mean rank",
     "a run's rank among the other solvers' runs with its seed: valid before invalid, then the "
     "lower objective; ties share the average rank",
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

/// Caps a time at the limit. An answer in the grace period, or a submitted schedule, counts as
/// found at the limit.
double time_of(const Attempt& attempt, double seconds, const InstanceAttempts& on_instance) {
  return attempt.timed ? std::min(seconds, on_instance.time_limit) : on_instance.time_limit;
}

/// Returns what the other run adds to this run's rank: 1 if it is better, and 0.5 for a tie.
double rank_lost(const Attempt& own, const Attempt& other) {
  const auto cost = [](const Attempt& attempt) { return attempt.objective.value_or(INT64_MAX); };
  return cost(other) < cost(own) ? 1 : cost(other) == cost(own) ? 0.5 : 0;
}

double borda_point(const Attempt& own, const Attempt& other, const InstanceAttempts& on_instance,
                   bool complete) {
  if (!own.answers()) return 0;
  const auto merit = [&](const Attempt& attempt) {
    return std::tuple(attempt.answers(), -attempt.objective.value_or(0),
                      complete && attempt.proves);
  };
  if (merit(own) != merit(other)) return merit(own) > merit(other) ? 1 : 0;
  const double own_time = time_of(own, own.seconds, on_instance);
  const double other_time = time_of(other, other.seconds, on_instance);
  return complete && own_time + other_time > 0 ? other_time / (own_time + other_time) : 0.5;
}

double primal_integral(const Attempt& attempt, const InstanceAttempts& on_instance) {
  if (on_instance.time_limit <= 0) return 1;
  double area = 0;
  double since = 0;
  double gap = 1;
  for (const Improvement& step : attempt.trace) {
    const double now = time_of(attempt, step.seconds, on_instance);
    area += gap * (now - since);
    since = now;
    gap = primal_gap(step.objective, *on_instance.best_known);
  }
  return (area + gap * (on_instance.time_limit - since)) / on_instance.time_limit;
}

bool solves(const Attempt& attempt, const InstanceAttempts& on_instance) {
  return attempt.objective
             ? on_instance.best_is_optimal && attempt.objective == on_instance.best_known
             : attempt.proves;
}

template <typename ScoreOf>
double mean_over_runs(const SolverAttempts& attempts, const ScoreOf& score_of) {
  double sum = 0;
  for (const Attempt& attempt : attempts) sum += score_of(attempt);
  return sum / static_cast<double>(attempts.size());
}

/// Sums over the other solvers. Each contributes the mean score over the matched runs, so the
/// number of seeds does not matter.
template <typename ScoreOf>
double sum_over_opponents(const SolverAttempts& own, const InstanceAttempts& on_instance,
                          const ScoreOf& score_of) {
  double total = 0;
  for (const SolverAttempts& opponent : on_instance.by_solver) {
    if (&opponent == &own) continue;
    const auto pairs = matched_runs(own, opponent);
    double sum = 0;
    for (const auto& [one, other] : pairs) sum += score_of(*one, *other);
    total += sum / static_cast<double>(pairs.size());
  }
  return total;
}

double solver_score(ScoringRule rule, const SolverAttempts& own,
                    const InstanceAttempts& on_instance) {
  // There is no default case, so the compiler warns if a new rule is missing here.
  switch (rule) {
    case ScoringRule::MeanRank:
      return 1 + sum_over_opponents(own, on_instance, rank_lost);
    case ScoringRule::Borda:
    case ScoringRule::BordaIncomplete:
      return sum_over_opponents(own, on_instance, [&](const Attempt& one, const Attempt& other) {
        return borda_point(one, other, on_instance, rule == ScoringRule::Borda);
      });
    case ScoringRule::Par2:
      return mean_over_runs(own,
                            [&](const Attempt& run) { return penalised_time(run, on_instance); });
    case ScoringRule::PrimalIntegral:
      return mean_over_runs(own,
                            [&](const Attempt& run) { return primal_integral(run, on_instance); });
    case ScoringRule::Solved:
      return mean_over_runs(own,
                            [&](const Attempt& run) { return solves(run, on_instance) ? 1 : 0; });
  }
  throw InputError("there is no such scoring rule");
}

}  // namespace

const RuleTraits& traits_of(ScoringRule rule) {
  return rule_traits.at(static_cast<std::size_t>(rule));
}

std::optional<Scores> instance_scores(ScoringRule rule, const InstanceAttempts& on_instance) {
  if (on_instance.by_solver.empty() || (traits_of(rule).times_a_run && !on_instance.best_known)) {
    return std::nullopt;
  }
  Scores scores;
  for (const SolverAttempts& own : on_instance.by_solver)
    scores.push_back(solver_score(rule, own, on_instance));
  return scores;
}

Scores tie_break_seconds(const InstanceAttempts& on_instance) {
  Scores seconds;
  for (const SolverAttempts& own : on_instance.by_solver) {
    seconds.push_back(mean_over_runs(own, [&](const Attempt& run) {
      return solves(run, on_instance) ? time_of_last_schedule(run, on_instance)
                                      : on_instance.time_limit;
    }));
  }
  return seconds;
}

double time_of_last_schedule(const Attempt& attempt, const InstanceAttempts& on_instance) {
  return time_of(attempt, attempt.trace.empty() ? attempt.seconds : attempt.trace.back().seconds,
                 on_instance);
}

double penalised_time(const Attempt& attempt, const InstanceAttempts& on_instance) {
  return attempt.objective == on_instance.best_known ? time_of_last_schedule(attempt, on_instance)
                                                     : 2 * on_instance.time_limit;
}

double gap_percent(std::optional<Objective> objective, Objective best_known) {
  return objective ? 100 * primal_gap(*objective, best_known) : 100;
}

}  // namespace trackbench::leaderboard

namespace trackbench {

std::string_view to_string(ScoringRule rule) {
  return leaderboard::traits_of(rule).name;
}

std::vector<ScoringRule> scoring_rules_named(std::string_view names) {
  std::vector<std::string_view> known;
  known.reserve(leaderboard::rule_traits.size() + 1);
  for (const leaderboard::RuleTraits& traits : leaderboard::rule_traits)
    known.push_back(traits.name);
  known.emplace_back("all");
  std::vector<ScoringRule> rules;
  for (const std::string_view piece : split(names, ',')) {
    std::string name = lower_case(trim(piece));
    if (name == "par-2") name = "par2";
    if (std::find(known.begin(), known.end(), name) == known.end()) {
      throw InputError(in_quotes(piece) + " is no scoring rule. " + suggestion(name, known));
    }
    for (std::size_t position = 0; position < leaderboard::rule_traits.size(); ++position) {
      const auto rule = static_cast<ScoringRule>(position);
      const bool is_new = std::find(rules.begin(), rules.end(), rule) == rules.end();
      if (is_new && (name == "all" || name == known[position])) rules.push_back(rule);
    }
  }
  return rules;
}

}  // namespace trackbench
