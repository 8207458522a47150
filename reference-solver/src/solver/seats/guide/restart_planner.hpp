#pragma once

#include <cstddef>
#include <vector>

namespace trackbench::solver::seats {

/// The settings of one restart: a run of belief propagation, followed by one annealing cycle.
/// Temperatures are in seat gaps, the annealer's unit of temperature (see `typical_seat_gap` in
/// anneal/anneal.cpp).
struct Restart {
  double marginal_temperature = 0;  ///< The temperature to which belief propagation cools.
  int sweeps = 0;                   ///< The most sweeps after the warm-up.

  double start_temperature = 0;  ///< Of the annealing cycle.
  double cycle_length = 0;       ///< In iterations.
  /// A slow cycle stays warm, and its penalty weights change slowly. It suits instances on which
  /// belief propagation finds nothing, such as those whose staff is on duty nearly all the time.
  bool is_slow = false;
};

/// Chooses among three kinds of restart, which differ in the temperature of belief propagation. A
/// low temperature gives a start schedule that needs little repair, and works best if a schedule
/// can come close to the lower bound. If the series' choices contradict each other, the messages do
/// not converge at a low temperature, and a higher one with a long cycle works better. Half of the
/// work is divided equally among the kinds. The other half goes to the favourite: the kind that
/// last improved the best schedule. Slow cycles can be a fourth kind.
class RestartPlanner {
 public:
  /// If the rest of the run allows fewer sweeps than this, annealing alone uses the time better.
  static constexpr double fewest_affordable_sweeps = 400;

  RestartPlanner(int sessions, double sweep_cost, bool has_slow_cycles);

  /// `gap` is the `relative_gap` of the best schedule so far.
  Restart next(double affordable_sweeps, double moves_left, double gap);
  /// Records the outcome of the latest restart. The work is in iterations.
  void record(double work, bool has_improved);

 private:
  struct Kind {
    double marginal_temperature;
    bool is_slow = false;
    double work = 0;  ///< Its iterations so far, without the extra restarts of the favourite.
  };

  std::vector<Kind> kinds_ = {{0.22}, {0.08}, {0.6}};
  int sessions_;
  double sweep_cost_;
  std::size_t made_ = 0;  ///< The number of restarts so far.
  std::size_t kind_ = 0;
  std::size_t favourite_ = 0;
  bool is_favoured_ = false;  ///< Whether the latest restart was an extra one for the favourite.
  double favoured_work_ = 0;
};

}  // namespace trackbench::solver::seats
