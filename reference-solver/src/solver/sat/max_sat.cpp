// Weighted MaxSAT by the core-guided method OLL (Andres et al., 2012). The SAT solver is first
// asked to satisfy all soft constraints. If it cannot, it returns an unsatisfiable core, of which
// at least one constraint must be violated. The smallest weight in the core is therefore
// unavoidable. That weight is subtracted from each member, and given to a new soft constraint: "at
// most one member of the core is violated". Once all remaining soft constraints can be satisfied,
// only unavoidable weight has been paid, so the model is optimal.
#include "solver/sat/max_sat.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace trackbench::solver {
namespace {

/// The soft constraint that at most `max_violations` literals of a core are false.
struct RelaxedCore {
  std::vector<Literal> literals;
  int max_violations = 0;
  int weight = 0;
};

Literal literal_of(const RelaxedCore& core, Formula& formula) {
  if (core.max_violations >= std::ssize(core.literals)) return Formula::yes;
  Formula::Counter violated = {Formula::yes};
  for (const Literal constraint : core.literals)
    formula.count(violated, -constraint, core.max_violations + 1);
  return -Formula::at_least(violated, core.max_violations + 1);
}

}  // namespace

SatAnswer minimise_violations(SoftConstraints soft, std::span<const Literal> hard_assumptions,
                              SatEngine& engine, const SatCall& solve) {
  std::map<Literal, RelaxedCore> core_of_literal;
  // Relaxed cores are added only after the next model. The cores found until then are disjoint, and
  // contain none of the new counters.
  std::vector<RelaxedCore> postponed;
  const auto is_in_core = [&](Literal literal) { return engine.is_in_core(literal); };
  for (;;) {
    std::erase_if(soft, [](const auto& constraint) {
      return constraint.second == 0 || constraint.first == Formula::yes ||
             constraint.first == Formula::no;
    });
    std::vector<Literal> assumptions(hard_assumptions.begin(), hard_assumptions.end());
    for (const auto& [constraint, weight] : soft) assumptions.push_back(constraint);
    const SatAnswer answer = solve(assumptions);
    if (answer == SatAnswer::Unknown) return answer;
    if (answer == SatAnswer::Satisfiable && postponed.empty()) break;
    if (answer == SatAnswer::Satisfiable) {
      for (RelaxedCore& core : std::exchange(postponed, {})) {
        const Literal constraint = literal_of(core, engine.formula());
        soft[constraint] = core.weight;
        core_of_literal[constraint] = std::move(core);
      }
      continue;
    }
    RelaxedCore new_core{.max_violations = 1, .weight = INT32_MAX};
    for (const auto& [constraint, weight] : soft) {
      if (!is_in_core(constraint)) continue;
      new_core.literals.push_back(constraint);
      new_core.weight = std::min(new_core.weight, weight);
    }
    if (new_core.literals.empty() || std::ranges::any_of(hard_assumptions, is_in_core))
      return answer;
    for (const Literal constraint : new_core.literals) {
      soft[constraint] -= new_core.weight;
      if (const auto known = core_of_literal.find(constraint); known != core_of_literal.end())
        postponed.push_back(
            {known->second.literals, known->second.max_violations + 1, new_core.weight});
    }
    postponed.push_back(std::move(new_core));
  }
  for (const auto& [constraint, weight] : soft) engine.formula().add_clause({constraint});
  return SatAnswer::Satisfiable;
}

}  // namespace trackbench::solver
