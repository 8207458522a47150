#include "solver/sat/costs.hpp"

#include <algorithm>

namespace trackbench::solver {

void Costs::charge(Literal literal, Objective weight) {
  if (literal == Formula::no || weight <= 0) return;
  if (literal == Formula::yes) {
    constant += weight;
    return;
  }
  // Every model pays for either a literal or its negation.
  if (const auto negation = weights.find(-literal); negation != weights.end()) {
    const Objective certain = std::min(weight, negation->second);
    constant += certain;
    weight -= certain;
    if ((negation->second -= certain) == 0) weights.erase(negation);
  }
  if (weight > 0) weights[literal] += weight;
}

void Charge::when(std::initializer_list<Literal> literals) {
  if (literal_ == Formula::yes || std::ranges::count(literals, Formula::no) > 0) return;
  if (literal_ == Formula::no && costs_.can_afford(weight_)) {
    const bool is_certain = std::ranges::count(literals, Formula::yes) == std::ssize(literals);
    literal_ = is_certain ? Formula::yes : formula_.new_variable();
    costs_.charge(literal_, weight_);
  }
  std::vector<Literal> clause = {literal_};
  for (const Literal literal : literals) clause.push_back(-literal);
  formula_.add_clause(clause);
}

void charge_choice(Formula& formula, Costs& costs, std::vector<WeightedLiteral> options) {
  std::erase_if(options, [](const WeightedLiteral& option) {
    return option.literal == Formula::no || option.weight == 0;
  });
  std::ranges::stable_sort(options, {}, &WeightedLiteral::weight);
  Objective reached = 0;
  Literal costs_as_much = Formula::yes;
  for (const auto& [option, cost] : options) {
    if (cost > reached) {
      const Literal cheaper = costs_as_much;
      costs_as_much = formula.new_variable();
      formula.add_clause({-costs_as_much, cheaper});
      costs.charge(costs_as_much, cost - reached);
      reached = cost;
    }
    formula.add_clause({-option, costs_as_much});
  }
}

}  // namespace trackbench::solver
