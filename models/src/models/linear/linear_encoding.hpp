#pragma once

#include <vector>

#include "models/linear/linear_model.hpp"
#include "solver/sat/formula.hpp"

namespace trackbench::models {

/// A linear model whose variables are all binary, and whose costs are 0 or more, as clauses.
class LinearEncoding {
 public:
  /// The model has been measured.
  LinearEncoding(const LinearModel& model, solver::Formula& formula);

  void require_objective_at_most(Objective most);
  /// The variables of the model, with theirs in the formula.
  const std::vector<std::pair<Symbol, solver::Literal>>& variables() const { return variables_; }

 private:
  void require_at_most(const LinearRow& row, int sign);

  solver::Formula& formula_;
  std::vector<std::pair<Symbol, solver::Literal>> variables_;
  std::vector<solver::WeightedLiteral> costs_;
};

}  // namespace trackbench::models
