#pragma once

#include "search/run.hpp"

namespace trackbench::solver {

/// The parameters of `anneal`, which search/parameters.cpp describes.
struct AnnealSettings {
  explicit AnnealSettings(const Run& run)
      : heat(run.parameter("heat")),
        chill(run.parameter("chill")),
        first_cycle(run.parameter("first-cycle")),
        window(run.parameter("window")),
        chain(static_cast<std::size_t>(run.parameter("chain"))),
        aimed(run.parameter("aimed")),
        forcing(run.parameter("forcing")),
        rivals(run.parameter("rivals")),
        weight_step(run.parameter("weight-step")),
        calming(run.parameter("calming")),
        repair_steps(static_cast<int>(run.parameter("repair-steps"))),
        prunes_blocks(run.parameter("prune-blocks") == 1),
        selection(run.parameter("selection")) {}

  double heat;
  double chill;
  double first_cycle;
  double window;
  std::size_t chain;
  double aimed;
  double forcing;
  double rivals;
  double weight_step;
  double calming;
  int repair_steps;
  bool prunes_blocks;
  double selection;
};

}  // namespace trackbench::solver
