#pragma once

#include <cstdint>
#include <utility>

#include "solver/seats/anneal/moves.hpp"
#include "solver/seats/guide/guide.hpp"

namespace trackbench::solver::seats {

/// A number of iterations at one temperature.
struct Stretch {
  int iterations = 0;
  double temperature = 0;
  double cycle_length = 0;
  Seats target = 0;  ///< A valid plan with so few missing seats ends the walk.
};

/// One thread's random walk: it makes moves, adapts the weights and keeps its best plan.
class Walker {
 public:
  /// Fewer faults come first, then fewer missing seats.
  using Quality = std::pair<int, Seats>;

  Walker(const ReducedProblem& problem, const AnnealSettings& settings, const State& start,
         Random random, const Stop& stop);

  void walk(const Stretch& stretch);
  /// What one cycle has learned would freeze the next.
  void reset_weights(double weight);
  /// Goes on from the guide's next advice, unless that is stopped. Returns the sweeps.
  int restart(const Guide& guide, const Round& round, const Stop& stop);
  void count_iterations(std::uint64_t count) { iterations_ += count; }

  /// Since the last call.
  double take_mean_energy();

  State& state() { return state_; }
  std::uint64_t iterations() const { return iterations_; }
  const BlockAssignment& best_plan() const { return best_plan_; }
  Quality best() const { return best_; }
  std::uint64_t iterations_to_best() const { return iterations_to_best_; }

 private:
  void adapt_weights(const Stretch& stretch);
  void keep_if_best();

  const ReducedProblem& problem_;
  const AnnealSettings& settings_;
  Random random_;
  WorkBudget budget_;
  State state_;
  Moves moves_;
  BlockAssignment best_plan_;
  Quality best_{INT32_MAX, 0};
  std::uint64_t iterations_ = 0;
  std::uint64_t iterations_to_best_ = 0;
  int adaptation_period_;
  int steps_of_move_;  ///< At most, apart from its repairs.
  int until_adaptation_ = 0;
  double energy_sum_ = 0;
  int energy_samples_ = 0;
};

}  // namespace trackbench::solver::seats
