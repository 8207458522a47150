#pragma once

#include <algorithm>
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

constexpr double longest_seconds = 366 * 86400;

struct PlannedInstance {
  Instance instance;
  std::string stem;  ///< Of its file, or its name in its suite.
  InstanceRecord record;
  std::string record_placement;  ///< `placement_of` its suite's best schedule, if there is one.
  std::string secret_digest;     ///< If it comes from a secret that has not been revealed.
};

/// Throws InputError if a folder's evidence does not bear it out.
InstanceRecord record_of(const Suite& suite, const SuiteEntry& entry);

/// Without patterns, every name is.
bool is_wanted(const std::string& name, const std::vector<std::string>& patterns);

/// Each problem once, whatever it is called. Throws InputError if none is left.
std::vector<PlannedInstance> load_instances(const InstanceSources& sources,
                                            const WarningSink& warn);

struct PlannedRun {
  std::size_t solver = 0;
  std::size_t instance = 0;
  std::uint64_t seed = 0;
};

struct BenchPlan {
  Bench bench;  ///< With absolute paths.
  std::vector<ResolvedSolver> solvers;
  std::vector<PlannedInstance> instances;  ///< As the results folder keeps them.
  std::vector<PlannedRun> pending;
  std::size_t total = 0;
  /// By solver and instance, why the one cannot be given the other.
  std::map<std::pair<std::size_t, std::size_t>, std::string> unsupported;
  std::set<std::string> secret_digests;  ///< Of its sealed instances.

  bool is_sealed() const { return !secret_digests.empty(); }
};

/// Checks the bench, and finds its solvers and instances. Throws InputError.
BenchPlan make_plan(Bench bench, const WarningSink& warn);

/// Estimates the time left from each solver's own runs so far.
class ProgressMeter {
 public:
  explicit ProgressMeter(const BenchPlan& plan);
  void add(std::size_t solver, double seconds);
  BenchProgress progress(double runs_at_a_time) const;

 private:
  struct Tally {
    std::size_t left = 0;
    std::size_t done = 0;
    double seconds = 0;
  };

  std::vector<Tally> tallies_;
  std::size_t total_;
  double time_limit_;
};

}  // namespace trackbench::harness
