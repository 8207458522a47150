#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <trackbench/formats.hpp>
#include <trackbench/protocol.hpp>
#include <trackbench/results.hpp>
#include <trackbench/suite.hpp>

/// Running solvers on instances, and submitting schedules that were computed elsewhere. A bench is
/// the set of runs that a bench file describes. See docs/reference/harness.md.
namespace trackbench {

/// A [[solver]] table of a bench file. Relative paths are relative to the bench's folder.
struct BenchSolver {
  std::string name;
  /// May contain placeholders, such as "{instance}" and "{output}".
  std::vector<std::string> command;
  InstanceFormat instance_format = InstanceFormat::Json;
  /// The file to which the solver writes its schedule, if that is not {output}. "-" means standard
  /// output.
  std::string output;
  std::map<std::string, std::string> environment;
  /// Further files to hash. If one of them changes, the solver counts as changed.
  std::vector<std::string> files;
  /// Patterns for the names of the instances that the solver accepts. Runs on other instances are
  /// recorded as unsupported.
  std::vector<std::string> only;
  /// `network`, `readable` and `writable` give an isolated run access beyond its working folder.
  bool network = false;
  std::vector<std::string> readable;
  std::vector<std::string> writable;
  /// The variables of `environment` whose values may appear in run records.
  std::vector<std::string> publish;
  /// The keys of [values] that the bench file has filled into this solver.
  std::set<std::string> used_values;
};

/// A key of [values] that a tuner may vary, as the table [tune] describes it.
struct TunedValue {
  std::string name;
  std::string default_value;
  std::vector<std::string> choices;  ///< If empty, the value is a number in the range below.
  double least = 0;
  double most = 0;
  bool is_integer = false;
};

struct SlurmSettings {
  std::vector<std::string> options;  ///< Further options for sbatch.
  std::optional<std::int64_t> runs_per_task;
  int retries = 3;
};

/// The instances of a bench or a submission.
struct InstanceSources {
  std::vector<Suite> suites;
  std::vector<std::filesystem::path> files;
  /// Patterns for instance names. If empty, every instance is used.
  std::vector<std::string> only;
  std::vector<Instance> instances;  ///< Instances that are already in memory.
};

/// Whether runs are confined to a sandbox; see docs/reference/isolation.md. `Usual` isolates them
/// if the system allows it. For the instances of a sealed suite, `Usual` means `Required`.
enum class Isolation { Usual, Required, None };

/// A time limit in proportion to an instance's talks.
struct LimitPerTalk {
  double seconds = 0;
  /// Whether `seconds` holds for the reference machine, so that a slower one gets more time.
  bool is_scaled = false;
  std::optional<double> grace_seconds;  ///< If absent, the usual share of each run's limit.
  std::optional<double> most_seconds;   ///< No run gets more than this.
};

struct Bench {
  std::filesystem::path folder;  ///< The folder of the bench file. Empty means the current folder.
  InstanceSources instances;
  std::vector<std::uint64_t> seeds = {1};
  RunLimits limits;
  std::vector<BenchSolver> solvers;
  SlurmSettings slurm;
  /// The path of the trackbench program, for the placeholder {trackbench} and for Slurm's nodes. If
  /// empty, the program is looked up on the PATH. A bench that uses neither {trackbench} nor Slurm
  /// does not need the program.
  std::filesystem::path program;
  Isolation isolation = Isolation::Usual;
  /// Further files and folders to hide from solvers. The instances' files and the results folder
  /// are always hidden.
  std::vector<std::filesystem::path> hidden;
  std::vector<TunedValue> tuned;
  std::optional<LimitPerTalk> per_talk;  ///< If set, it replaces the two times in `limits`.
};

/// Gives a bench the seeds, the time limit and the memory limit of a protocol.
void follow_protocol(Bench& bench, const Protocol& protocol);

/// These two functions read a bench file. They throw InputError for a faulty file, and for a
/// missing program or instance.
Bench read_bench(const std::filesystem::path& file, const WarningSink& warn = {},
                 const std::filesystem::path& program = {});
Bench parse_bench(std::string bytes, const std::filesystem::path& file,
                  const WarningSink& warn = {}, const std::filesystem::path& program = {});

/// Like `read_bench`, for a caller that supplies the instances itself. Any instances that the file
/// names are ignored. `values` replace those of the table [values].
Bench read_bench_solvers(const std::filesystem::path& file, const WarningSink& warn = {},
                         const std::filesystem::path& program = {},
                         const std::map<std::string, std::string>& values = {});

struct BenchProgress {
  std::size_t done = 0;  ///< Includes the runs that the results folder already held.
  std::size_t total = 0;
  std::optional<double> seconds_left;
};

/// Returns a line such as "[#####---------------] 12/48 runs, about 3 min left".
std::string progress_text(const BenchProgress& progress);

enum class Executor { Local, Slurm };

struct BenchOptions {
  Executor executor = Executor::Local;
  std::optional<int> jobs;  ///< Runs at a time. The default is 1 locally, and no limit on Slurm.
  /// Discards and repeats recorded runs whose solver, instance or limits have changed. If false,
  /// such a change is an error.
  bool rerun_changed = false;

  /// The four callbacks are called on the caller's thread.
  WarningSink warn;
  std::function<void(const std::string&)> note;
  std::function<void(const BenchProgress&)> on_progress;
  std::function<bool()> should_stop;

  std::vector<RunOutcome> retry;  ///< Recorded runs with these outcomes are repeated.
  bool pin = false;               ///< Pins each parallel local run to its own cores.
};

struct BenchSummary {
  std::size_t total = 0;
  std::size_t resumed = 0;  ///< Runs that the folder already held.
  std::size_t executed = 0;
  Results results;  ///< All runs in the folder. `hold_claims` has not been applied.

  bool complete() const { return resumed + executed == total; }
};

/// Does the runs that the results folder does not hold yet. Throws InputError if the bench cannot
/// be run.
BenchSummary run_bench(const Bench& bench, const std::filesystem::path& folder,
                       const BenchOptions& options = {});

/// A run that a bench still has to do.
struct DueRun {
  std::string solver;
  std::string instance;
  std::uint64_t seed = 0;
  /// "missing", "changed", "retry" or "unsupported". An unsupported run is recorded without
  /// starting the solver.
  std::string cause;
};

/// The result of a dry run.
struct BenchOutlook {
  std::size_t total = 0;
  std::vector<DueRun> due;
  /// The wall time with `jobs` parallel runs, if every run uses its whole time limit and grace
  /// period.
  double longest_seconds = 0;
};

/// Lists the runs that `run_bench` would do, and writes nothing.
BenchOutlook preview_bench(const Bench& bench, const std::filesystem::path& folder,
                           const BenchOptions& options = {});
/// What `trackbench bench --dry-run` prints.
std::string report_text(const BenchOutlook& outlook);
std::string report_json(const BenchOutlook& outlook);

/// Does one task of a Slurm job array that `run_bench` has submitted. Returns false if it was
/// interrupted.
bool run_slurm_task(const std::filesystem::path& batch, std::size_t task,
                    const std::function<bool()>& should_stop = {});

struct Submission {
  std::string solver;
  InstanceSources instances;
  std::filesystem::path schedules;  ///< A folder with one file for each instance, or for each run.
  bool replace = false;
  StatedConditions stated;  ///< The time, threads and machine of each run.
};

/// Validates and records schedules that were computed elsewhere. Returns all results in the folder.
Results submit(const Submission& submission, const std::filesystem::path& folder,
               const WarningSink& warn = {});

/// What `trackbench bench --json` prints.
std::string report_json(BenchSummary summary);

}  // namespace trackbench
