#pragma once

#include "solver/preferences/anneal/moves.hpp"
#include "solver/search/parallel_search.hpp"

namespace trackbench::solver::preferences::annealing {

/// The annealing loop of one thread. It makes moves, adapts the penalty weights of overfill, and
/// keeps the best schedule that it has seen.
class Worker {
 public:
  /// `state` must be built from `start`. `stop` is checked before each move of an ejection chain.
  Worker(const CostModel& model, const SearchState& state, const CellAssignment& start,
         Random random, Stop stop = {});
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  /// Stops early at a valid schedule whose objective is at most `target`.
  void run(int iterations, double temperature, Objective target);
  /// Continues from another schedule, which becomes this worker's best. The penalty weights are
  /// kept.
  void restart_from(const SearchState& state, const CellAssignment& assignment);
  /// Makes the current schedule this worker's best, even if it is worse.
  void reset_best();
  /// Sets the iteration counts to 0.
  void begin_round() { progress_ = {progress_.best}; }

  const SearchState& state() const { return state_; }
  const WorkerProgress& progress() const { return progress_; }
  const CellAssignment& best_assignment() const { return best_assignment_; }

 private:
  void adapt_weights(double temperature);

  const CostModel& model_;
  Random random_;
  Stop stop_;
  SearchState state_;
  Moves moves_;
  CellAssignment best_assignment_;
  WorkerProgress progress_;
  int until_adaptation_ = 0;
  int iterations_to_skip_ = 0;
  double chain_credit_ = 0;  ///< An ejection chain is due when this is positive.
};

}  // namespace trackbench::solver::preferences::annealing
