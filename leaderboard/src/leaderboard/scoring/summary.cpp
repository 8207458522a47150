#include "leaderboard/scoring/summary.hpp"

#include <algorithm>
#include <cmath>

#include "leaderboard/scoring/rules.hpp"

namespace trackbench::leaderboard {

Summary summary_of(const InstanceAttempts& on_instance, int solver) {
  Summary summary;
  if (on_instance.by_solver.empty()) return summary;
  const SolverAttempts& attempts = on_instance.by_solver[solver];
  Mean objective;
  Mean seconds;
  Mean gap;
  Mean penalised;
  for (const Attempt& attempt : attempts) {
    summary.runs += attempt.was_given ? 1 : 0;
    if (on_instance.best_known) {
      gap.add(gap_percent(attempt.objective, *on_instance.best_known));
      if (attempt.timed) penalised.add(penalised_time(attempt, on_instance));
    }
    if (!attempt.objective) continue;
    ++summary.valid;
    summary.best = std::min(*attempt.objective, summary.best.value_or(*attempt.objective));
    objective.add(static_cast<double>(*attempt.objective));
    if (attempt.timed) seconds.add(time_of_last_schedule(attempt, on_instance));
  }
  summary.gap = gap.value();
  summary.penalised_seconds = penalised.value();
  if (summary.valid < summary.runs) return summary;
  summary.mean = objective.value();
  summary.seconds_to_best = seconds.value();
  if (summary.runs < 2) return summary;
  double squares = 0;
  for (const Attempt& attempt : attempts) {
    const double off = static_cast<double>(*attempt.objective) - *summary.mean;
    squares += off * off;
  }
  summary.deviation = std::sqrt(squares / (summary.runs - 1));
  return summary;
}

}  // namespace trackbench::leaderboard
