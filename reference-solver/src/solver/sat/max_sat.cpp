#include "solver/sat/max_sat.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace trackbench::solver {
namespace {

/// The wish that no more than so many of a set fail.
struct Allowance {
  std::vector<Literal> set;
  int failures = 0;
  int cost = 0;
};

Literal literal_of(const Allowance& allowance, Formula& formula) {
  if (allowance.failures >= std::ssize(allowance.set)) return Formula::yes;
  Formula::Counter failed = {Formula::yes};
  for (const Literal wish : allowance.set) formula.count(failed, -wish, allowance.failures + 1);
  return -Formula::at_least(failed, allowance.failures + 1);
}

}  // namespace

SatAnswer minimise_violations(SoftConstraints wishes, std::span<const Literal> givens,
                              SatEngine& engine, const SatCall& ask) {
  std::map<Literal, Allowance> allowances;
  // These wait for the next model, so that the sets found meanwhile are disjoint and simple.
  std::vector<Allowance> waiting;
  const auto is_in_core = [&](Literal literal) { return engine.is_in_core(literal); };
  for (;;) {
    std::erase_if(wishes, [](const auto& wish) {
      return wish.second == 0 || wish.first == Formula::yes || wish.first == Formula::no;
    });
    std::vector<Literal> assumptions(givens.begin(), givens.end());
    for (const auto& [wish, cost] : wishes) assumptions.push_back(wish);
    const SatAnswer answer = ask(assumptions);
    if (answer == SatAnswer::Unknown) return answer;
    if (answer == SatAnswer::Satisfiable && waiting.empty()) break;
    if (answer == SatAnswer::Satisfiable) {
      for (Allowance& allowance : std::exchange(waiting, {})) {
        const Literal wish = literal_of(allowance, engine.formula());
        wishes[wish] = allowance.cost;
        allowances[wish] = std::move(allowance);
      }
      continue;
    }
    Allowance clash{.failures = 1, .cost = INT32_MAX};
    for (const auto& [wish, cost] : wishes) {
      if (!is_in_core(wish)) continue;
      clash.set.push_back(wish);
      clash.cost = std::min(clash.cost, cost);
    }
    if (clash.set.empty() || std::ranges::any_of(givens, is_in_core)) return answer;
    for (const Literal wish : clash.set) {
      wishes[wish] -= clash.cost;
      if (const auto tight = allowances.find(wish); tight != allowances.end())
        waiting.push_back({tight->second.set, tight->second.failures + 1, clash.cost});
    }
    waiting.push_back(std::move(clash));
  }
  for (const auto& [wish, cost] : wishes) engine.formula().add_clause({wish});
  return SatAnswer::Satisfiable;
}

}  // namespace trackbench::solver
