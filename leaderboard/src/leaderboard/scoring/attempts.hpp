#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <trackbench/run_record.hpp>

/// The input of the scoring rules: each run, reduced to the fields that a rule may use.
namespace trackbench::leaderboard {

/// One run. The default value is a failed run, so rejected runs and missing runs score the same.
struct Attempt {
  std::optional<Objective> objective;
  /// Whether the run claims optimality or infeasibility, and a record or bound confirms the claim.
  bool proves = false;
  bool timed = true;   ///< False for a solver whose schedules were submitted as files.
  double seconds = 0;  ///< The wall time until the solver ended.
  /// The run's improvements. For a timed valid run, the list is not empty and ends at `objective`.
  std::vector<Improvement> trace;
  std::optional<std::uint64_t> seed;
  double time_limit = 0;
  /// False if no bench ran the solver on the instance. The attempt then stands for a failed run.
  bool was_given = true;

  bool answers() const { return objective || proves; }
};

/// One solver's runs on one instance: at least one, sorted by seed.
using SolverAttempts = std::vector<Attempt>;

struct InstanceAttempts {
  std::optional<Objective> best_known;
  bool best_is_optimal = false;
  /// The longest time limit of any solver, so that a solver gains nothing from a shorter limit.
  double time_limit = 0;
  std::vector<SolverAttempts> by_solver;  ///< Empty if no solver was given the instance.
};

/// Returns the matched runs of two solvers: the pairs of runs with the same seed. A run without a
/// seed is paired with every run of the other solver. If this gives no pairs, every run is paired
/// with every run of the other solver.
std::vector<std::pair<const Attempt*, const Attempt*>> matched_runs(const SolverAttempts& first,
                                                                    const SolverAttempts& second);

/// Restricts an instance to the matched runs of two solvers, which become solvers 0 and 1. The time
/// limit is the longer of their two limits. The result has no solvers unless both were given the
/// instance.
InstanceAttempts head_to_head(const InstanceAttempts& on_instance, int first, int second);

}  // namespace trackbench::leaderboard
