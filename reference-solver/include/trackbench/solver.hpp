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
  Anneal,  ///< Simulated annealing. Under an iteration limit, its runs are repeatable.
  Paper,   ///< The method of Riquelme et al. (2022), section 5, for `seats` only.
  Sat,     ///< An exact search with a SAT solver, which works up from the lower bound.
  Hybrid,  ///< `Anneal`, `Sat` and large-neighbourhood search together.
};

/// "anneal", "paper", "sat" or "hybrid".
std::string_view to_string(Algorithm algorithm);
std::optional<Algorithm> algorithm_named(std::string_view name);

/// A tuning parameter of one algorithm for `seats`. Ordinary use needs none of them.
struct SolverParameter {
  std::string_view name;
  Algorithm algorithm;
  double default_value;
  double least;  ///< The lowest value allowed.
  double most;   ///< The highest value allowed.
  bool is_integer;
  std::string_view help;
};

std::span<const SolverParameter> solver_parameters();

/// The state of a running search.
struct SolveProgress {
  double seconds = 0;
  std::uint64_t iterations = 0;
  Objective lower_bound = 0;
  std::optional<Objective> objective;  ///< Of the best valid schedule so far, if there is one.
};

struct SolveOptions {
  /// By default `Anneal` if `iterations` is set, and otherwise `Hybrid`.
  std::optional<Algorithm> algorithm;
  std::uint64_t seed = 1;
  /// In seconds. If neither limit is set, `Paper` runs for 10^7 iterations, and the others for 10
  /// seconds.
  std::optional<double> time_limit;
  /// The limit for each thread. If this is the only limit, `Anneal` and `Paper` give the same
  /// schedule on every machine for the same seed and number of threads.
  std::optional<std::uint64_t> iterations;
  int threads = 1;
  /// Whether to stop when the objective meets the lower bound. By default only `Paper` runs on, as
  /// the published method does.
  std::optional<bool> stop_at_bound;
  std::optional<Schedule> start;  ///< A schedule to repair and improve. It need not be valid.
  std::map<std::string, double> parameters;  ///< By their names in `solver_parameters()`.

  /// Return true to end the search. All three callbacks run on the thread that called `solve`.
  std::function<bool()> should_stop;
  std::function<void(const SolveProgress&)> on_progress;  ///< Called many times a second.
  /// Called with each better valid schedule. Of several in quick succession, only the last is
  /// reported.
  std::function<void(const SolveProgress&, const Schedule&)> on_improvement;

  /// Keeps the result close to the `start`. For `seats`, it minimises first the talks that move to
  /// another block, then all other changes, and only then the objective. For `preferences`, it
  /// minimises the objective plus a cost for each change.
  bool least_change = false;
  /// The sessions of `start` whose room no longer exists, with that room's id, as `read_start`
  /// returns them. With `least_change`, each of these sessions counts as changing its room.
  std::map<std::size_t, std::string> withdrawn_rooms;
  /// For `least_change` on `preferences`: the penalty points that a talk costs if it moves to
  /// another block. By default it is a twentieth of what solving anew would gain.
  std::optional<Objective> move_cost;
};

/// The algorithm that `solve` runs with these options.
Algorithm algorithm_of(const SolveOptions& options);

/// One difference between the start and the result. Talks, rooms and so on are named by their ids.
struct ScheduleChange {
  /// For a talk, "block" or "slot". For a session, "room", "chair" or "organizer", or "session" if
  /// the session is no longer in its block. In `preferences`, "room" is a change of a talk too.
  std::string kind;
  std::string id;     ///< The id of the talk, or of the session's track, or of the listed session.
  std::string block;  ///< The current block, or for "session" the former block.
  std::string from;   ///< The old value. Slots count from 1. For "session", the old room.
  std::string to;     ///< The new value.
  std::string message;  ///< The change in words.
};

struct ScheduleChanges {
  int moved_talks = 0;  ///< The talks that are in another block than in the start.
  int other_changes = 0;
  /// Whether it is proved that no valid schedule has fewer changes, or for `preferences` a lower
  /// sum of objective and costs of changes.
  bool is_least = false;
  std::vector<ScheduleChange> list;
  std::optional<Objective> move_cost;  ///< The one that was used, for `preferences`.
};

struct SolveResult {
  Status status = Status::Unknown;
  Schedule schedule;  ///< The best valid schedule, or else the one that is closest to valid.
  Objective lower_bound = 0;
  std::uint64_t iterations = 0;
  std::uint64_t iterations_to_best = 0;
  double seconds = 0;
  std::string reason;  ///< Why no valid schedule exists, if the status is `Infeasible`.
  std::optional<Objective> objective;  ///< Computed by the validator. Empty unless valid.
  /// The kind of proof behind the lower bound, or behind the infeasibility.
  Evidence evidence = Evidence::SeatingBound;
  std::optional<ScheduleChanges> changes;  ///< Set with `least_change`, if the schedule is valid.
  std::int64_t violations = 0;             ///< The number of hard-rule violations in `schedule`.
};

/// Searches for a good schedule. Throws InputError if an option is invalid, or if the algorithm
/// does not support a feature of the instance.
SolveResult solve(const Instance& instance, const SolveOptions& options = {});

/// The JSON text that `trackbench solve --json` prints.
std::string report_json(const SolveResult& result, const Instance& instance);

/// Writes the progress values that `on_improvement` received. The format is CSV if the file's name
/// ends in `.csv`, and otherwise JSON.
void write_trace(const std::filesystem::path& file, std::span<const SolveProgress> improvements,
                 const Instance& instance);

}  // namespace trackbench
