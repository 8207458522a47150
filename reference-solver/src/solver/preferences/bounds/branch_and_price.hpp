#pragma once

#include <map>
#include <optional>
#include <vector>

#include "solver/preferences/bounds/column_generation.hpp"

namespace trackbench::solver::preferences {

/// The search for a price bound of `preferences`. It can be paused and resumed.
class BranchAndPrice {
 public:
  explicit BranchAndPrice(Instance instance) : instance_(std::move(instance)) {}
  BranchAndPrice(const BranchAndPrice&) = delete;
  BranchAndPrice& operator=(const BranchAndPrice&) = delete;

  /// Works until the bound reaches `target` or the budget is spent. `target` must never rise from
  /// one call to the next.
  void advance(Objective target, WorkBudget budget);
  /// Whether more work would not raise the bound.
  bool is_exhausted() const { return is_exhausted_; }

  Objective bound() const;
  /// The data for a certificate. `bound()` must be above 0.
  PriceBound price_bound() const;

 private:
  struct Node {
    Branch branch;
    std::size_t first_child = 0;  ///< 0 for a leaf. The second child follows the first.
  };

  void begin();
  std::size_t lowest_leaf() const;
  bool may_grow() const;
  void split(std::size_t leaf);
  void list_cases(std::size_t node, Objective bound, std::vector<PriceCase>& cases) const;

  const Instance instance_;
  WorkBudget budget_{0};
  Objective target_ = 0;
  bool is_exhausted_ = false;
  std::optional<Pricing> pricing_;
  std::optional<ColumnGeneration> column_generation_;
  std::vector<Node> nodes_;
  std::map<SplitKey, double> gains_;  ///< The score of each split when it was last tried.
};

}  // namespace trackbench::solver::preferences
