#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <trackbench/bench.hpp>
#include <trackbench/suite.hpp>

#include "harness/bench/resolved_solver.hpp"
#include "harness/results/writer.hpp"

namespace trackbench::harness {

/// The largest time limit that a bench may set.
constexpr double longest_seconds = 366 * 86400;

struct PlannedInstance {
  Instance instance;
  std::string stem;  ///< The stem of the instance's file, or its name in its suite.
  InstanceRecord record;
  /// A digest of the suite's best known schedule, to detect copies (see copies.hpp), or empty.
  std::string record_placement;
  /// Set if the instance was generated from a secret that is not revealed yet.
  std::string secret_digest;
};

/// Returns a suite's entry in the form that a results folder stores. Throws InputError if the suite
/// is a folder whose evidence does not support the entry.
InstanceRecord record_of(const Suite& suite, const SuiteEntry& entry);

/// Whether the name matches one of the patterns. Every name matches an empty list.
bool is_wanted(const std::string& name, const std::vector<std::string>& patterns);

/// Loads the instances. Instances with the same digest count once, whatever their names. Throws
/// InputError if no instance is left.
std::vector<PlannedInstance> load_instances(const InstanceSources& sources,
                                            const WarningSink& warn);

/// The limits of a run on an instance with this many talks, on a machine with this speed factor.
RunLimits limits_for(const Bench& bench, int talks, double speed = 1);
/// The time limit of such a run on this machine. It measures the speed factor if that is needed.
double time_limit_here(const Bench& bench, int talks);
inline bool is_scaled(const Bench& bench) {
  return bench.per_talk && bench.per_talk->is_scaled;
}

struct PlannedRun {
  std::size_t solver = 0;
  std::size_t instance = 0;
  std::uint64_t seed = 0;
};

struct BenchPlan {
  Bench bench;  ///< A copy with absolute paths.
  std::vector<ResolvedSolver> solvers;
  std::vector<PlannedInstance> instances;  ///< Under the names that the results folder uses.
  std::vector<PlannedRun> pending;
  std::size_t total = 0;  ///< The number of runs, including those that are already recorded.
  /// Why a solver cannot run on an instance, by the positions of the solver and the instance.
  std::map<std::pair<std::size_t, std::size_t>, std::string> unsupported;
  std::set<std::string> secret_digests;  ///< The digests of the secrets behind sealed instances.

  bool is_sealed() const { return !secret_digests.empty(); }
  RunLimits limits_of(const PlannedRun& run, double speed = 1) const {
    return limits_for(bench, instances[run.instance].instance.talks().size(), speed);
  }
};

/// Checks the bench, and finds its solvers and instances. Throws InputError.
BenchPlan make_plan(Bench bench, const WarningSink& warn);

/// Estimates the remaining time from the share of their time limits that each solver's finished
/// runs have used.
class ProgressMeter {
 public:
  explicit ProgressMeter(const BenchPlan& plan);
  void add(std::size_t solver, const RunLimits& limits, double seconds);
  BenchProgress progress(double runs_at_a_time) const;

 private:
  struct Tally {
    std::size_t left = 0;
    double limits_left = 0;  ///< The sum of the time limits, before any scaling.
    double limits_done = 0;
    double seconds = 0;
  };

  std::vector<Tally> tallies_;
  std::size_t total_;
};

/// Copies the instances into the results folder, records the unsupported runs, and fills
/// `plan.pending`. Returns the number of unsupported runs that it recorded. If the solver, instance
/// or limits of a recorded run have changed, the run is removed if `rerun_changed` is set, and
/// InputError is thrown if it is not.
std::size_t find_pending_runs(BenchPlan& plan, ResultsWriter& writer, const BenchOptions& options);

}  // namespace trackbench::harness
