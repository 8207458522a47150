#include "harness/grading/stages.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "harness/grading/median.hpp"
#include "harness/results/gap.hpp"

namespace trackbench::harness {
namespace {

/// Added to both times of a lead, so that the start-up time of a process cannot decide a
/// comparison.
constexpr double allowance_seconds = 0.1;
/// Stand-ins for an objective: `no_answer` is worse than every real one, and `settling_answer` is
/// better.
constexpr Objective no_answer = INT64_MAX;
constexpr Objective settling_answer = -1;

/// Returns a run's improvements. If the run settled the instance (it reached the bound, or made a
/// claim that is not disproved), the last objective is `settling_answer`.
std::vector<Improvement> answers_of(const StoredRun& run, const StageRuns& known) {
  std::vector<Improvement> answers;
  if (!run.timing) return answers;
  const double end = run.timing->wall_seconds;
  if (run.outcome == RunOutcome::ClaimedInfeasible && !known.best_known)
    answers.push_back({end, settling_answer});
  if (!run.valid()) return answers;
  answers = run.timing->trace;
  if (answers.empty()) answers.push_back({end, *run.objective});
  if (*run.objective <= known.lower_bound) {
    answers.back().objective = settling_answer;
  } else if (run.claimed_status == Status::Optimal && run.objective == known.best_known) {
    answers.push_back({end, settling_answer});
  }
  return answers;
}

Objective final_answer(std::span<const Improvement> answers) {
  return answers.empty() ? no_answer : answers.back().objective;
}

/// Returns the lead of one run over another; above 1, the first run is better. If both end with the
/// same answer, the lead is the ratio of the times at which they found it. Otherwise the ratio uses
/// two other times: for the worse run, twice the time limit; for the better run, the time at which
/// it first beat the worse run's final answer.
double lead_of(std::span<const Improvement> one, std::span<const Improvement> other, double limit) {
  if (final_answer(one) > final_answer(other)) return 1 / lead_of(other, one, limit);
  if (one.empty()) return 1;
  const auto passing = std::ranges::find_if(
      one, [&](const Improvement& step) { return step.objective < final_answer(other); });
  const bool is_tie = passing == one.end();
  return ((is_tie ? other.back().seconds : 2 * limit) + allowance_seconds) /
         ((is_tie ? one.back() : *passing).seconds + allowance_seconds);
}

double percent_above(Objective value, Objective floor) {
  return 100 * static_cast<double>(value - floor) /
         static_cast<double>(std::max<Objective>(1, floor));
}

Showing showing_of(const std::vector<const StoredRun*>& runs, const StageRuns& known) {
  std::vector<double> seconds;
  std::vector<Objective> objectives;
  for (const StoredRun* run : runs) {
    const std::vector<Improvement> answers = answers_of(*run, known);
    seconds.push_back(final_answer(answers) == settling_answer ? answers.back().seconds : HUGE_VAL);
    objectives.push_back(run->valid() ? *run->objective : no_answer);
  }
  Showing showing;
  if (const double median = lower_median(seconds); median < HUGE_VAL)
    showing.seconds_to_settle = median;
  if (const Objective median = lower_median(objectives); median != no_answer)
    showing.objective = median;
  return showing;
}

/// For each seed, takes the preferred solver's smallest lead over any rival. Returns the median
/// over the seeds.
double median_lead(const StageRuns& runs, const BenchGradingOptions& options) {
  std::vector<double> leads;
  for (const StoredRun* run : runs.of_solver.at(options.prefer)) {
    double least = HUGE_VAL;
    for (const std::string& rival : options.over) {
      const StoredRun& other = *runs.of_solver.at(rival)[leads.size()];
      // There is no lead over a rival that does not support the instance.
      const double lead =
          other.outcome == RunOutcome::Unsupported
              ? 1
              : lead_of(answers_of(*run, runs), answers_of(other, runs), runs.time_limit);
      least = std::min(least, lead);
    }
    leads.push_back(least);
  }
  return lower_median(leads);
}

}  // namespace

GradingStage judge_stage(const StageRuns& runs, const BenchGradingOptions& options) {
  GradingStage stage{.score = HUGE_VAL};
  bool is_open = runs.best_known.has_value();
  bool was_tried = false;
  for (const auto& [solver, own] : runs.of_solver) {
    const Showing& showing = stage.solvers[solver] = showing_of(own, runs);
    for (const StoredRun* run : own) {
      is_open = is_open && final_answer(answers_of(*run, runs)) != settling_answer;
      was_tried = was_tried || run->outcome != RunOutcome::Unsupported;
    }
    if (!showing.objective) continue;
    stage.score = std::min(stage.score, 100 * primal_gap(*showing.objective, *runs.best_known));
    is_open = is_open && percent_above(*showing.objective, runs.lower_bound) >= options.above_bound;
  }
  stage.passes = is_open && was_tried && stage.score >= options.least_gap;
  if (options.prefer.empty()) return stage;
  stage.score = median_lead(runs, options);
  stage.passes = stage.score >= options.least_lead;
  return stage;
}

}  // namespace trackbench::harness
