#pragma once

#include "solver/search/control.hpp"

namespace trackbench::solver::seats {

/// The parameters of `anneal`, which parameters.cpp describes.
struct AnnealSettings {
  explicit AnnealSettings(const SearchControl& control)
      : heat(control.parameter("heat")),
        chill(control.parameter("chill")),
        first_cycle(control.parameter("first-cycle")),
        window(control.parameter("window")),
        chain(static_cast<std::size_t>(control.parameter("chain"))),
        aimed(control.parameter("aimed")),
        forcing(control.parameter("forcing")),
        rivals(control.parameter("rivals")),
        weight_step(control.parameter("weight-step")),
        repair_steps(static_cast<int>(control.parameter("repair-steps"))),
        is_guided(control.parameter("guide") == 1),
        selection(control.parameter("selection")) {}

  double heat;
  double chill;
  double first_cycle;
  double window;
  std::size_t chain;
  double aimed;
  double forcing;
  double rivals;
  double weight_step;
  int repair_steps;
  bool is_guided;
  double selection;
};

}  // namespace trackbench::solver::seats
