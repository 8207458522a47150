#pragma once

#include <array>
#include <cstddef>

namespace trackbench::solver::seats {

/// One piece of advice, and the annealing that follows it.
struct Round {
  double chill = 0;  ///< In seat gaps, at which the beliefs are made whole.
  int sweeps = 0;

  double heat = 0;  ///< Likewise, at which the annealing starts.
  double moves = 0;
};

/// Plans the rounds. Cold advice needs little mending, and is best where a schedule can meet the
/// bound or nearly so. Where series contradict each other, it never settles, and warm advice with a
/// long annealing is better. The kind that has set the last record gets half of the work extra.
class Rounds {
 public:
  /// With fewer left in the budget, annealing alone makes better use of it.
  static constexpr double fewest_affordable_sweeps = 400;

  Rounds(int sessions, double sweep_cost) : sessions_(sessions), sweep_cost_(sweep_cost) {}

  Round next(double affordable_sweeps);
  /// The work is in moves.
  void note(double work, bool is_record);

 private:
  static constexpr std::array<double, 3> chills = {0.22, 0.08, 0.6};

  int sessions_;
  double sweep_cost_;
  std::size_t made_ = 0;
  std::size_t kind_ = 0;
  std::size_t favourite_ = 0;
  bool is_favoured_ = false;
  std::array<double, chills.size()> work_{};  ///< Of each kind, but for its turns as the favourite.
  double favoured_work_ = 0;
};

}  // namespace trackbench::solver::seats
