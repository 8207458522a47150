#pragma once

#include "solver/search/control.hpp"

namespace trackbench::solver::seats {

/// The tuning parameters of the annealer. solver/parameters.cpp has their defaults and meanings.
struct AnnealSettings {
  explicit AnnealSettings(const SearchControl& control)
      : start_temperature(control.parameter("heat")),
        final_temperature(control.parameter("chill")),
        first_cycle(control.parameter("first-cycle")),
        window(control.parameter("window")),
        chain(static_cast<std::size_t>(control.parameter("chain"))),
        targeted_share(control.parameter("aimed")),
        forcing_share(control.parameter("forcing")),
        competitor_share(control.parameter("rivals")),
        weight_step(control.parameter("weight-step")),
        repair_steps(static_cast<int>(control.parameter("repair-steps"))),
        is_guided(control.parameter("guide") == 1),
        selection(control.parameter("selection")) {}

  double start_temperature;  ///< In seat gaps (see anneal.cpp), like the final temperature.
  double final_temperature;
  double first_cycle;
  double window;
  std::size_t chain;
  double targeted_share;
  double forcing_share;
  double competitor_share;
  double weight_step;
  int repair_steps;
  bool is_guided;
  double selection;
};

}  // namespace trackbench::solver::seats
