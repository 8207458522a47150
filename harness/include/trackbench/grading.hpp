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

/// Selecting instances by the reference solver's effort. The effort of a run is the number of
/// iterations until it reaches the lower bound, or else a best known value at which two runs end.
/// Unlike a time, it is the same on every machine. See docs/reference/grading.md.
namespace trackbench {

struct GradingOptions {
  std::uint64_t least_effort = 0;
  /// If absent, there is no upper limit on the effort, and each run gets `least_effort` iterations.
  std::optional<std::uint64_t> most_effort;
  int runs = 3;  ///< Runs for each candidate, with the seeds 1, 2, ... Their lower median counts.
  int keep = 20;
  int jobs = 1;
  /// If set, it replaces `trackbench::solve`. With several jobs it is called on several threads.
  std::function<SolveResult(const Instance&, const SolveOptions&)> solve;
  /// Receives the number of candidates done so far. Calls never overlap.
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

/// Returns "kept", "in-band", "too-easy", "too-hard", "no-schedule", "duplicate" or "refused".
/// Grading with a bench can also give "unconfirmed" and "no-lead".
std::string_view to_string(Grade grade);

struct GradedCandidate {
  InstanceRequest request;
  Grade grade = Grade::Refused;
  std::string refusal;
  std::string digest;
  /// One for each run; absent if the run did not reach the target.
  std::vector<std::optional<std::uint64_t>> efforts;
  std::optional<std::uint64_t> median_effort;
  std::vector<Feature> features;
  /// A schedule that beats the hidden schedule. It is stored only for candidates whose effort lies
  /// within the limits.
  std::optional<Schedule> better_schedule;
};

struct Grading {
  std::uint64_t iteration_limit = 0;
  std::vector<GradedCandidate> candidates;  ///< One for each request, in the recipe's order.
  Recipe kept;
};

Grading grade_recipe(const Recipe& recipe, const GradingOptions& options);
/// Like `grade_recipe`, and also writes grades.csv and a suite of the kept instances. If the folder
/// already holds a suite, it throws InputError before any run.
Grading grade_into_suite(const Recipe& recipe, const GradingOptions& options,
                         const std::filesystem::path& folder);

/// What `trackbench grade` prints.
std::string report_text(const Grading& grading);
std::string report_json(const Grading& grading);
/// The content of grades.csv.
std::string report_csv(const Grading& grading);

}  // namespace trackbench
