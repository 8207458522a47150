#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/formats.hpp>
#include <trackbench/results.hpp>
#include <trackbench/suite.hpp>

/// Running solvers and entering their schedules. See docs/reference/harness.md.
namespace trackbench {

/// A [[solver]] of a bench file. Relative paths start at the bench's folder.
struct BenchSolver {
  std::string name;
  std::vector<std::string> command;  ///< With placeholders, such as "{instance}" and "{output}".
  InstanceFormat instance_format = InstanceFormat::Json;
  std::string
      output;  ///< Where it leaves its schedule, if not at {output}; "-" is standard output.
  std::map<std::string, std::string> environment;
  std::vector<std::string> files;  ///< Further files whose change makes it another solver.
  std::vector<std::string>
      only;  ///< Patterns for the instances that it takes. Others are unsupported.
  /// What an isolated run needs beyond its working folder.
  bool network = false;
  std::vector<std::string> readable;
  std::vector<std::string> writable;
  std::vector<std::string> publish;  ///< The variables of `environment` whose values results show.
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
  std::vector<std::string> only;    ///< Patterns for names. Without any, every instance is taken.
  std::vector<Instance> instances;  ///< Those that are in memory.
};

/// See docs/reference/isolation.md. `Usual` isolates where the system allows it, and on sealed
/// instances is `Required`.
enum class Isolation { Usual, Required, None };

struct Bench {
  std::filesystem::path folder;  ///< Of the bench file; if empty, the current one.
  InstanceSources instances;
  std::vector<std::uint64_t> seeds = {1};
  RunLimits limits;
  std::vector<BenchSolver> solvers;
  SlurmSettings slurm;
  /// The trackbench program, for {trackbench} and for Slurm's nodes. Without it, the one on the
  /// PATH. A bench that uses neither needs none.
  std::filesystem::path program;
  Isolation isolation = Isolation::Usual;
  /// Files and folders to hide from solvers, beside the instances' sources and the results.
  std::vector<std::filesystem::path> hidden;
};

/// Throw InputError, also for a program or an instance file that is not there.
Bench read_bench(const std::filesystem::path& file, const WarningSink& warn = {},
                 const std::filesystem::path& program = {});
Bench parse_bench(std::string bytes, const std::filesystem::path& file,
                  const WarningSink& warn = {}, const std::filesystem::path& program = {});

/// For a caller who brings the instances: the file need name none, and those that it names are left
/// out.
Bench read_bench_solvers(const std::filesystem::path& file, const WarningSink& warn = {},
                         const std::filesystem::path& program = {});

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

  /// These are called on the caller's thread.
  WarningSink warn;
  std::function<void(const std::string&)> note;
  std::function<void(const BenchProgress&)> on_progress;
  std::function<bool()> should_stop;

  std::vector<RunOutcome> retry;  ///< Repeats the runs that ended so.
  bool pin = false;               ///< Gives each of the local jobs cores of its own.
};

struct BenchSummary {
  std::size_t total = 0;
  std::size_t resumed = 0;  ///< Found in the folder at the start.
  std::size_t executed = 0;
  Results results;  ///< The whole folder, as it is recorded.

  bool complete() const { return resumed + executed == total; }
};

/// Does the runs that the folder lacks. Throws InputError for a bench that cannot be run.
BenchSummary run_bench(const Bench& bench, const std::filesystem::path& folder,
                       const BenchOptions& options = {});

struct DueRun {
  std::string solver;
  std::string instance;
  std::uint64_t seed = 0;
  std::string cause;  ///< "missing", "changed", "retry" or "unsupported", which is only recorded.
};

struct BenchOutlook {
  std::size_t total = 0;
  std::vector<DueRun> due;
  double longest_seconds = 0;  ///< If each run takes its limit and grace period, with these jobs.
};

/// What run_bench would do. It writes nothing.
BenchOutlook preview_bench(const Bench& bench, const std::filesystem::path& folder,
                           const BenchOptions& options = {});
/// What `trackbench bench --dry-run` prints.
std::string report_text(const BenchOutlook& outlook);
std::string report_json(const BenchOutlook& outlook);

/// Does one task of a job array that run_bench has submitted. False if it was interrupted.
bool run_slurm_task(const std::filesystem::path& batch, std::size_t task,
                    const std::function<bool()>& should_stop = {});

struct Submission {
  std::string solver;
  InstanceSources instances;
  std::filesystem::path schedules;  ///< A folder with a file for each instance, or for each run.
  bool replace = false;
  StatedConditions stated;  ///< Of each run.
};

/// Validates and records schedules that were computed elsewhere. Returns the whole folder.
Results submit(const Submission& submission, const std::filesystem::path& folder,
               const WarningSink& warn = {});

/// What `trackbench bench --json` prints.
std::string report_json(BenchSummary summary);

}  // namespace trackbench
