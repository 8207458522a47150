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

/// The record of one run of a solver. docs/reference/harness.md describes its file.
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
/// The inverse of `to_string`. Throws InputError for an unknown name.
RunOutcome outcome_named(std::string_view name);

struct RunLimits {
  /// The default grace period. It is short, so that a solver gains little by ignoring SIGTERM.
  static constexpr double usual_grace(double seconds) { return seconds > 5 ? seconds / 20 : 0.25; }

  double seconds = 0;                           ///< The wall time until the solver gets SIGTERM.
  double grace_seconds = usual_grace(seconds);  ///< The time from SIGTERM to SIGKILL.
  std::optional<std::int64_t> memory_bytes;
  /// The limit for each file that a solver writes.
  std::int64_t output_bytes = std::int64_t{256} << 20;
  std::int64_t log_bytes = std::int64_t{1} << 20;  ///< How much of each output stream is stored.
  /// If the time limit was scaled by the machine's speed, the limit on the reference machine.
  std::optional<double> reference_seconds;

  /// The factor that turns this run's times into times on the reference machine.
  double speed() const { return reference_seconds ? *reference_seconds / seconds : 1; }
  /// The time limit on the reference machine if it was scaled, and otherwise `seconds`.
  double nominal_seconds() const { return reference_seconds.value_or(seconds); }
  bool operator==(const RunLimits&) const = default;
};

/// The set-up of a solver: its command, environment and files. A resumed bench compares it with the
/// recorded one.
struct SolverSetup {
  std::vector<std::string> command;  ///< As in the bench file, with its placeholders.
  std::string instance_format = "json";
  std::string output;
  /// In a run record, a private value is replaced by "(not published)" and a short digest.
  std::map<std::string, std::string> environment;
  /// The digests of the solver's program and other files, by name.
  std::map<std::string, std::string> files;
  bool operator==(const SolverSetup&) const = default;
};

struct Machine {
  std::string host;  ///< Only run records of releases 1.0 and 1.1 hold the host's name.
  std::string processor;
  int cores = 0;
  std::int64_t memory_bytes = 0;
  std::string system;
  std::string trackbench;  ///< The version of trackbench that did the run.
  std::string executor;    ///< "local" or "slurm".
  int jobs = 1;            ///< The number of parallel runs.
  int pinned_cores = 0;    ///< The cores that the run had to itself, or 0 if it was not pinned.
  bool isolated = false;   ///< Whether the run was in a sandbox; see docs/reference/isolation.md.
  bool operator==(const Machine&) const = default;
};

/// The objective of a new best schedule, and the time at which the harness received it.
struct Improvement {
  double seconds = 0;
  Objective objective = 0;
  bool operator==(const Improvement&) const = default;
};

/// The measurements of a run, and the conditions under which it ran.
struct Timing {
  std::string started;  ///< The start in UTC, such as "2026-01-31T12:00:00Z".
  double wall_seconds = 0;
  double cpu_seconds = 0;
  std::int64_t peak_memory_bytes = 0;
  std::string ending;  ///< How the process ended, such as "exited with code 0".
  /// The improvements of a valid run, in order of time. The objectives fall strictly, and the last
  /// is the run's objective. A time exceeds the limit if the schedule arrived in the grace period.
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

/// The conditions of a run as the author of a submitted schedule states them. They are not checked.
struct StatedConditions {
  std::optional<double> seconds;
  std::optional<int> threads;
  std::string machine;

  bool operator==(const StatedConditions&) const = default;
};

/// One run: one solver on one instance with one seed.
struct RunRecord {
  std::string solver;
  std::string instance_digest;
  std::optional<std::uint64_t> seed;  ///< Absent for a submitted schedule whose path names no seed.
  RunOutcome outcome = RunOutcome::NoOutput;
  std::string reason;
  /// Present if and only if the stored schedule passes the validator. A rejected run can have an
  /// objective too, for example if it falsely claims optimality.
  std::optional<Objective> objective;
  std::optional<Status> claimed_status;
  std::optional<Objective> claimed_objective;
  /// The digest of the stored schedule's file, or empty if there is none.
  std::string schedule_digest;
  std::optional<Timing> timing;  ///< Absent for a submitted schedule.
  ProblemKind problem = ProblemKind::Seats;
  std::vector<EarlierAttempt> earlier_attempts;  ///< The oldest first.
  StatedConditions stated;
  /// Whether the schedule places every talk as the suite's best known schedule does, and so may be
  /// a copy.
  bool copies_record = false;
  int version = 3;  ///< The format version of the file that the record was read from.

  bool operator==(const RunRecord&) const = default;

  bool valid() const { return outcome == RunOutcome::Valid; }
};

/// What was known about an instance before the runs: from its suite, or else from
/// `bound_certificate`.
struct InstanceRecord {
  std::string suite;  ///< Empty for an instance that belongs to no suite.
  Status status = Status::Unknown;
  Objective lower_bound = 0;
  /// Whether the validator can check the status. If not, the status is only claimed.
  bool certified = false;
  std::optional<Objective> best_known;
  /// The kind of proof for the bound or the infeasibility. Absent in files of release 1.0.
  std::optional<Evidence> evidence;
  bool operator==(const InstanceRecord&) const = default;
};

}  // namespace trackbench
