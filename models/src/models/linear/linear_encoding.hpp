#pragma once

#include <vector>

#include "models/linear/linear_model.hpp"
#include "solver/sat/formula.hpp"

namespace trackbench::models {

/// Encodes a linear model as CNF. All variables must be binary, and no cost may be negative.
class LinearEncoding {
 public:
  /// `model.measure()` must have been called.
  LinearEncoding(const LinearModel& model, solver::Formula& formula);

  void require_objective_at_most(Objective max_objective);
  /// Each variable of the model with its SAT variable, in ascending order.
  const std::vector<std::pair<Symbol, solver::Literal>>& variables() const { return variables_; }

 private:
  /// Encodes sign × row ≤ sign × bound.
  void require_at_most(const LinearRow& row, int sign);

  solver::Formula& formula_;
  std::vector<std::pair<Symbol, solver::Literal>> variables_;
  std::vector<solver::WeightedLiteral> costs_;
};

}  // namespace trackbench::models
