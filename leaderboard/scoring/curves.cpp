#include "scoring/curves.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <map>

#include "scoring/rules.hpp"

namespace trackbench::board {
namespace {

double share_of_targets(Seats missing_seats, Seats best_known) {
  constexpr std::array<Seats, 8> allowances = {0,   3,   10,   30,
                                               100, 300, 1000, std::numeric_limits<Seats>::max()};
  const auto* first_reached =
      std::lower_bound(allowances.begin(), allowances.end(), missing_seats - best_known);
  return static_cast<double>(allowances.end() - first_reached) / allowances.size();
}

/// The mean over instances and seeds of a measure that is `start` until a run has a schedule.
Curve mean_curve(const std::vector<Contest>& contests, int solver, double start,
                 double (*measure)(Seats, Seats)) {
  std::map<double, double> changes;
  int instances = 0;
  for (const Contest& contest : contests) {
    if (!contest.best_known || contest.heats.empty()) continue;
    ++instances;
    for (const Heat& heat : contest.heats) {
      double before = start;
      for (const Improvement& step : heat[solver].trace) {
        const double after = measure(step.missing_seats, *contest.best_known);
        changes[std::min(step.seconds, contest.time_limit)] +=
            (after - before) / static_cast<double>(contest.heats.size());
        before = after;
      }
    }
  }
  Curve curve = {{0, start}};
  for (const auto& [seconds, change] : changes) {
    curve.push_back({seconds, curve.back().value + change / instances});
  }
  return curve;
}

}  // namespace

Curve targets_reached(const std::vector<Contest>& contests, int solver) {
  return mean_curve(contests, solver, 0, share_of_targets);
}

Curve mean_primal_gap(const std::vector<Contest>& contests, int solver) {
  return mean_curve(contests, solver, 1, primal_gap);
}

Curve median_gap(const Contest& contest, int solver) {
  // The median reaches a cost when the middle one of the seeds' times for that cost has passed.
  std::multimap<Seats, std::pair<std::size_t, double>> steps_by_cost;
  for (std::size_t seed = 0; seed < contest.heats.size(); ++seed) {
    for (const Improvement& step : contest.heats[seed][solver].trace) {
      steps_by_cost.insert(
          {step.missing_seats, {seed, std::min(step.seconds, contest.time_limit)}});
    }
  }
  std::vector<double> reached(contest.heats.size(), std::numeric_limits<double>::infinity());
  Curve curve;
  for (const auto& [cost, step] : steps_by_cost) {
    reached[step.first] = step.second;
    std::vector<double> times = reached;
    const auto middle = times.begin() + (std::ssize(times) - 1) / 2;
    std::nth_element(times.begin(), middle, times.end());
    if (*middle > contest.time_limit || (!curve.empty() && *middle >= curve.back().seconds))
      continue;
    const auto gap = static_cast<double>(cost - *contest.best_known);
    if (!curve.empty() && curve.back().value == gap) curve.pop_back();
    curve.push_back({*middle, gap});
  }
  std::reverse(curve.begin(), curve.end());
  return curve;
}

}  // namespace trackbench::board
