#pragma once

#include <cstdint>

#include "solver/search/parallel_search.hpp"
#include "solver/seats/anneal/moves.hpp"
#include "solver/seats/guide/guide.hpp"

namespace trackbench::solver::seats {

/// What stays constant during one round of iterations.
struct RoundSettings {
  double temperature = 0;
  double cycle_length = 0;  ///< The iterations of the cycle that the round belongs to.
  double weight_step = 0;   ///< The relative change of a penalty weight in a long cycle.
  Seats target = 0;  ///< A valid schedule with at most this many missing seats ends the round.
};

/// The annealing loop of one thread. It makes moves, adapts the penalty weights, and keeps the best
/// schedule that it has seen.
class Worker {
 public:
  Worker(const ReducedProblem& problem, const AnnealSettings& settings, const SearchState& start,
         Random random, const Stop& stop);

  void run(int iterations, const RoundSettings& round);
  /// Sets all penalty weights. Called before each cycle, because hardly any move would be accepted
  /// under the high weights from the last cycle.
  void reset_weights(double weight);
  /// Continues from a new start schedule that the guide computes. Returns the number of sweeps of
  /// belief propagation that this took, or 0 if it was stopped.
  int restart_from(const Guide& guide, const Restart& restart, const Stop& stop);
  /// Charges `count` iterations for work other than moves.
  void count_iterations(std::uint64_t count) { progress_.iterations += count; }

  /// The mean energy since the last call.
  double take_mean_energy();

  SearchState& state() { return state_; }
  const WorkerProgress& progress() const { return progress_; }
  const BlockAssignment& best_assignment() const { return best_assignment_; }

 private:
  void adapt_weights(const RoundSettings& round);
  void keep_if_best();

  const ReducedProblem& problem_;
  const AnnealSettings& settings_;
  Random random_;
  WorkBudget budget_;
  SearchState state_;
  Moves moves_;
  BlockAssignment best_assignment_;
  WorkerProgress progress_{{INT64_MAX, 0}};
  int adaptation_period_;  ///< The iterations between two updates of the penalty weights.
  int steps_of_move_;      ///< What a move is charged to `budget_`, apart from its repairs.
  int until_adaptation_ = 0;
  double energy_sum_ = 0;
  int energy_samples_ = 0;
};

}  // namespace trackbench::solver::seats
