#include "leaderboard/scoring/curves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>

#include "harness/grading/median.hpp"
#include "leaderboard/scoring/rules.hpp"

namespace trackbench::leaderboard {
namespace {

double gap_on(const InstanceAttempts& on_instance, Objective objective) {
  return gap_percent(objective, *on_instance.best_known);
}

double share_of_targets(const InstanceAttempts& on_instance, Objective objective) {
  constexpr std::array<double, 8> allowances = {0, 0.1, 0.3, 1, 3, 10, 30, 100};
  const double gap = gap_on(on_instance, objective) - 1e-12;
  return static_cast<double>(allowances.end() -
                             std::lower_bound(allowances.begin(), allowances.end(), gap)) /
         static_cast<double>(allowances.size());
}

/// Returns the mean of `measure` over instances and seeds, as a function of time. A run counts with
/// the value `start` until it has a schedule.
Curve mean_curve(const std::vector<InstanceAttempts>& attempts_by_instance, int solver,
                 double start, double (*measure)(const InstanceAttempts&, Objective)) {
  std::map<double, double> changes;
  int instances = 0;
  for (const InstanceAttempts& on_instance : attempts_by_instance) {
    if (!on_instance.best_known || on_instance.by_solver.empty()) continue;
    ++instances;
    const SolverAttempts& attempts = on_instance.by_solver[solver];
    for (const Attempt& attempt : attempts) {
      double before = start;
      for (const Improvement& step : attempt.trace) {
        const double after = measure(on_instance, step.objective);
        changes[std::min(step.seconds, on_instance.time_limit)] +=
            (after - before) / static_cast<double>(attempts.size());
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

/// Returns infinity if the run never reaches the best known value. Times below 1 ms count as 1 ms,
/// since they cannot be measured reliably.
double seconds_to_best_known(const Attempt& attempt, const InstanceAttempts& on_instance) {
  if (!attempt.timed || attempt.objective != on_instance.best_known) return HUGE_VAL;
  return std::max(0.001, time_of_last_schedule(attempt, on_instance));
}

double objective_and_one(const Attempt& attempt, const InstanceAttempts& /*on_instance*/) {
  return attempt.objective ? static_cast<double>(*attempt.objective) + 1 : HUGE_VAL;
}

using Cost = double (*)(const Attempt&, const InstanceAttempts&);

/// For each run of `solver`, returns the lowest cost of any solver with the same seed. A solver
/// that has no run with that seed counts with its median cost.
std::vector<double> least_costs(const InstanceAttempts& on_instance, int solver, Cost cost) {
  const SolverAttempts& own = on_instance.by_solver[solver];
  std::vector<double> least(own.size(), HUGE_VAL);
  for (const SolverAttempts& other : on_instance.by_solver) {
    std::vector<double> costs;
    for (const Attempt& attempt : other) costs.push_back(cost(attempt, on_instance));
    const double median = harness::lower_median(costs);
    for (std::size_t run = 0; run < own.size(); ++run) {
      const auto same = std::ranges::lower_bound(other, own[run].seed, {}, &Attempt::seed);
      const bool has_seed = same != other.end() && same->seed == own[run].seed;
      least[run] = std::min(least[run], has_seed ? cost(*same, on_instance) : median);
    }
  }
  return least;
}

/// Returns the number of instances as a function of the cost. With `as_profile`, it returns the
/// share of instances as a function of the ratio to the lowest cost.
Curve cumulated(const std::vector<InstanceAttempts>& attempts_by_instance, int solver, Cost cost,
                bool as_profile) {
  std::map<double, double> weights;
  int instances = 0;
  for (const InstanceAttempts& on_instance : attempts_by_instance) {
    if (!on_instance.best_known || on_instance.by_solver.empty()) continue;
    ++instances;
    const SolverAttempts& attempts = on_instance.by_solver[solver];
    const std::vector<double> least = as_profile ? least_costs(on_instance, solver, cost)
                                                 : std::vector<double>(attempts.size(), 1);
    for (std::size_t run = 0; run < attempts.size(); ++run) {
      const double own = cost(attempts[run], on_instance);
      if (own < HUGE_VAL) weights[own / least[run]] += 1 / static_cast<double>(attempts.size());
    }
  }
  Curve curve;
  if (as_profile) weights.try_emplace(1, 0);
  double sum = 0;
  for (const auto& [at, weight] : weights) {
    sum += weight;
    curve.push_back({at, as_profile ? sum / std::max(1, instances) : sum});
  }
  return curve;
}

}  // namespace

Curve instances_reached(const std::vector<InstanceAttempts>& attempts_by_instance, int solver) {
  return cumulated(attempts_by_instance, solver, seconds_to_best_known, false);
}

Curve time_profile(const std::vector<InstanceAttempts>& attempts_by_instance, int solver) {
  return cumulated(attempts_by_instance, solver, seconds_to_best_known, true);
}

Curve gap_profile(const std::vector<InstanceAttempts>& attempts_by_instance, int solver) {
  Curve curve = cumulated(attempts_by_instance, solver, objective_and_one, true);
  // Each step holds the ratio (objective + 1) / (lowest objective + 1). One minus its inverse is
  // the primal gap.
  for (Step& step : curve) step.seconds = 100 * (1 - 1 / step.seconds);
  return curve;
}

Curve targets_reached(const std::vector<InstanceAttempts>& attempts_by_instance, int solver) {
  return mean_curve(attempts_by_instance, solver, 0, share_of_targets);
}

Curve mean_primal_gap(const std::vector<InstanceAttempts>& attempts_by_instance, int solver) {
  return mean_curve(attempts_by_instance, solver, 100, gap_on);
}

Curve median_gap(const InstanceAttempts& on_instance, int solver) {
  if (on_instance.by_solver.empty()) return {};
  const SolverAttempts& attempts = on_instance.by_solver[solver];
  // The median run reaches an objective at the median of the times at which the runs reach it.
  std::multimap<Objective, std::pair<std::size_t, double>> steps_by_cost;
  for (std::size_t seed = 0; seed < attempts.size(); ++seed) {
    for (const Improvement& step : attempts[seed].trace) {
      steps_by_cost.insert(
          {step.objective, {seed, std::min(step.seconds, on_instance.time_limit)}});
    }
  }
  std::vector<double> reached(attempts.size(), std::numeric_limits<double>::infinity());
  Curve curve;
  for (const auto& [cost, step] : steps_by_cost) {
    reached[step.first] = step.second;
    const double median = harness::lower_median(reached);
    if (median > on_instance.time_limit || (!curve.empty() && median >= curve.back().seconds))
      continue;
    const double gap = gap_on(on_instance, cost);
    if (!curve.empty() && curve.back().value == gap) curve.pop_back();
    curve.push_back({median, gap});
  }
  std::reverse(curve.begin(), curve.end());
  return curve;
}

}  // namespace trackbench::leaderboard
