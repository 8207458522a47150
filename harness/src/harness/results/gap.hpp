#pragma once

#include <trackbench/instance.hpp>

namespace trackbench::harness {

/// The primal gap, (objective - best known) / (objective + 1), which lies in [0, 1). The 1 in the
/// divisor keeps it defined if the objective is 0.
inline double primal_gap(Objective objective, Objective best_known) {
  return static_cast<double>(objective - best_known) / static_cast<double>(objective + 1);
}

}  // namespace trackbench::harness
