#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <trackbench/run_record.hpp>

/// Runs reduced to what the scoring rules may see.
namespace trackbench::leaderboard {

/// By default a failure: a rejected run and a missing one score the same.
struct Attempt {
  std::optional<Objective> objective;
  bool proves = false;  ///< It claims optimality or infeasibility, and a record or bound agrees.
  bool timed = true;
  double seconds = 0;              ///< Until the solver ended.
  std::vector<Improvement> trace;  ///< Of a timed schedule: not empty, and ends at its cost.
  std::optional<std::uint64_t> seed;
  double time_limit = 0;
  bool was_given = true;  ///< False for the failure that stands for an instance it was not given.

  bool answers() const { return objective || proves; }
};

/// One solver on one instance: at least one attempt, in the order of the seeds.
using SolverAttempts = std::vector<Attempt>;

struct InstanceAttempts {
  std::optional<Objective> best_known;
  bool best_is_optimal = false;
  double time_limit = 0;  ///< The longest that any solver had, so that a short one gains nothing.
  std::vector<SolverAttempts> by_solver;  ///< Empty if no solver was given the instance.
};

/// The runs of two solvers that are compared with each other: those with the same seed. A run
/// without a seed is compared with each run of the other. If that leaves none, all are compared.
std::vector<std::pair<const Attempt*, const Attempt*>> matched_runs(const SolverAttempts& first,
                                                                    const SolverAttempts& second);

/// The matched runs of two solvers, as solvers 0 and 1, under the longer of their two time limits.
/// It has no solvers unless both were given the instance.
InstanceAttempts head_to_head(const InstanceAttempts& on_instance, int first, int second);

}  // namespace trackbench::leaderboard
