#pragma once

#include <span>
#include <vector>

#include "solver/search/work_budget.hpp"
#include "solver/seats/bounds/relaxed_rows.hpp"

namespace trackbench::solver::seats {

/// The Lagrangian function of `seats`: the lower bound that given prices on the RelaxedRows yield.
/// Every series must have at least as many eligible blocks as sessions.
class Lagrangian {
 public:
  /// Throws Stopped if `stop` returns true.
  Lagrangian(const ReducedProblem& problem, const Stop& stop);

  const RelaxedRows& rows() const { return rows_; }

  /// Returns the bound, in seats. `subgradient` receives, for each row, its usage in the optimal
  /// solution of the relaxation minus its right-hand side.
  double evaluate(std::span<const double> prices, std::span<double> subgradient);

 private:
  /// Whether a session's cost is only computed, or its usage is also added to the subgradient.
  enum class Use : bool { Evaluate, Select };
  struct PricedUnit {
    double price_per_talk;
    int unit;
    auto operator<=>(const PricedUnit&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  void rank_rooms(int block);
  double choose_blocks(int series);
  double session_cost(int series, int block, Use use);
  double room_cost(int series, int block, Use use);
  double staff_cost(int series, int block, Use use);
  double talk_cost(int series, int block, Use use);
  /// These call `visit(row, coefficient)` for each row in which the duty or the unit appears.
  template <typename Visit>
  void for_duty_rows(int person, int series, int block, const Visit& visit) const;
  template <typename Visit>
  void for_unit_rows(int unit, int block, const Visit& visit) const;

  const ReducedProblem& problem_;
  RelaxedRows rows_;
  std::vector<RoomId> largest_first_;
  std::vector<double> capacities_;
  std::vector<int> large_enough_;  ///< For each series, how many rooms are large enough.
  std::vector<int> min_talks_;     ///< For each series, the fewest talks that a session must hold.
  std::vector<std::vector<int>> staff_talks_of_unit_;
  std::vector<std::vector<int>> staff_talks_of_person_;
  std::vector<std::vector<int>> units_of_series_;
  std::vector<std::vector<int>> block_sets_;
  std::vector<char> is_capped_;
  Lists<int> eligible_blocks_;

  std::span<const double> prices_;
  std::span<double> subgradient_;
  /// By block and by position k in `largest_first_`: the best open room before k, and the best one
  /// from k on.
  std::vector<std::pair<int, int>> best_rooms_;
  std::vector<double> block_costs_;
  std::vector<PricedUnit> priced_units_;
  std::vector<int> chosen_;
};

}  // namespace trackbench::solver::seats
