#pragma once

#include <functional>
#include <optional>

#include "solver/seats/guide/beliefs.hpp"
#include "solver/seats/guide/rounds.hpp"

namespace trackbench::solver::seats {

/// Where a walk should start, and which blocks it should try.
struct Advice {
  BlockAssignment start;  ///< Blocks alone, and perhaps not all.
  /// For each series, its blocks, each the more often the likelier it is.
  Lists<int> proposals;
  int sweeps = 0;  ///< Those that it took.
};

/// Turns the dual prices into fresh starts for the annealer, each near a good schedule.
class Guide {
 public:
  /// The guide's work is counted in the annealer's moves, of about this length.
  static constexpr double seconds_per_move = 4e-7;
  /// In moves. Infinite if its tables would be too large.
  static double sweep_cost(const ReducedProblem& problem);

  /// Temperatures are in multiples of `seat_gap`. Throws Stopped.
  Guide(const ReducedProblem& problem, const SubgradientMethod& dual, double seat_gap,
        const Stop& stop = {});

  /// Cools the beliefs, and makes them whole. Nothing if it was stopped.
  std::optional<Advice> advise(const Round& round, Random& random,
                               const std::function<bool()>& stop) const;

 private:
  BlockAssignment rounded(const Beliefs& beliefs) const;

  const ReducedProblem& problem_;
  double seat_gap_;
  Beliefs unformed_;
};

}  // namespace trackbench::solver::seats
