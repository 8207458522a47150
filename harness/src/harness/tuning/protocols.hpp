#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>
#include <trackbench/tuning.hpp>

/// The calling conventions of irace and ParamILS. See docs/reference/tuning.md.
namespace trackbench::harness {

constexpr std::uint64_t usual_tuning_iterations = 1'000'000;

/// The run that a tuner requests.
struct TunerCall {
  std::string instance;
  std::uint64_t seed = 1;
  std::string seed_as_given;
  std::optional<double> time_limit;
  std::optional<std::uint64_t> iterations;
  std::map<std::string, std::string> parameters;
};

/// Parses the command-line arguments that a tuner passes. Throws InputError.
TunerCall parse_tuner_call(Tuner tuner, const std::vector<std::string>& words);

struct TunerAnswer {
  double cost = 0;
  bool is_valid = false;
  double seconds = 0;
  std::uint64_t iterations = 0;
};

/// Returns the cost that the tuner minimises. For a valid schedule it is the objective, plus at
/// most 0.5 for the share of the budget (0 to 1) that was used, which breaks ties. For an invalid
/// schedule it is the number of violations plus an upper bound on all valid objectives.
double tuning_cost(const Instance& instance, const Schedule& schedule, double share_of_budget);

std::string format_tuner_answer(Tuner tuner, const TunerCall& call, const TunerAnswer& answer);

}  // namespace trackbench::harness
