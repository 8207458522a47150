#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/solver.hpp>

/// Tuning the reference solver, or any solver of a bench file, with irace or ParamILS. See
/// docs/reference/tuning.md.
namespace trackbench {

enum class Tuner { Irace, ParamIls };

/// The settings for each run that the tuner starts. If neither limit is set, a run of the reference
/// solver gets 10^6 iterations, and a bench's solver gets the bench's time limit.
struct TunedRun {
  Tuner tuner = Tuner::Irace;
  Algorithm algorithm = Algorithm::Anneal;
  std::optional<double> time_limit;
  std::optional<std::uint64_t> iterations;
  /// If set, a solver of this bench file is tuned, and not the reference solver.
  std::filesystem::path bench;
  std::string solver;  ///< That solver's name. It may be empty if the bench has only one.
  std::filesystem::path program;  ///< As `Bench::program`.
};

struct TuningScenario {
  TunedRun run;
  std::vector<std::filesystem::path> instances;  ///< If empty, those of the bench file.
  /// The parameters to tune. Empty means all of the solver's.
  std::vector<std::string> parameters;
  std::int64_t runs = 1000;  ///< The number of runs that the tuner may do.
  /// The path of the trackbench program. It is used only if trackbench is not on the PATH.
  std::filesystem::path program;
};

/// What a scenario covers.
struct WrittenScenario {
  std::vector<std::string> parameters;
  std::size_t instances = 0;
  /// The training suites that replaced suites of the bench file, as their protocols ask.
  std::vector<std::string> training_suites;
};

/// Writes the tuner's scenario files into a new or empty folder. A bench's solver first gets a
/// short trial run, so that a faulty command is noticed before the tuning. Throws InputError.
WrittenScenario write_scenario(const std::filesystem::path& folder, const TuningScenario& scenario);

/// Runs the solver once with the command-line arguments that a tuner passed. Returns the line of
/// output that the tuner expects.
std::string answer_tuner(const TunedRun& run, const std::vector<std::string>& call);

}  // namespace trackbench
