#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/features.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/solver.hpp>

/// Choosing instances by a solver's effort: the iterations until it meets a lower bound, or else a
/// best known value on which two seeds end. Unlike seconds, they are the same on every machine.
namespace trackbench {

struct GradingOptions {
  std::uint64_t least_effort = 0;
  /// Without it the band is open above, and the solver gets `least_effort` iterations.
  std::optional<std::uint64_t> most_effort;
  int runs = 3;  ///< With the seeds 1, 2, ...; the median counts.
  int keep = 20;
  int jobs = 1;
  /// Stands in for `trackbench::solve`. With several jobs it is called on several threads.
  std::function<SolveResult(const Instance&, const SolveOptions&)> solve;
  /// Gets the number of candidates done, on one thread at a time.
  std::function<void(std::size_t)> on_progress;

  std::uint64_t iteration_limit() const { return most_effort.value_or(least_effort); }
};

enum class Grade {
  Kept,
  InBand,
  TooEasy,
  TooHard,
  NoSchedule,
  Duplicate,
  Refused,
  Unconfirmed,
  NoLead
};

/// "kept", "in-band", "too-easy", "too-hard", "no-schedule", "duplicate", "refused", and from a
/// bench also "unconfirmed" and "no-lead".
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

struct Grading {
  std::uint64_t iteration_limit = 0;
  std::vector<GradedCandidate> candidates;  ///< One for each request, in the recipe's order.
  Recipe kept;
};

Grading grade_recipe(const Recipe& recipe, const GradingOptions& options);
/// Also writes grades.csv, and the kept instances as a suite. Throws InputError at once if the
/// folder holds a suite.
Grading grade_into_suite(const Recipe& recipe, const GradingOptions& options,
                         const std::filesystem::path& folder);

/// What `trackbench grade` prints.
std::string report_text(const Grading& grading);
std::string report_json(const Grading& grading);
/// The content of grades.csv.
std::string report_csv(const Grading& grading);

}  // namespace trackbench
