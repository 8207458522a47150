#pragma once

#include <map>
#include <string>

#include <trackbench/bench.hpp>
#include <trackbench/tuning.hpp>

/// Running one solver of a bench file for a tuner.
namespace trackbench::harness {

/// The run's bench with only the tuned solver and the values that it uses, and without instances.
/// `values` are a tuner's choice of those values. Throws InputError.
Bench tuned_bench(const TunedRun& run, const std::map<std::string, std::string>& values = {});

/// Does one run as `bench` would, and stores nothing. `seconds` can only shorten the time limit.
RunRecord run_once(Bench bench, std::uint64_t seed, std::optional<double> seconds);

}  // namespace trackbench::harness
