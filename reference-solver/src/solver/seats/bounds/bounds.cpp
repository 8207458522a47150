// The seating bound of `seats`, and the class that runs all its lower bounds in turn and keeps the
// best. bounds.hpp describes each function.
#include "solver/seats/bounds/bounds.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "schema/wording.hpp"

#include <trackbench/validator.hpp>

namespace trackbench::solver::seats {

std::vector<TrackId> tracks_of_series(const ReducedProblem& problem,
                                      const std::function<bool(int series)>& is_selected) {
  std::set<TrackId> tracks;
  for (int series = 0; series < problem.series_count; ++series) {
    const std::vector<TrackId>& own = problem.series_row(series).tracks;
    if (is_selected(series)) tracks.insert(own.begin(), own.end());
  }
  return {tracks.begin(), tracks.end()};
}

std::vector<std::int64_t> room_shortage_by_level(const ReducedProblem& problem) {
  std::vector<std::int64_t> shortage(problem.level_count());
  for (int series = 0; series < problem.series_count; ++series)
    shortage[problem.series[series].level] += problem.series_row(series).sessions;
  std::partial_sum(shortage.rbegin(), shortage.rend(), shortage.rbegin());
  for (int level = 0; level < problem.level_count(); ++level)
    shortage[level] -= problem.cells_reaching(level);
  return shortage;
}

Seats seating_bound_of(const ReducedProblem& problem) {
  const std::vector<std::int64_t> shortage = room_shortage_by_level(problem);
  Seats bound = 0;
  for (int level = 1; level < problem.level_count(); ++level)
    bound += std::max<std::int64_t>(0, shortage[level]) *
             (problem.level_seats[level] - problem.level_seats[level - 1]);
  return bound;
}

void Bounds::add_flow_bound(const std::function<bool()>& stop, std::int64_t max_visits) {
  if (max_visits <= visits_tried_ || infeasibility_ || (stop && stop())) return;
  if (std::exchange(visits_tried_, max_visits) == 0)
    infeasibility_ = find_staff_shortage(problem_, stop);
  if (infeasibility_ || (stop && stop())) return;
  std::optional<FlowBound> flow =
      flow_bound_of(problem_, stop, max_visits, SubgradientMethod::standard_steps(problem_) == 0);
  if (!flow) return;
  visits_tried_ = INT64_MAX;
  if (!flow->crowded_tracks.empty()) {
    infeasibility_ = {flow->crowded_tracks,
                      fmt::format("the sessions of {} outnumber the rooms that they may use in the "
                                  "blocks where they can be held",
                                  schema::Wording(problem_.instance).list(flow->crowded_tracks))};
  } else if (flow->value > value_) {
    value_ = flow->value;
    evidence_ = Evidence::FlowBound;
  }
  prices_ = std::move(flow->prices);
}

void Bounds::add_dual_bound(int steps, Seats target, const std::function<bool()>& stop) {
  if (infeasibility_ || (!dual_ && !SubgradientMethod::can_handle(problem_))) return;
  try {
    if (!dual_) dual_.emplace(problem_, prices_, stop);
  } catch (const Stopped&) {
    return;
  }
  dual_->run(steps, target, stop);
  // On an infeasible instance the dual is unbounded, so a bound above every objective is ignored.
  if (dual_->bound() > value_ && dual_->bound() <= objective_ceiling(problem_.instance)) {
    value_ = dual_->bound();
    evidence_ = Evidence::DualBound;
    dual_prices_ = dual_->rows().to_certificate_prices(dual_->best_prices());
  }
}

void Bounds::add_standard_bounds(Seats target, const std::function<bool()>& stop) {
  add_flow_bound(stop, standard_flow_visits);
  if (!dual_ && value_ < target)
    add_dual_bound(SubgradientMethod::standard_steps(problem_), target, stop);
}

Certificate Bounds::certificate() const {
  Certificate known{problem_.instance.digest(), Status::Unknown, evidence_, value_};
  if (evidence_ == Evidence::FlowBound) known.prices = prices_;
  if (evidence_ == Evidence::DualBound) known.dual_prices = dual_prices_;
  return known;
}

}  // namespace trackbench::solver::seats
