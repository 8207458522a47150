// Each row becomes one or two pseudo-Boolean "at most" constraints with positive weights. A
// negative term -w·x is rewritten as w·(not x) - w.
#include "models/linear/linear_encoding.hpp"

#include <algorithm>
#include <cstdlib>

namespace trackbench::models {

LinearEncoding::LinearEncoding(const LinearModel& model, solver::Formula& formula)
    : formula_(formula) {
  model.for_each_variable([&](const Variable& variable) {
    variables_.emplace_back(variable.symbol, formula.new_variable());
    if (variable.cost > 0) costs_.push_back({variables_.back().second, variable.cost});
  });
  model.for_each_row([&](const LinearRow& row) {
    if (row.sense != Sense::AtLeast) require_at_most(row, 1);
    if (row.sense != Sense::AtMost) require_at_most(row, -1);
  });
}

void LinearEncoding::require_objective_at_most(Objective max_objective) {
  formula_.require_at_most(costs_, max_objective);
}

void LinearEncoding::require_at_most(const LinearRow& row, int sign) {
  std::vector<solver::WeightedLiteral> terms;
  std::int64_t limit = sign * row.bound;
  std::int64_t total = 0;
  std::int64_t lightest = INT32_MAX;
  for (const LinearTerm& term : row.terms) {
    const solver::Literal literal =
        std::ranges::lower_bound(variables_, term.variable, {},
                                 &std::pair<Symbol, solver::Literal>::first)
            ->second;
    const int weight = std::abs(term.coefficient);
    const bool is_negated = sign * term.coefficient < 0;
    terms.push_back({is_negated ? -literal : literal, weight});
    limit += is_negated ? weight : 0;
    total += weight;
    lightest = std::min<std::int64_t>(lightest, weight);
  }
  if (total <= limit) return;
  if (total - lightest > limit) return formula_.require_at_most(std::move(terms), limit);
  // The row is violated only if all of its literals are true, so one clause is enough.
  std::vector<solver::Literal> clause;
  clause.reserve(terms.size());
  for (const solver::WeightedLiteral& term : terms) clause.push_back(-term.literal);
  formula_.add_clause(clause);
}

}  // namespace trackbench::models
