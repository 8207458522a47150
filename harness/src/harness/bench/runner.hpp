#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "harness/bench/judge.hpp"
#include "harness/bench/plan.hpp"
#include "harness/bench/report_watch.hpp"
#include "harness/process/supervisor.hpp"

namespace trackbench::harness {

/// Does runs one after another, locally or inside a Slurm task. Create a Runner before loading
/// instances; process/supervisor.hpp says why.
class Runner {
 public:
  explicit Runner(Machine machine, std::optional<cpu_set_t> cores = {})
      : machine_(std::move(machine)), cores_(cores) {
    if (cores_) machine_.pinned_cores = CPU_COUNT(&*cores_);
  }

  /// Sets the machine's speed factor, by which a scaled time limit is divided.
  void set_speed(double factor) { speed_ = factor; }

  /// Returns nothing if the run was interrupted from outside, since such a run says nothing about
  /// the solver.
  std::optional<Verdict> run(const Bench& bench, const ResolvedSolver& solver,
                             const PlannedInstance& planned, std::uint64_t seed,
                             const std::function<bool()>& should_stop);

 private:
  const GivenInstance& given(const Instance& instance, const std::string& format);
  Execution wait_for_end(bool watches_reports, const std::function<bool()>& should_stop);

  Supervisor supervisor_;
  Machine machine_;
  std::optional<cpu_set_t> cores_;
  double speed_ = 1;
  ReportWatch reports_;
  std::map<std::string, GivenInstance> given_;  ///< A cache of the current instance in each format.
};

}  // namespace trackbench::harness
