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

/// The validator's objective; for a broken schedule, more than any valid one can have, plus its
/// violations. The share of the budget that it took, from 0 to 1, only breaks ties.
double tuning_cost(const Instance& instance, const Schedule& schedule, double share_of_budget);

std::string format_tuner_answer(Tuner tuner, const TunerCall& call, const TunerAnswer& answer);

}  // namespace trackbench::harness
