// Branch and price, for the bound alone. The case with the least bound is split next. A certificate
// has to hold the prices of every case, so the tree stays small, and each split is chosen by trying
// several.
#include "solver/preferences/bounds/price_search.hpp"

namespace trackbench::solver::preferences {
namespace {

/// These keep the validator's check to a fraction of a second.
constexpr double most_steps_of_case = 6e7;
constexpr double most_steps_of_tree = 1.2e8;
constexpr std::size_t most_leaves = 48;
/// With more tracks, the linear program would have no rows left for prices.
constexpr std::size_t most_mixed_tracks = 500;
constexpr std::size_t tried_splits = 8;

SplitKey key_of(const Split& split) {
  return {split.kind, split.track, split.talk, split.block, split.room};
}

}  // namespace

void PriceSearch::advance(Objective enough, WorkBudget budget) {
  enough_ = enough;
  budget_ = std::move(budget);
  if (nodes_.empty()) begin();
  while (!is_exhausted_ && bound() < enough && !budget_.is_spent()) {
    const std::size_t leaf = weakest_leaf();
    BoundedCase& weakest = nodes_[leaf].bounded;
    if (!weakest.is_finished) {
      solver_->improve(weakest, enough);
    } else if (weakest.splits.empty() || !may_grow()) {
      is_exhausted_ = true;
    } else {
      split(leaf);
    }
  }
}

void PriceSearch::begin() {
  is_exhausted_ = instance_.blocks().empty() || instance_.rooms().empty();
  if (is_exhausted_) return;
  const auto alone =
      pricing_.emplace(instance_, most_steps_of_case, budget_).evaluate({}, {}, budget_);
  if (!alone || budget_.is_spent()) return;
  nodes_.push_back({{.bound = alone->bound}});
  is_exhausted_ = alone->plans.empty() || alone->plans.size() > most_mixed_tracks;
  if (!is_exhausted_) solver_.emplace(instance_, *pricing_, alone->plans, budget_);
}

Objective PriceSearch::bound() const {
  return nodes_.empty() ? 0 : std::min(enough_, points_of(nodes_[weakest_leaf()].bounded.bound));
}

std::size_t PriceSearch::weakest_leaf() const {
  const auto weakest = std::ranges::min_element(nodes_, {}, [](const CaseNode& node) {
    return node.first_child == 0 ? node.bounded.bound : INT64_MAX;
  });
  return weakest - nodes_.begin();
}

bool PriceSearch::may_grow() const {
  const std::size_t leaves = nodes_.size() / 2 + 2;
  return leaves <= most_leaves &&
         pricing_->steps() * static_cast<double>(leaves) <= most_steps_of_tree;
}

void PriceSearch::split(std::size_t leaf) {
  // Gains are in the unit of the prices. This much counts for a case that gains nothing.
  constexpr double least_gain = 20;
  const BoundedCase parent = nodes_[leaf].bounded;
  std::vector<Split> splits = parent.splits;
  // A split that gained elsewhere comes first, and one that did not comes last.
  std::ranges::stable_sort(splits, std::greater(), [&](const Split& split) {
    const auto found = gains_.find(key_of(split));
    return found == gains_.end() ? 10 * least_gain * least_gain : found->second;
  });
  splits.resize(std::min(splits.size(), tried_splits));
  std::array<BoundedCase, 2> best;
  double best_gain = 0;
  for (const Split& split : splits) {
    std::array<BoundedCase, 2> cases = {parent, parent};
    double gain = 1;
    for (const bool answer : {true, false}) {
      BoundedCase& part = cases[answer ? 0 : 1];
      part.answers.emplace_back(split, answer);
      solver_->improve(part, enough_);
      const bool is_closed = points_of(part.bound) >= enough_;
      const Objective reached = is_closed ? enough_ * PriceBound::unit : part.bound;
      gain *= least_gain + static_cast<double>(reached - parent.bound);
    }
    if (budget_.is_spent()) return;
    gains_[key_of(split)] = gain;
    if (gain > best_gain) {
      best_gain = gain;
      best = std::move(cases);
    }
    if (points_of(std::min(best[0].bound, best[1].bound)) >= enough_) break;
  }
  nodes_[leaf].first_child = nodes_.size();
  for (BoundedCase& part : best) nodes_.push_back({std::move(part)});
}

PriceBound PriceSearch::numbers() const {
  PriceBound numbers = pricing_->frame();
  list_cases(0, bound(), numbers.cases);
  return numbers;
}

/// Without the splits that this bound does not need.
void PriceSearch::list_cases(std::size_t node, Objective bound,
                             std::vector<PriceCase>& cases) const {
  const BoundedCase& bounded = nodes_[node].bounded;
  if (points_of(bounded.bound) >= bound)
    return cases.push_back(solver_ ? solver_->price_case(bounded) : PriceCase());
  const std::size_t child = nodes_[node].first_child;
  cases.push_back({.split = nodes_[child].bounded.answers.back().first});
  list_cases(child, bound, cases);
  list_cases(child + 1, bound, cases);
}

}  // namespace trackbench::solver::preferences
