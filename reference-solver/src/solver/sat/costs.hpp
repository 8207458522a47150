#pragma once

#include <initializer_list>
#include <map>
#include <vector>

#include <trackbench/objective.hpp>

#include "solver/sat/formula.hpp"

namespace trackbench::solver {

/// The objective of a MaxSAT problem: a constant, plus the weight of each literal that is true. All
/// weights are positive, so the constant is a lower bound.
struct Costs {
  Objective constant = 0;
  std::map<Literal, Objective> weights;
  /// Only the models that cost at most this much are of interest.
  Objective limit = INT64_MAX / 2;

  /// Adds the weight to the cost of the models in which the literal is true. A weight below 1 is
  /// ignored.
  void charge(Literal literal, Objective weight);
  /// False if no model within the limit can pay this weight on top of the constant.
  bool can_afford(Objective weight) const { return weight <= limit - constant; }
};

/// A cost that is paid once if any of several conditions holds. It gets a variable only if it needs
/// one. If the cost is not affordable, its conditions are forbidden instead.
class Charge {
 public:
  Charge(Formula& formula, Costs& costs, Objective weight)
      : formula_(formula), costs_(costs), weight_(weight) {}

  /// Adds the condition that all these literals are true.
  void when(std::initializer_list<Literal> literals);
  /// True in every model that meets one of the conditions.
  Literal literal() const { return literal_; }

 private:
  Formula& formula_;
  Costs& costs_;
  Objective weight_;
  Literal literal_ = Formula::no;
};

/// Charges for a choice between options of which at most one is true. There is one variable for
/// each distinct cost, which says that the choice costs at least that much. An unsatisfiable core
/// then needs one literal for the choice, and not one for each option.
void charge_choice(Formula& formula, Costs& costs, std::vector<WeightedLiteral> options);

}  // namespace trackbench::solver
