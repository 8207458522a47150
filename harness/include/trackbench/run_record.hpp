#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/certificate.hpp>
#include <trackbench/schedule.hpp>

/// What is recorded of a run. docs/reference/harness.md describes the file.
namespace trackbench {

enum class RunOutcome {
  Valid,
  RuleBroken,
  FalseClaim,
  Unreadable,
  NoOutput,
  TimeOut,
  Memory,
  Crash,
  ClaimedInfeasible,
  Unsupported,
};

/// "valid", "rule-broken", "false-claim", "unreadable", "no-output", "time-out", "memory", "crash",
/// "claimed-infeasible" or "unsupported".
std::string_view to_string(RunOutcome outcome);
/// Throws InputError for any other word.
RunOutcome outcome_named(std::string_view name);

struct RunLimits {
  /// Short enough that a solver which ignores SIGTERM gains little by it.
  static constexpr double usual_grace(double seconds) { return seconds > 5 ? seconds / 20 : 0.25; }

  double seconds = 0;                           ///< Of wall time, until SIGTERM.
  double grace_seconds = usual_grace(seconds);  ///< From SIGTERM to SIGKILL.
  std::optional<std::int64_t> memory_bytes;
  std::int64_t output_bytes = std::int64_t{256} << 20;  ///< For each file that a solver writes.
  std::int64_t log_bytes = std::int64_t{1} << 20;       ///< Kept of each output stream.
  bool operator==(const RunLimits&) const = default;
};

/// What was run. A change in any of it makes another solver.
struct SolverSetup {
  std::vector<std::string> command;  ///< As in the bench file, with its placeholders.
  std::string instance_format = "json";
  std::string output;
  /// In a record, a value that is not published is "(not published)" with a short digest.
  std::map<std::string, std::string> environment;
  std::map<std::string, std::string> files;  ///< Digests of the program and the files it names.
  bool operator==(const SolverSetup&) const = default;
};

struct Machine {
  std::string host;  ///< Only the records of release 1 have it.
  std::string processor;
  int cores = 0;
  std::int64_t memory_bytes = 0;
  std::string system;
  std::string trackbench;  ///< The harness's version.
  std::string executor;    ///< "local" or "slurm".
  int jobs = 1;            ///< Runs at a time.
  int pinned_cores = 0;    ///< Those that the run had to itself; 0 if it was not pinned.
  bool isolated =
      false;  ///< The run could reach only its own files; see docs/reference/isolation.md.
  bool operator==(const Machine&) const = default;
};

/// A better valid schedule, and when the harness saw it.
struct Improvement {
  double seconds = 0;
  Objective objective = 0;
  bool operator==(const Improvement&) const = default;
};

/// What the harness measured, and under which conditions.
struct Timing {
  std::string started;  ///< In UTC, as "2026-01-31T12:00:00Z".
  double wall_seconds = 0;
  double cpu_seconds = 0;
  std::int64_t peak_memory_bytes = 0;
  std::string ending;  ///< Such as "exited with code 0".
  /// Of a valid run. Costs fall strictly, down to the run's own. Times do not fall, and pass the
  /// limit where a schedule came in the grace period.
  std::vector<Improvement> trace;
  RunLimits limits;
  SolverSetup setup;
  Machine machine;
  bool operator==(const Timing&) const = default;
};

/// A run that `bench --retry` has replaced.
struct EarlierAttempt {
  RunOutcome outcome = RunOutcome::NoOutput;
  std::string reason;
  std::string started;
  double wall_seconds = 0;

  bool operator==(const EarlierAttempt&) const = default;
};

/// What the author of a submitted schedule says of its run. Nothing of it is checked.
struct StatedConditions {
  std::optional<double> seconds;
  std::optional<int> threads;
  std::string machine;

  bool operator==(const StatedConditions&) const = default;
};

/// One solver on one instance with one seed.
struct RunRecord {
  std::string solver;
  std::string instance_digest;
  std::optional<std::uint64_t> seed;  ///< A submitted schedule has none.
  RunOutcome outcome = RunOutcome::NoOutput;
  std::string reason;
  /// Present exactly if the kept schedule passes the validator. That can be so in a run that does
  /// not count, such as one that falsely claims optimality.
  std::optional<Objective> objective;
  std::optional<Status> claimed_status;
  std::optional<Objective> claimed_objective;
  std::string schedule_digest;   ///< Of the kept schedule's bytes; empty if there is none.
  std::optional<Timing> timing;  ///< Absent for an untimed, submitted schedule.
  ProblemKind problem = ProblemKind::Seats;
  std::vector<EarlierAttempt> earlier_attempts;  ///< The oldest first.
  StatedConditions stated;
  /// Its talks are placed as in the best schedule that the instance's suite had before the run.
  bool copies_record = false;
  int version = 3;  ///< Of the file that it was read from.

  bool operator==(const RunRecord&) const = default;

  bool valid() const { return outcome == RunOutcome::Valid; }
};

/// What a suite's catalogue, or else `bound_certificate`, knew about an instance before the runs.
struct InstanceRecord {
  std::string suite;  ///< Empty for a loose file.
  Status status = Status::Unknown;
  Objective lower_bound = 0;
  bool certified = false;  ///< The validator can re-check the status; else it is only claimed.
  std::optional<Objective> best_known;
  std::optional<Evidence> evidence;  ///< Of the bound or the infeasibility. Release 1.0 kept none.
  bool operator==(const InstanceRecord&) const = default;
};

}  // namespace trackbench
