#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/protocol.hpp>
#include <trackbench/run_record.hpp>
#include <trackbench/schedule.hpp>

/// Reading and merging results folders. docs/reference/harness.md describes their files.
namespace trackbench {

struct StoredInstance {
  Instance instance;
  std::string name;  ///< Unique among the loaded instances.
  InstanceRecord record;
  DesignLevels design;  ///< Empty unless one of `Results::benchmarks` has the instance.
};

struct StoredRun : RunRecord {
  std::size_t instance = 0;    ///< The instance's position in `Results::instances`.
  std::filesystem::path file;  ///< The run's record. Its schedule and logs are in the same folder.
  /// True for a run that release 1.1 recorded on an instance whose hours cross midnight. That
  /// release computed wrong costs there, so `objective` was computed again from the schedule.
  bool is_rescored = false;

  std::filesystem::path schedule_file() const;
};

/// The seeds with which a bench was to run one solver on one instance. If one of these seeds has no
/// run record, the run counts as missing.
struct PlannedSeeds {
  std::string solver;
  std::string instance_digest;
  std::set<std::uint64_t> seeds;

  bool operator==(const PlannedSeeds&) const = default;
};

struct Results {
  std::vector<StoredInstance> instances;  ///< Sorted by name.
  std::vector<StoredRun> runs;            ///< Sorted by solver, instance and seed.
  /// Warnings, for example about merged duplicates or differing set-ups.
  std::vector<std::string> remarks;
  /// Sorted by solver and digest. Submitted schedules and the results of releases 1.0 and 1.1 have
  /// no planned seeds.
  std::vector<PlannedSeeds> plan;
  /// The suites with a protocol from which the instances came, as they were at that time.
  std::vector<Benchmark> benchmarks;
};

/// Loads several results folders as one. Two records with the same solver, instance and seed are
/// merged if their set-up, outcome and objective agree. Throws InputError if they do not.
Results load_results(const std::vector<std::filesystem::path>& folders);

/// Reads the schedule that is stored with a run. Throws InputError if the file has changed since
/// the run was recorded.
Schedule read_kept_schedule(const Results& results, const StoredRun& run);

/// Validates a run's stored schedule again. Returns a message if the run's record disagrees with
/// the validator. This function may be called before or after `hold_claims`, and from several
/// threads.
std::optional<std::string> recheck(const Results& results, const StoredRun& run);

/// What is known about one instance from its record and all runs together.
struct Standing {
  /// A solver's claim alone never makes the status `Optimal` or `Infeasible`.
  Status status = Status::Unknown;
  bool certified = false;  ///< Whether the validator can check the status.
  Objective lower_bound = 0;
  /// The lowest objective of the record and of all valid schedules.
  std::optional<Objective> best_known;
  /// The position in `Results::runs` of the run with the best valid schedule. Ties go to a run with
  /// the outcome `valid`, and then to the run that started first.
  std::optional<std::size_t> best_run;
  bool new_record = false;  ///< Whether the best run beats the suite's record.
  /// The kind of proof for the bound or the infeasibility, if it is known.
  std::optional<Evidence> evidence;
  /// A message if a valid schedule disproves the record, and otherwise empty.
  std::string contradiction;
};

/// Checks each run's claim of optimality or infeasibility against the instance's record and all
/// other runs. A run whose claim is disproved gets the outcome `FalseClaim` and a reason. Returns
/// one standing for each instance.
std::vector<Standing> hold_claims(Results& results);

/// Copies the runs of `sources` into `folder`. Returns all results in that folder, with remarks on
/// merged duplicates.
Results merge_results(const std::vector<std::filesystem::path>& sources,
                      const std::filesystem::path& folder);

/// Lists the outcomes of each solver, rejected runs and new records. It applies `hold_claims`
/// first.
std::string report_text(Results results);
/// The same report as JSON, with a row for each run.
std::string report_json(Results results);

}  // namespace trackbench
