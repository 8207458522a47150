#pragma once

#include <vector>

#include <trackbench/solver.hpp>

#include "solver/preferences/anneal/cooling_curve.hpp"
#include "solver/preferences/anneal/worker.hpp"

namespace trackbench::solver::preferences::annealing {

struct RatedAssignment {
  Quality quality;
  CellAssignment assignment;
};

/// One cycle: a schedule is reheated to a start temperature and cooled to the final temperature.
struct CoolingCycle {
  double first_step = 0;  ///< The start temperature, as a step of the CoolingCurve.
  double length = 0;      ///< In iterations.
  bool is_last = false;   ///< The last cycle uses all of the remaining time or iterations.
  int origin = none;  ///< The pool entry that the result may replace, or `none` to add an entry.
  Objective start_objective = 0;
};

/// Keeps a pool of valid schedules, and chooses each cycle's start schedule, start temperature and
/// length.
class CyclePlanner {
 public:
  CyclePlanner(const CostModel& model, const CoolingCurve& curve, const SolveOptions& options,
               const RatedAssignment& first);

  /// Plans a cycle, and restarts the worker from its start schedule. The run has made `done`
  /// iterations of an expected `budget`.
  CoolingCycle begin(Worker& worker, double done, double budget, const Stop& stop);
  /// Offers the worker's best schedule to the pool.
  void end(const CoolingCycle& cycle, const Worker& worker);
  /// Adds a schedule that is better than all in the pool.
  void add(const RatedAssignment& best) { pool_.insert(pool_.begin(), {best, entries_made_++}); }

 private:
  struct Entry {
    RatedAssignment best;
    int number;  ///< Identifies the entry while the pool is reordered.
  };

  const CostModel& model_;
  const CoolingCurve& curve_;
  const SolveOptions& options_;
  Random random_;
  std::vector<Entry> pool_;  ///< Sorted, with the best schedule first.
  int entries_made_ = 1;
  int adding_cycles_ = 0;
  int short_cycles_ = 0;
  double usual_steps_ = 1;  ///< The highest start temperature of the latest cycle, as a step.
};

}  // namespace trackbench::solver::preferences::annealing
