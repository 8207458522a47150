// Weighted MaxSAT by the core-guided method OLL (Andres et al., 2012). The SAT solver is asked for
// a model in which no literal with a weight is true. If there is none, it returns an unsatisfiable
// core: some literals of which at least one must be true. The smallest weight in the core is
// therefore unavoidable, and is added to the lower bound. It is subtracted from each member, and
// charged again to the new literals "at least two members are true", "at least three", and so on.
// The cost of every model stays the same. Once a model pays none of the remaining weights, it costs
// just the lower bound, and so is optimal.
//
// The heaviest weights are assumed first (stratification), so that the first cores raise the bound
// the most, and the models found on the way are good schedules.
#include "solver/sat/core_search.hpp"

#include <algorithm>
#include <utility>

namespace trackbench::solver {

CoreSearch::CoreSearch(SatEngine& engine, Costs costs, std::vector<Literal> hard_assumptions)
    : engine_(engine), costs_(std::move(costs)), hard_assumptions_(std::move(hard_assumptions)) {
  forbid_unaffordable();
  for (const auto& [literal, weight] : costs_.weights) engine_.freeze(literal);
  add_lighter_weights();
}

bool CoreSearch::add_lighter_weights() {
  must_charge_sums_ = true;
  if (!postponed_.empty()) return true;
  Objective lighter = 0;
  Objective heaviest = 0;
  for (const auto& [literal, weight] : costs_.weights) {
    heaviest = std::max(heaviest, weight);
    if (weight < least_assumed_weight_) lighter = std::max(lighter, weight);
  }
  least_assumed_weight_ = (lighter > 0 ? lighter : heaviest) / 3 + 1;
  return lighter > 0;
}

CoreSearch::Step CoreSearch::step(int max_conflicts, const Stop& stop) {
  if (costs_.constant > costs_.limit) return Step::Refuted;
  if (std::exchange(must_charge_sums_, false)) {
    for (const Sum& sum : std::exchange(postponed_, {})) {
      const Literal literal = at_least(sum.node, sum.count);
      engine_.freeze(literal);
      costs_.charge(literal, sum.weight);
      sums_.emplace(literal, sum);
    }
  }
  forbid_unaffordable();
  std::vector<Literal> core;
  for (const auto& [literal, weight] : costs_.weights) {
    if (weight >= least_assumed_weight_) core.push_back(literal);
  }
  std::ranges::stable_sort(core, std::greater(), [&](Literal one) { return costs_.weights[one]; });
  const SatAnswer answer = engine_.solve(assumptions_against(core), max_conflicts, stop);
  if (answer == SatAnswer::Unknown) return Step::Unknown;
  if (answer == SatAnswer::Satisfiable) return add_lighter_weights() ? Step::Model : Step::Optimum;

  if (std::ranges::any_of(hard_assumptions_, [&](Literal one) { return engine_.is_in_core(one); }))
    return Step::Refuted;
  std::erase_if(core, [&](Literal literal) { return !engine_.is_in_core(-literal); });
  if (core.empty()) {
    costs_.constant = costs_.limit + 1;
    return Step::Refuted;
  }
  shrink(core, stop);
  relax(core);
  return Step::Core;
}

void CoreSearch::keep_optimum() {
  lower_limit(costs_.constant);
  forbid_unaffordable();
}

void CoreSearch::forbid_unaffordable() {
  std::erase_if(costs_.weights, [&](const auto& entry) {
    if (costs_.can_afford(entry.second)) return false;
    engine_.formula().add_clause({-entry.first});
    return true;
  });
}

std::vector<Literal> CoreSearch::assumptions_against(std::span<const Literal> literals) const {
  std::vector<Literal> assumptions = hard_assumptions_;
  for (const Literal literal : literals) assumptions.push_back(-literal);
  return assumptions;
}

/// Tries to leave out each member, the lightest first. Smaller cores give smaller counters, and
/// more disjoint cores.
void CoreSearch::shrink(std::vector<Literal>& core, const Stop& stop) {
  constexpr int conflicts_per_member = 20;
  // A member that is needed makes the call satisfiable, and a whole model would take long.
  constexpr int further_decisions = 200;
  constexpr int most_failures = 30;
  int failures = 0;
  for (auto untried = std::ssize(core);
       untried > 0 && core.size() > 1 && failures < most_failures;) {
    std::vector<Literal> rest = core;
    rest.erase(rest.begin() + --untried);
    const auto is_in_core = [&](Literal literal) { return engine_.is_in_core(literal); };
    if (engine_.solve(assumptions_against(rest), conflicts_per_member, stop,
                      std::ssize(rest) + further_decisions) != SatAnswer::Unsatisfiable ||
        std::ranges::any_of(hard_assumptions_, is_in_core)) {
      ++failures;
      continue;
    }
    const auto is_needless = [&](Literal literal) { return !is_in_core(-literal); };
    untried -= std::count_if(rest.begin(), rest.begin() + untried, is_needless);
    std::erase_if(rest, is_needless);
    if (rest.empty()) return;
    core = std::move(rest);
  }
}

void CoreSearch::relax(const std::vector<Literal>& core) {
  Objective least = INT64_MAX;
  for (const Literal literal : core) least = std::min(least, costs_.weights[literal]);
  costs_.constant += least;
  engine_.formula().add_clause(core);
  for (const Literal literal : core) {
    if ((costs_.weights[literal] -= least) == 0) costs_.weights.erase(literal);
    // The next count of a sum can be true only if this one is, so it needed no charge until now.
    if (const auto found = sums_.extract(literal)) {
      const Sum& sum = found.mapped();
      if (sum.count < nodes_[sum.node].leaves)
        postponed_.push_back({sum.node, sum.count + 1, sum.weight});
    }
  }
  if (core.size() > 1) postponed_.push_back({add_tree(core), 2, least});
}

int CoreSearch::add_tree(std::span<const Literal> leaves) {
  if (leaves.size() == 1) {
    nodes_.push_back({.at_least = {leaves[0]}});
  } else {
    const int left = add_tree(leaves.first(leaves.size() / 2));
    const int right = add_tree(leaves.subspan(leaves.size() / 2));
    nodes_.push_back({static_cast<int>(leaves.size()), left, right});
  }
  return static_cast<int>(nodes_.size()) - 1;
}

Literal CoreSearch::at_least(int node, int count) {
  Node& own = nodes_[node];
  if (count == 0) return Formula::yes;
  if (count > own.leaves) return Formula::no;
  for (auto sum = static_cast<int>(own.at_least.size()) + 1; sum <= count; ++sum) {
    own.at_least.push_back(engine_.formula().new_variable());
    for (int left = 0; left <= sum; ++left) {
      engine_.formula().add_clause(
          {-at_least(own.left, left), -at_least(own.right, sum - left), own.at_least.back()});
    }
  }
  return own.at_least[count - 1];
}

}  // namespace trackbench::solver
