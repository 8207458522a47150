// Branch and price, used only for a lower bound. Column generation bounds each leaf of a branching
// tree. The leaves together cover all schedules, so the lowest of their bounds is a bound for the
// instance, and that leaf is split next. A certificate must store the prices of every leaf, so the
// tree has to stay small. Each split is therefore chosen by strong branching, which solves both
// children of several candidates.
#include "solver/preferences/bounds/branch_and_price.hpp"

namespace trackbench::solver::preferences {
namespace {

/// These limits keep the validator's check to a fraction of a second. Steps measure work, as
/// `TrackSubproblem::steps_for` estimates it.
constexpr double max_steps_of_leaf = 6e7;
constexpr double max_steps_of_tree = 1.2e8;
constexpr std::size_t max_leaves = 48;
/// Each track takes a row of the master problem, whose rows are limited. More tracks would leave
/// too few rows for the constraints that yield prices.
constexpr std::size_t max_master_tracks = 500;
constexpr std::size_t strong_branching_candidates = 8;

SplitKey key_of(const Split& split) {
  return {split.kind, split.track, split.talk, split.block, split.room};
}

}  // namespace

void BranchAndPrice::advance(Objective target, WorkBudget budget) {
  target_ = target;
  budget_ = std::move(budget);
  if (nodes_.empty()) begin();
  while (!is_exhausted_ && bound() < target && !budget_.is_spent()) {
    const std::size_t leaf = lowest_leaf();
    Branch& lowest = nodes_[leaf].branch;
    if (!lowest.is_finished) {
      column_generation_->improve(lowest, target);
    } else if (lowest.splits.empty() || !may_grow()) {
      is_exhausted_ = true;
    } else {
      split(leaf);
    }
  }
}

void BranchAndPrice::begin() {
  is_exhausted_ = instance_.blocks().empty() || instance_.rooms().empty();
  if (is_exhausted_) return;
  const auto unpriced =
      pricing_.emplace(instance_, max_steps_of_leaf, budget_).evaluate({}, {}, budget_);
  if (!unpriced || budget_.is_spent()) return;
  nodes_.push_back({{.bound = unpriced->bound}});
  is_exhausted_ = unpriced->patterns.empty() || unpriced->patterns.size() > max_master_tracks;
  if (!is_exhausted_) column_generation_.emplace(instance_, *pricing_, unpriced->patterns, budget_);
}

Objective BranchAndPrice::bound() const {
  return nodes_.empty() ? 0 : std::min(target_, points_of(nodes_[lowest_leaf()].branch.bound));
}

std::size_t BranchAndPrice::lowest_leaf() const {
  const auto lowest = std::ranges::min_element(nodes_, {}, [](const Node& node) {
    return node.first_child == 0 ? node.branch.bound : INT64_MAX;
  });
  return lowest - nodes_.begin();
}

bool BranchAndPrice::may_grow() const {
  const std::size_t leaves = nodes_.size() / 2 + 2;
  return leaves <= max_leaves &&
         pricing_->steps() * static_cast<double>(leaves) <= max_steps_of_tree;
}

void BranchAndPrice::split(std::size_t leaf) {
  // A split's score is the product of the amounts by which its two children raise the bound, in
  // price units. This constant is added to each amount, so that one amount of 0 does not make the
  // product 0.
  constexpr double least_gain = 20;
  const Branch parent = nodes_[leaf].branch;
  std::vector<Split> splits = parent.splits;
  // Try first the splits that scored well in other branches, and last those that scored badly.
  std::ranges::stable_sort(splits, std::greater(), [&](const Split& split) {
    const auto found = gains_.find(key_of(split));
    return found == gains_.end() ? 10 * least_gain * least_gain : found->second;
  });
  splits.resize(std::min(splits.size(), strong_branching_candidates));
  std::array<Branch, 2> best;
  double best_gain = 0;
  for (const Split& split : splits) {
    std::array<Branch, 2> children = {parent, parent};
    double gain = 1;
    for (const bool is_yes : {true, false}) {
      Branch& child = children[is_yes ? 0 : 1];
      child.decisions.emplace_back(split, is_yes);
      column_generation_->improve(child, target_);
      const bool is_closed = points_of(child.bound) >= target_;
      const Objective reached = is_closed ? target_ * PriceBound::unit : child.bound;
      gain *= least_gain + static_cast<double>(reached - parent.bound);
    }
    if (budget_.is_spent()) return;
    gains_[key_of(split)] = gain;
    if (gain > best_gain) {
      best_gain = gain;
      best = std::move(children);
    }
    if (points_of(std::min(best[0].bound, best[1].bound)) >= target_) break;
  }
  nodes_[leaf].first_child = nodes_.size();
  for (Branch& child : best) nodes_.push_back({std::move(child)});
}

PriceBound BranchAndPrice::price_bound() const {
  PriceBound result = pricing_->without_cases();
  list_cases(0, bound(), result.cases);
  return result;
}

/// Appends the subtree in preorder. A node whose own bound is high enough is written as a leaf.
void BranchAndPrice::list_cases(std::size_t node, Objective bound,
                                std::vector<PriceCase>& cases) const {
  const Branch& branch = nodes_[node].branch;
  if (points_of(branch.bound) >= bound)
    return cases.push_back(column_generation_ ? column_generation_->price_case(branch)
                                              : PriceCase());
  const std::size_t child = nodes_[node].first_child;
  cases.push_back({.split = nodes_[child].branch.decisions.back().first});
  list_cases(child, bound, cases);
  list_cases(child + 1, bound, cases);
}

}  // namespace trackbench::solver::preferences
