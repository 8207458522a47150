#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>
#include <string_view>
#include <thread>

#include <trackbench/certificate.hpp>
#include <trackbench/solver.hpp>

#include "solver/search/work_budget.hpp"

namespace trackbench::solver {

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// The outcome of a search: its best valid schedule, or else the schedule that is closest to valid.
struct SearchResult {
  Schedule schedule;
  std::uint64_t iterations = 0;
  std::uint64_t iterations_to_best = 0;
  std::string infeasibility;  ///< Why no valid schedule exists, if the search has proved that.
  std::optional<ScheduleChanges> changes;
  /// Unless the goal is BestSchedule: the best lower bound that the validator can check. For
  /// `preferences` it may be a proof of infeasibility instead.
  Certificate certificate;
  /// If an instance of `seats` is infeasible: tracks that have no schedule together.
  std::vector<TrackId> infeasible_tracks;
};

/// The `infeasibility` of a result that rests on the SAT search.
constexpr const char* no_schedule_exists = "a complete search has found none";

class Findings;

/// What the caller of a search wants most.
enum class Goal { BestSchedule, AnySchedule, Proof };

/// Connects a search algorithm to one call of `solve`. It holds the options, watches the limits,
/// and passes progress on to the caller's callbacks.
class SearchControl {
 public:
  /// Starts the clock. Throws InputError if an option is invalid.
  SearchControl(const Instance& instance, SolveOptions options);

  const Instance& instance() const { return instance_; }
  const SolveOptions& options() const { return options_; }
  Algorithm algorithm() const { return algorithm_of(options_); }
  /// The value of a tuning parameter, or its default.
  double parameter(std::string_view name) const;
  double seconds() const { return stopwatch_.seconds(); }
  /// Requires a time limit.
  double seconds_left() const { return *options_.time_limit - seconds(); }

  bool stops_at_bound() const {
    return options_.stop_at_bound.value_or(algorithm() != Algorithm::Paper);
  }

  /// The objective at which the search ends: the given lower bound, or -1 if it ignores bounds.
  Objective target(Objective bound) const { return stops_at_bound() ? bound : -1; }

  /// Whether the time is up or the caller has asked to stop. Once true, it stays true. Any thread
  /// may call it, but the callback `should_stop` runs only on the caller's thread.
  bool must_stop() const;
  bool is_callers_thread() const { return std::this_thread::get_id() == callers_thread_; }
  Stop as_stop() const {
    return [this] { return must_stop(); };
  }

  /// Calls `on_progress`, and `on_improvement` if `best` is a new best objective. The schedule is
  /// built and validated only in that case. Frequent improvements are skipped to save time.
  void report(std::uint64_t iterations, std::optional<Objective> best,
              const std::function<Schedule()>& best_schedule);
  bool has_reported_valid_schedule() const { return has_reported_valid_schedule_; }
  /// Reports the final schedule if `report` has skipped it.
  void finish(const SearchResult& found, std::optional<Objective> best);

  Objective lower_bound = 0;  ///< The best lower bound so far. The search updates it.
  Evidence evidence = Evidence::SeatingBound;  ///< The kind of proof behind that bound.
  Goal goal = Goal::BestSchedule;
  /// False if the annealer for `preferences` should spend no time on a stronger bound.
  bool needs_bound = true;

  /// The arguments of `report`.
  struct Round {
    std::uint64_t iterations;
    std::optional<Objective> best;
    const std::function<Schedule()>& best_schedule;
  };
  /// These two are set for an annealer within `hybrid`. Its reports then go to `on_round` alone.
  std::function<void(const Round&)> on_round;
  const Findings* findings = nullptr;

 private:
  Stopwatch stopwatch_;
  const Instance& instance_;
  SolveOptions options_;
  std::thread::id callers_thread_ = std::this_thread::get_id();
  mutable std::atomic<bool> is_stopped_ = false;
  bool has_reported_valid_schedule_ = false;
  Objective reported_ = INT64_MAX;
  double next_report_time_ = 0;
};

}  // namespace trackbench::solver
