#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/detail/results.hpp>
#include <trackbench/suite.hpp>

/// Running solvers and entering their schedules. See docs/harness.md.
namespace trackbench::detail {

struct BenchSolver {
  std::string name;
  SolverSetup setup;                   ///< Without digests: those are taken for each run.
  std::vector<std::string> arguments;  ///< The command, with the program found and paths absolute.
  /// Paths by the names that the bench file uses: the program, and what `files` lists.
  std::map<std::string, std::string> own_files;
  /// The same for arguments that name a file. One that a run changes is taken for its output.
  std::map<std::string, std::string> named_files;
};

struct SlurmSettings {
  std::vector<std::string> options;  ///< For sbatch.
  std::optional<std::int64_t> runs_per_task;
  int retries = 3;
};

/// Where instances come from.
struct InstanceSources {
  std::vector<Suite> suites;
  std::vector<std::filesystem::path> files;
  std::vector<std::string> only;  ///< Patterns for names. Without any, every instance is taken.
};

struct Bench {
  std::filesystem::path folder;  ///< Of the bench file, absolute.
  InstanceSources instances;
  std::vector<std::uint64_t> seeds;
  RunLimits limits;
  std::vector<BenchSolver> solvers;
  SlurmSettings slurm;
};

/// Throw InputError, also for a program or an instance file that is not there.
Bench read_bench(const std::filesystem::path& file, const WarningSink& warn);
Bench parse_bench(std::string bytes, const std::filesystem::path& file, const WarningSink& warn);

/// The instance files that a path, a folder or a pattern with * ? [ ] stands for, in order.
std::vector<std::filesystem::path> instance_files(const std::filesystem::path& base,
                                                  const std::string& pattern);
/// The same for words of a command line. Throws InputError for one that stands for no file.
std::vector<std::filesystem::path> instance_files(const std::vector<std::string>& patterns);

struct BenchProgress {
  std::size_t done = 0;  ///< With those that were recorded before.
  std::size_t total = 0;
  std::optional<double> seconds_left;
};

/// Such as "[#####---------------] 12/48 runs, about 3 min left".
std::string progress_text(const BenchProgress& progress);

enum class Executor { Local, Slurm };

struct BenchOptions {
  Executor executor = Executor::Local;
  std::optional<int> jobs;  ///< Without it: one at a time locally, and no cap on Slurm.
  bool rerun_changed = false;

  /// These are called on the caller's thread, and must be set.
  WarningSink warn;
  std::function<void(const std::string&)> note;
  std::function<void(const BenchProgress&)> on_progress;
  std::function<bool()> should_stop;
};

struct BenchSummary {
  std::size_t total = 0;
  std::size_t resumed = 0;  ///< Found in the folder at the start.
  std::size_t executed = 0;
  Results results;  ///< The whole folder, as it is recorded.

  bool complete() const { return resumed + executed == total; }
};

/// Does the runs that the folder lacks. It forks, so call it before starting any thread.
BenchSummary run_bench(const Bench& bench, const std::filesystem::path& folder,
                       const BenchOptions& options);

/// Does one task of a job array that run_bench has submitted. False if it was interrupted.
bool run_slurm_task(const std::filesystem::path& batch, std::size_t task,
                    const std::function<bool()>& should_stop);

struct Submission {
  std::string solver;
  InstanceSources instances;
  std::filesystem::path schedules;  ///< A folder with a file for each instance.
  bool replace = false;
};

/// Validates and records schedules that were computed elsewhere. Returns the whole folder.
Results submit(const Submission& submission, const std::filesystem::path& folder,
               const WarningSink& warn);

/// Adds the runs of other folders to this one. Returns the whole folder, and what was merged.
Results merge_results(const std::vector<std::filesystem::path>& sources,
                      const std::filesystem::path& folder);

/// Outcomes by solver, rejected runs and new records, with all claims held.
std::string summary_text(Results results);
/// The same as a JSON file with a row for each run, led by the given counts.
std::string summary_json(Results results,
                         const std::vector<std::pair<std::string, std::size_t>>& counts = {});

}  // namespace trackbench::detail
