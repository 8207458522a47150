#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

namespace trackbench {

enum class Algorithm {
  Anneal,  ///< The tuned annealer.
  Paper,   ///< The method of Riquelme et al. (2022), section 5.
};

/// A setting of one algorithm, for studies and tuners. Solving needs none of them.
struct SolverParameter {
  std::string_view name;
  Algorithm algorithm;
  double default_value;
  double least;
  double most;
  bool is_integer;
  std::string_view help;
};

std::span<const SolverParameter> solver_parameters();

struct SolveProgress {
  double seconds = 0;
  std::uint64_t iterations = 0;
  Objective lower_bound = 0;
  std::optional<Objective> objective;  ///< Of the best valid schedule so far.
};

struct SolveOptions {
  Algorithm algorithm = Algorithm::Anneal;
  std::uint64_t seed = 1;
  /// With neither limit, `Anneal` gets 10 seconds and `Paper` its 10^7 iterations.
  std::optional<double> time_limit;
  /// For each thread. With this limit alone, a seed and a thread count give one schedule.
  std::optional<std::uint64_t> iterations;
  int threads = 1;
  /// Whether to stop at the lower bound. `Anneal` does by default, and `Paper`, as published, does
  /// not.
  std::optional<bool> stop_at_bound;
  std::optional<Schedule> start;  ///< To repair and improve. It may break any rule.
  std::map<std::string, double> parameters;

  /// These are called on the caller's thread.
  std::function<bool()> should_stop;
  std::function<void(const SolveProgress&)> on_progress;  ///< Many times a second.
  /// For better valid schedules. Improvements in quick succession are reported as one.
  std::function<void(const SolveProgress&, const Schedule&)> on_improvement;

  /// For `seats`, with a start: the fewest talks in another block, then the fewest other changes,
  /// and only then the best objective.
  bool least_change = false;
  /// As `read_start` gives them. Least change counts a new room for each of these sessions.
  std::map<std::size_t, std::string> withdrawn_rooms;
};

/// One difference from the start. Rows are named by their ids.
struct ScheduleChange {
  /// Of a talk, "block" or "slot". Of a session, "room", "chair", "organizer", or "session" if it
  /// has left its block.
  std::string kind;
  std::string id;     ///< The talk, or the session's track, or the listed session.
  std::string block;  ///< Where it is now, or was held.
  std::string from;   ///< Slots count from 1. For "session", its room.
  std::string to;
  std::string message;
};

struct ScheduleChanges {
  int moved_talks = 0;  ///< In another block than before.
  int other_changes = 0;
  bool is_least = false;  ///< False if a limit ended the search before that was known.
  std::vector<ScheduleChange> list;
};

struct SolveResult {
  Status status = Status::Unknown;
  Schedule schedule;  ///< The best valid one, or else the least broken.
  Objective lower_bound = 0;
  std::uint64_t iterations = 0;
  std::uint64_t iterations_to_best = 0;
  double seconds = 0;
  std::string reason;                  ///< Why no schedule exists, where the status is infeasible.
  std::optional<Objective> objective;  ///< From the validator; absent without a valid schedule.
  Evidence evidence = Evidence::SeatingBound;  ///< Of the lower bound, or of the infeasibility.
  std::optional<ScheduleChanges> changes;      ///< With `least_change` and a valid schedule.
  std::int64_t violations = 0;                 ///< Of the schedule.
};

/// Throws InputError for an unknown parameter or a value outside its range.
SolveResult solve(const Instance& instance, const SolveOptions& options = {});

/// What `trackbench solve --json` prints.
std::string report_json(const SolveResult& result, const Instance& instance);

/// Writes what `on_improvement` was told, as CSV if the file is named so and else as JSON.
void write_trace(const std::filesystem::path& file, std::span<const SolveProgress> improvements,
                 const Instance& instance);

}  // namespace trackbench
