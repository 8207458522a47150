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
#include <trackbench/run_record.hpp>
#include <trackbench/schedule.hpp>

/// Reading and writing results folders. docs/reference/harness.md describes their files.
namespace trackbench {

struct StoredInstance {
  Instance instance;
  std::string name;  ///< Unique among the loaded instances.
  InstanceRecord record;
};

struct StoredRun : RunRecord {
  std::size_t instance = 0;    ///< Its position in Results::instances.
  std::filesystem::path file;  ///< Its record. The schedule and the logs lie beside it.
  /// Release 1.1 recorded it, and misread the instance's hours across midnight. Its objective is
  /// not the file's, but that of its schedule today.
  bool is_rescored = false;

  std::filesystem::path schedule_file() const;
};

/// The seeds with which a bench meant to run one solver on one instance. A planned run without a
/// record is missing; a seed outside the plan was never given to that solver.
struct PlannedSeeds {
  std::string solver;
  std::string instance_digest;
  std::set<std::uint64_t> seeds;

  bool operator==(const PlannedSeeds&) const = default;
};

struct Results {
  std::vector<StoredInstance> instances;  ///< By name.
  std::vector<StoredRun> runs;            ///< By solver, instance and seed.
  std::vector<std::string> remarks;       ///< Merged duplicates, and set-ups that differ.
  /// By solver and digest. Submitted schedules have no plan, nor have the results of release 1.
  std::vector<PlannedSeeds> plan;
};

/// Loads folders as one, without reading any schedule. Two records of one solver, instance and seed
/// are merged if they agree on set-up, outcome and objective. Throws InputError otherwise.
Results load_results(const std::vector<std::filesystem::path>& folders);

/// A run's kept schedule. Throws InputError if it is not the file that was recorded.
Schedule read_kept_schedule(const Results& results, const StoredRun& run);

/// Validates the kept schedule afresh. Says what in the record does not follow from it, if
/// anything. It serves before and after hold_claims, and threads may call it at once.
std::optional<std::string> recheck(const Results& results, const StoredRun& run);

/// What the records and all runs together say about one instance.
struct Standing {
  Status status = Status::Unknown;  ///< No solver's word alone makes it optimal or infeasible.
  bool certified = false;           ///< The validator can re-check that status.
  Objective lower_bound = 0;
  std::optional<Objective> best_known;  ///< Of the record and every valid schedule.
  std::optional<std::size_t> best_run;  ///< In Results::runs: the best valid schedule among them.
  bool new_record = false;              ///< That schedule beats what a suite had on record.
  std::optional<Evidence> evidence;  ///< Of the bound or the infeasibility, if the record names it.
  std::string contradiction;         ///< Says so if a valid schedule disproves the record.
};

/// Holds each claim of optimality or infeasibility against the records and all other runs. A run
/// whose claim is disproved becomes a false claim, with the reason. One standing for each instance.
std::vector<Standing> hold_claims(Results& results);

/// Adds the runs of other folders to this one. Returns the whole folder, and what was merged.
Results merge_results(const std::vector<std::filesystem::path>& sources,
                      const std::filesystem::path& folder);

/// Outcomes by solver, rejected runs and new records, with all claims held.
std::string report_text(Results results);
/// The same as JSON, with a row for each run.
std::string report_json(Results results);

}  // namespace trackbench
