#pragma once

#include <trackbench/instance.hpp>

namespace trackbench::harness {

/// From 0 to under 1. The 1 in the divisor keeps it defined where the best known value is 0.
inline double primal_gap(Objective objective, Objective best_known) {
  return static_cast<double>(objective - best_known) / static_cast<double>(objective + 1);
}

}  // namespace trackbench::harness
