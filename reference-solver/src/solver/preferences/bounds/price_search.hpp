#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "solver/preferences/bounds/case_solver.hpp"

namespace trackbench::solver::preferences {

/// The search for a price bound. It can be given more work at any time.
class PriceSearch {
 public:
  explicit PriceSearch(Instance instance) : instance_(std::move(instance)) {}
  PriceSearch(const PriceSearch&) = delete;
  PriceSearch& operator=(const PriceSearch&) = delete;

  /// Works until the bound is `enough`, which must never rise from call to call.
  void advance(Objective enough, WorkBudget budget);
  /// Whether it sees no further way to raise the bound.
  bool is_exhausted() const { return is_exhausted_; }

  Objective bound() const;
  /// For a bound above 0.
  PriceBound numbers() const;

 private:
  struct CaseNode {
    BoundedCase bounded;
    std::size_t first_child = 0;
  };

  void begin();
  std::size_t weakest_leaf() const;
  bool may_grow() const;
  void split(std::size_t leaf);
  void list_cases(std::size_t node, Objective bound, std::vector<PriceCase>& cases) const;

  const Instance instance_;
  WorkBudget budget_{0};
  Objective enough_ = 0;
  bool is_exhausted_ = false;
  std::optional<Pricing> pricing_;
  std::optional<CaseSolver> solver_;
  std::vector<CaseNode> nodes_;
  std::map<SplitKey, double> gains_;  ///< Of the last trial of each split.
};

}  // namespace trackbench::solver::preferences
