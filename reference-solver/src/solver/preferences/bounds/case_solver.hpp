#pragma once

#include <optional>
#include <vector>

#include "solver/preferences/bounds/plan_mixer.hpp"

namespace trackbench::solver::preferences {

/// A bound in the unit of the prices, as whole penalty points.
constexpr Objective points_of(Objective bound) {
  return (std::max<Objective>(bound, 0) + PriceBound::unit - 1) / PriceBound::unit;
}

/// Splits as the keys of a map.
using SplitKey = std::tuple<Split::Kind, TrackId, TalkId, BlockId, RoomId>;

/// A part of all schedules, with the best prices known for it.
struct BoundedCase {
  Answers answers;
  Objective bound = 0;  ///< In the unit of the prices.
  PlanMixer::RowPrices prices;
  double price_cap = 1;
  bool is_finished = false;  ///< Prices can do no more for it.
  /// Those that cut off its best mix of plans, with the most promising first.
  std::vector<Split> splits;
};

/// Finds good prices for one case after another, and keeps what it learns on the way.
class CaseSolver {
 public:
  /// The plans are each track's cheapest without prices.
  CaseSolver(const Instance& instance, Pricing& pricing, const std::vector<TrackPlan>& plans,
             WorkBudget& budget);

  /// Raises the case's bound as far as prices can, or until it is `enough` penalty points.
  void improve(BoundedCase& bounded, Objective enough);
  PriceCase price_case(const BoundedCase& bounded) const {
    return mixer_.price_case(bounded.prices);
  }

 private:
  bool add_plans(BoundedCase& bounded);
  bool tighten();
  bool add_clashes(bool of_talks);
  bool mend_miscounts(double most_steps);
  std::vector<Split> splits_of_mix(const Answers& answers) const;

  const Instance& instance_;
  Pricing& pricing_;
  WorkBudget& budget_;
  PlanMixer mixer_;
  /// Talks of one track and kind cannot be told apart by any cost or price.
  Table<TalkId, int> kinds_;
  int kind_count_ = 0;
};

}  // namespace trackbench::solver::preferences
