#pragma once

#include <vector>

#include "solver/preferences/bounds/master_problem.hpp"

namespace trackbench::solver::preferences {

/// Converts a bound from price units (thousandths) to penalty points, rounding up.
constexpr Objective points_of(Objective bound) {
  return (std::max<Objective>(bound, 0) + PriceBound::unit - 1) / PriceBound::unit;
}

/// The fields of a Split, as the key of a map.
using SplitKey = std::tuple<Split::Kind, TrackId, TalkId, BlockId, RoomId>;

/// A node of the branching tree: the schedules that satisfy its decisions, with the best prices
/// found for them. A certificate calls it a case.
struct Branch {
  Decisions decisions;
  Objective bound = 0;  ///< In price units.
  MasterProblem::RowPrices prices;
  double price_cap = 1;      ///< The limit on each price (see master_problem.cpp).
  bool is_finished = false;  ///< Column generation cannot raise the bound further.
  /// The splits that cut off the fractional solution of the master problem, most promising first.
  std::vector<Split> splits;
};

/// Computes the bounds of branches. All branches share the columns and rows of one master problem.
class ColumnGeneration {
 public:
  /// `patterns` holds each track's cheapest pattern when all prices are 0.
  ColumnGeneration(const Instance& instance, Pricing& pricing,
                   const std::vector<TrackPattern>& patterns, WorkBudget& budget);

  /// Raises the branch's bound as far as possible, or until it reaches `target` penalty points.
  void improve(Branch& branch, Objective target);
  PriceCase price_case(const Branch& branch) const { return master_.price_case(branch.prices); }

 private:
  bool add_columns(Branch& branch);
  bool tighten();
  bool add_clashes(bool of_talks);
  bool correct_miscounts(double max_steps);
  std::vector<Split> branching_candidates(const Decisions& decisions) const;

  const Instance& instance_;
  Pricing& pricing_;
  WorkBudget& budget_;
  MasterProblem master_;
  /// Talks have the same class if they belong to one track, and no cost or price distinguishes
  /// them.
  Table<TalkId, int> talk_classes_;
  int class_count_ = 0;
};

}  // namespace trackbench::solver::preferences
