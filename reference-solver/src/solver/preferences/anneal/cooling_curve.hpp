#pragma once

#include <vector>

#include "solver/preferences/anneal/cost_model.hpp"

namespace trackbench::solver::preferences::annealing {

/// Maps the time within a cycle to a temperature. The search mostly decides whether to pay a cost c
/// while the temperature falls from about c to c / 10. The curve cools geometrically through these
/// ranges, for all costs that occur in the instance, and crosses the gaps between the ranges
/// quickly.
class CoolingCurve {
 public:
  explicit CoolingCurve(const CostModel& model);

  /// Time is measured in steps of equal length. Step 0 has the final (lowest) temperature, and step
  /// `steps()` has the highest.
  double steps() const { return time_below_.back(); }
  /// The temperature at a step.
  double at(double step) const;
  /// The approximate inverse of `at`, limited to the range from 1 to `steps()`.
  double step_of(double temperature) const;

 private:
  double log_final_temperature_ = 0;
  /// For each temperature level, counted from the lowest, the steps that are spent below it.
  std::vector<double> time_below_;
};

}  // namespace trackbench::solver::preferences::annealing
