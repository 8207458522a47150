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
/// iterations until it reaches a target. The target is the lower bound if a known schedule reaches
/// that bound, and otherwise the best known value, if at least two runs end at that value. Unlike a
/// time, the effort is the same on every machine. See docs/reference/grading.md.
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

/// What became of a candidate. `InBand` means that it passed, but is not among the kept instances.
/// `Failed` means that an outside generator failed on it. No further candidate is then generated.
enum class Grade {
  Kept,
  InBand,
  TooEasy,
  TooHard,
  NoSchedule,
  Duplicate,
  Refused,
  Unconfirmed,
  NoLead,
  Failed
};

/// Returns "kept", "in-band", "too-easy", "too-hard", "no-schedule", "duplicate", "refused" or
/// "failed". Grading with a bench can also give "unconfirmed" and "no-lead".
std::string_view to_string(Grade grade);

struct GradedCandidate {
  InstanceRequest request;
  Grade grade = Grade::Refused;
  std::string refusal;  ///< Why the generator refused or failed.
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
  std::vector<GradedCandidate> candidates;  ///< In the recipe's order.
  Recipe kept;
};

Grading grade_recipe(const Recipe& recipe, const GradingOptions& options);
/// Like `grade_recipe`, and also writes grades.csv and a suite of the kept instances. If the folder
/// already holds a suite, it throws InputError before any run.
Grading grade_into_suite(const Recipe& recipe, const GradingOptions& options,
                         const std::filesystem::path& folder);

/// Names the most common reason why candidates were not kept, and what to change. Empty if all
/// passed.
std::string advice_on(const Grading& grading);

/// What `trackbench grade` prints.
std::string report_text(const Grading& grading);
std::string report_json(const Grading& grading);
/// The content of grades.csv.
std::string report_csv(const Grading& grading);

}  // namespace trackbench
