#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

/// The files and calling conventions of irace and ParamILS. See docs/tuning.md.
namespace trackbench::detail {

enum class Tuner { Irace, ParamIls };

struct TunedParameter {
  std::string name;
  double default_value = 0;
  double least = 0;
  double most = 0;
  bool is_integer = false;
  std::string help;
};

struct TuningScenario {
  Tuner tuner = Tuner::Irace;
  std::vector<TunedParameter> parameters;
  std::vector<std::filesystem::path> instances;
  std::vector<std::string> runner_options;  ///< For `trackbench target-runner`.
  std::optional<double> time_limit;
  std::int64_t runs = 1000;  ///< The tuner's budget.
};

/// Writes all that the tuner needs into a new or empty folder.
void write_scenario(const std::filesystem::path& folder, const TuningScenario& scenario);

/// What a tuner asks for.
struct TunerCall {
  std::string instance;
  std::uint64_t seed = 1;
  std::string seed_as_given;
  std::optional<double> time_limit;
  std::optional<std::uint64_t> iterations;
  std::map<std::string, double> parameters;
};

/// Throws InputError.
TunerCall parse_tuner_call(Tuner tuner, const std::vector<std::string>& words);

struct TunerAnswer {
  double cost = 0;
  bool is_valid = false;
  double seconds = 0;
  std::uint64_t iterations = 0;
};

/// The validator's missing seats; for a broken schedule, more than any valid one can have, plus its
/// violations. The share of the budget that it took, from 0 to 1, only breaks ties.
double tuning_cost(const Instance& instance, const Schedule& schedule, double share_of_budget);

std::string format_tuner_answer(Tuner tuner, const TunerCall& call, const TunerAnswer& answer);

}  // namespace trackbench::detail
