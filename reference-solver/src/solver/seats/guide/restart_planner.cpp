// Chooses the settings of each restart from belief propagation. No single temperature suits all
// instances, so several kinds of restart take turns, and the most successful kind gets extra turns.
// Later restarts anneal for longer.
#include "solver/seats/guide/restart_planner.hpp"

#include <algorithm>

namespace trackbench::solver::seats {

RestartPlanner::RestartPlanner(int sessions, double sweep_cost, bool has_slow_cycles)
    : sessions_(sessions), sweep_cost_(sweep_cost) {
  if (has_slow_cycles) kinds_.push_back({0.6, true});
}

Restart RestartPlanner::next(double affordable_sweeps, double moves_left, double gap) {
  double work = 0;
  for (const Kind& kind : kinds_) work += kind.work;
  is_favoured_ = made_ >= kinds_.size() && favoured_work_ < work;
  kind_ = is_favoured_ ? favourite_
                       : std::ranges::min_element(kinds_, {}, &Kind::work) - kinds_.begin();
  // If the first restart has ended far above the bound, the other quick kinds are likely to, too.
  if (made_ == 1 && gap > 0.15 && kinds_.back().is_slow) kind_ = kinds_.size() - 1;
  const Kind& kind = kinds_[kind_];
  Restart restart{
      .marginal_temperature = kind.marginal_temperature,
      .start_temperature = kind.is_slow ? 0.5 : std::max(0.25, 2 * kind.marginal_temperature),
      .is_slow = kind.is_slow};
  // The first restart is short, so that a valid schedule is found early.
  restart.sweeps = static_cast<int>(std::min(affordable_sweeps / 4, made_ == 0 ? 250.0 : 1000.0));

  const double growth = 1 + static_cast<double>(made_++) * 0.05;
  restart.cycle_length = std::max(10'000 * restart.marginal_temperature * growth * sessions_,
                                  restart.sweeps * sweep_cost_ / 10);
  if (kind.is_slow) restart.cycle_length = std::min(30'000 * growth * sessions_, moves_left / 2);
  return restart;
}

void RestartPlanner::record(double work, bool has_improved) {
  (is_favoured_ ? favoured_work_ : kinds_[kind_].work) += work;
  if (has_improved) favourite_ = kind_;
}

}  // namespace trackbench::solver::seats
