#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/solver.hpp>

/// Tuning the reference solver with irace or ParamILS. See docs/reference/tuning.md.
namespace trackbench {

enum class Tuner { Irace, ParamIls };

/// The settings for each run that the tuner starts. If neither limit is set, a run gets 10^6
/// iterations.
struct TunedRun {
  Tuner tuner = Tuner::Irace;
  Algorithm algorithm = Algorithm::Anneal;
  std::optional<double> time_limit;
  std::optional<std::uint64_t> iterations;
};

struct TuningScenario {
  TunedRun run;
  std::vector<std::filesystem::path> instances;
  /// The parameters to tune. Empty means all of the algorithm's.
  std::vector<std::string> parameters;
  std::int64_t runs = 1000;  ///< The number of runs that the tuner may do.
  /// The path of the trackbench program. It is used only if trackbench is not on the PATH.
  std::filesystem::path program;
};

/// Writes the tuner's scenario files into a new or empty folder. Returns the parameters that will
/// be tuned. Throws InputError.
std::vector<SolverParameter> write_scenario(const std::filesystem::path& folder,
                                            const TuningScenario& scenario);

/// Runs the solver once with the command-line arguments that a tuner passed. Returns the line of
/// output that the tuner expects.
std::string answer_tuner(const TunedRun& run, const std::vector<std::string>& call);

}  // namespace trackbench
