#include <algorithm>

#include <fmt/format.h>

#include "harness/bench/plan.hpp"

namespace trackbench::harness {

ProgressMeter::ProgressMeter(const BenchPlan& plan)
    : tallies_(plan.solvers.size()), total_(plan.total) {
  for (const PlannedRun& run : plan.pending) {
    ++tallies_[run.solver].left;
    tallies_[run.solver].limits_left += plan.limits_of(run).seconds;
  }
}

void ProgressMeter::add(std::size_t solver, const RunLimits& limits, double seconds) {
  const double limit = limits.nominal_seconds();
  Tally& tally = tallies_[solver];
  --tally.left;
  tally.limits_left = std::max(0.0, tally.limits_left - limit);
  tally.limits_done += limit;
  tally.seconds += seconds;
}

BenchProgress ProgressMeter::progress(double runs_at_a_time) const {
  std::size_t left = 0;
  double seconds = 0;
  for (const Tally& tally : tallies_) {
    left += tally.left;
    seconds += tally.limits_left * (tally.limits_done > 0 ? tally.seconds / tally.limits_done : 1);
  }
  BenchProgress progress{total_ - left, total_};
  if (runs_at_a_time > 0 && left > 0) {
    progress.seconds_left = seconds / std::min(runs_at_a_time, static_cast<double>(left));
  }
  return progress;
}

}  // namespace trackbench::harness

namespace trackbench {

std::string progress_text(const BenchProgress& progress) {
  constexpr std::size_t width = 20;
  const std::size_t full = width * progress.done / std::max<std::size_t>(progress.total, 1);
  std::string text = fmt::format("[{}{}] {}/{} runs", std::string(full, '#'),
                                 std::string(width - full, '-'), progress.done, progress.total);
  if (!progress.seconds_left) return text;
  const double seconds = *progress.seconds_left;
  return text + ", about " +
         (seconds < 100    ? fmt::format("{:.0f} s", seconds)
          : seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60)
                           : fmt::format("{:.1f} h", seconds / 3600)) +
         " left";
}

}  // namespace trackbench
