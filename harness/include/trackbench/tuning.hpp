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

/// What each of a tuner's runs gets. With neither limit, that is 10^6 iterations.
struct TunedRun {
  Tuner tuner = Tuner::Irace;
  Algorithm algorithm = Algorithm::Anneal;
  std::optional<double> time_limit;
  std::optional<std::uint64_t> iterations;
};

struct TuningScenario {
  TunedRun run;
  std::vector<std::filesystem::path> instances;
  std::vector<std::string> parameters;  ///< Without any, all of the algorithm's.
  std::int64_t runs = 1000;             ///< The tuner's budget.
  /// The trackbench program that the tuner calls, if none is on the PATH.
  std::filesystem::path program;
};

/// Writes all that the tuner needs into a new or empty folder, and returns the parameters that it
/// will tune. Throws InputError.
std::vector<SolverParameter> write_scenario(const std::filesystem::path& folder,
                                            const TuningScenario& scenario);

/// Solves once, as the words of a tuner's call ask, and returns the line that the tuner reads.
std::string answer_tuner(const TunedRun& run, const std::vector<std::string>& call);

}  // namespace trackbench
