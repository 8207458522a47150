#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/detail/features.hpp>
#include <trackbench/generator.hpp>

/// Choosing instances by a solver's effort: the iterations until it meets a lower bound, or else a
/// best known value on which two seeds end. Unlike seconds, they are the same on every machine.
namespace trackbench::detail {

struct GradingRun {
  bool is_infeasible = false;
  std::optional<Schedule> schedule;  ///< The best valid one.
  Seats lower_bound = 0;
  std::uint64_t iterations_to_best = 0;
};

struct GradingOptions {
  std::uint64_t least_effort = 0;
  /// Without it the band is open above, and the solver gets `least_effort` iterations.
  std::optional<std::uint64_t> most_effort;
  int runs = 3;  ///< With the seeds 1, 2, ...; the median counts.
  int keep = 20;
  int jobs = 1;
  /// With several jobs, these two are called on several threads.
  std::function<GradingRun(const Instance&, std::uint64_t seed, std::uint64_t iterations)> solve;
  std::function<void()> on_graded;

  std::uint64_t iteration_limit() const { return most_effort.value_or(least_effort); }
};

enum class Grade { Kept, InBand, TooEasy, TooHard, NoSchedule, Duplicate, Refused };

/// "kept", "in-band", "too-easy", "too-hard", "no-schedule", "duplicate" or "refused".
std::string_view to_string(Grade grade);

struct GradedCandidate {
  InstanceRequest request;
  Grade grade = Grade::Refused;
  std::string refusal;
  std::string digest;
  std::vector<std::optional<std::uint64_t>> efforts;  ///< Absent for a run that fell short.
  std::optional<std::uint64_t> median_effort;
  std::vector<Feature> features;
  std::optional<Schedule> better_schedule;  ///< Than the witness; only within the band.
};

/// One for each request, in the recipe's order.
std::vector<GradedCandidate> grade_recipe(const Recipe& recipe, const GradingOptions& options);

/// Positions of `count` points that lie far apart once each coordinate is scaled to its range: the
/// one farthest from the centre, and then always the one farthest from all that are chosen.
std::vector<std::size_t> diverse_subset(std::vector<std::vector<double>> points, std::size_t count);

}  // namespace trackbench::detail
