#pragma once

#include <optional>

#include "solver/seats/guide/belief_propagation.hpp"
#include "solver/seats/guide/restart_planner.hpp"

namespace trackbench::solver::seats {

/// A start schedule for the annealer, and the blocks that its moves should try from there.
struct GuidedStart {
  BlockAssignment assignment;  ///< Only blocks. Some sessions may have none.
  /// For each series, a list of blocks in which those with higher marginals are repeated more
  /// often.
  Lists<int> proposals;
  int sweeps = 0;  ///< The sweeps that computed it, not counting the warm-up (see guide.cpp).
};

/// Computes start schedules for the annealer by belief propagation. Each start is usually close to
/// a good schedule.
class Guide {
 public:
  /// The guide's work is counted in annealing moves. This is the assumed time of one move.
  static constexpr double seconds_per_move = 4e-7;
  /// The work of one sweep, in moves. It is infinite if the instance is too large for the guide.
  static double sweep_cost(const ReducedProblem& problem);

  /// `seat_gap` is the unit of temperature, in seats. Throws Stopped if `stop` returns true.
  Guide(const ReducedProblem& problem, const SubgradientMethod& dual, double seat_gap,
        const Stop& stop = {});

  /// Returns nothing if `stop` ends the computation.
  std::optional<GuidedStart> make_start(const Restart& restart, Random& random,
                                        const Stop& stop) const;

 private:
  BlockAssignment rounded(const BeliefPropagation& propagation) const;

  const ReducedProblem& problem_;
  double seat_gap_;
  BeliefPropagation initial_;  ///< Before any sweep.
};

}  // namespace trackbench::solver::seats
