#pragma once

#include <span>
#include <vector>

#include "solver/search/work_budget.hpp"
#include "solver/seats/bounds/relaxed_rows.hpp"

namespace trackbench::solver::seats {

/// The problem with a price in place of each rule that ties series together, so that each series
/// chooses its blocks alone. Every series must have enough holdable blocks.
class Lagrangian {
 public:
  /// Throws Stopped.
  Lagrangian(const ReducedProblem& problem, const Stop& stop);

  const RelaxedRows& rows() const { return rows_; }

  /// The bound that these prices give, in seats. `excess` becomes how far the series' choices
  /// overdraw each row.
  double evaluate(std::span<const double> prices, std::span<double> excess);

 private:
  /// Whether a session is only priced, or also entered in the excess.
  enum class Use : bool { Trial, Taken };
  struct Offer {
    double price_per_talk;
    int unit;
    auto operator<=>(const Offer&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  void rank_rooms(int block);
  double choose_blocks(int series);
  double rent(int series, int block, Use use);
  double room_rent(int series, int block, Use use);
  double staff_rent(int series, int block, Use use);
  double talk_rent(int series, int block, Use use);
  /// These call `visit(row, times)` for each row that a duty or a unit draws on.
  template <typename Visit>
  void for_duty_rows(int person, int series, int block, const Visit& visit) const;
  template <typename Visit>
  void for_unit_rows(int unit, int block, const Visit& visit) const;

  const ReducedProblem& problem_;
  RelaxedRows rows_;
  std::vector<RoomId> largest_first_;
  std::vector<double> capacities_;
  std::vector<int> large_enough_;  ///< How many rooms are, for each series.
  std::vector<int> fewest_talks_;  ///< In a session of each series.
  std::vector<std::vector<int>> staff_talks_of_unit_;
  std::vector<std::vector<int>> staff_talks_of_person_;
  std::vector<std::vector<int>> units_of_series_;
  std::vector<std::vector<int>> sets_;
  std::vector<char> is_capped_;
  Lists<int> holdable_;

  std::span<const double> prices_;
  std::span<double> excess_;
  /// By block and rank: the best open room among the larger ones, and among the others.
  std::vector<std::pair<int, int>> best_rooms_;
  std::vector<double> rents_;
  std::vector<Offer> offers_;
  std::vector<int> chosen_;
};

}  // namespace trackbench::solver::seats
