// Chooses the settings of each restart from belief propagation. No single temperature suits all
// instances, so three kinds of restart take turns, and the most successful kind gets extra turns.
// Later restarts anneal for longer.
#include "solver/seats/guide/restart_planner.hpp"

#include <algorithm>
#include <numeric>

namespace trackbench::solver::seats {

Restart RestartPlanner::next(double affordable_sweeps) {
  is_favoured_ = made_ >= marginal_temperatures.size() &&
                 favoured_work_ < std::accumulate(work_.begin(), work_.end(), 0.0);
  kind_ = is_favoured_ ? favourite_ : std::ranges::min_element(work_) - work_.begin();
  Restart restart{.marginal_temperature = marginal_temperatures[kind_],
                  .start_temperature = std::max(0.25, 2 * marginal_temperatures[kind_])};
  // The first restart is short, so that a valid schedule is found early.
  restart.sweeps = static_cast<int>(std::min(affordable_sweeps / 4, made_ == 0 ? 250.0 : 1000.0));

  const double growth = 1 + static_cast<double>(made_++) * 0.05;
  restart.cycle_length = std::max(10'000 * restart.marginal_temperature * growth * sessions_,
                                  restart.sweeps * sweep_cost_ / 10);
  return restart;
}

void RestartPlanner::record(double work, bool has_improved) {
  (is_favoured_ ? favoured_work_ : work_[kind_]) += work;
  if (has_improved) favourite_ = kind_;
}

}  // namespace trackbench::solver::seats
