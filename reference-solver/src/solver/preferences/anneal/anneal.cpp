// The main loop of simulated annealing for `preferences`. It first anneals at a high temperature
// until no session is overfull. The rest of the run is a series of cycles, each of which reheats a
// valid schedule and cools it again. Every thread runs its own cycles, and CyclePlanner chooses
// them from a pool of schedules that the threads share. The best schedule of any thread is kept.
#include "solver/preferences/anneal/anneal.hpp"

#include <algorithm>
#include <cmath>

#include "solver/exact/findings.hpp"
#include "solver/preferences/anneal/construction.hpp"
#include "solver/preferences/anneal/cycles.hpp"
#include "solver/preferences/bounds/standard_bound.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

/// The first iterations that repair overfull sessions belong to the construction, so the iteration
/// limit does not count them. A time limit or a stop signal ends them only after a grace period.
constexpr int free_repair_iterations_per_talk = 2000;
constexpr int most_free_repair_iterations = 200'000;
constexpr double repair_grace_seconds = 0.5;
/// A cycle is abandoned when its objective exceeds that of its start schedule by more than this
/// factor × the temperature × the number of tracks.
constexpr double hopeless_lag = 2;
/// If a cycle has not improved on its start schedule after this share of its length, the worker
/// stops counting that schedule as its best. Otherwise the cycle's result could be just its start.
constexpr double leaving_share = 0.1;

constexpr int usual_check_interval = 128;
constexpr int short_check_interval = 4;

/// Moves take far longer in a very large track, or where conflicts are not listed in advance (see
/// "dense" in conflicts.hpp).
bool has_slow_moves(const CostModel& model) {
  constexpr int large_track = 1000;
  for (int track = 0; track < model.track_count(); ++track) {
    const std::vector<int>& talks = model.tracks[track].talks;
    if (std::ssize(talks) > large_track || model.track_conflicts.is_dense(track) ||
        std::ranges::any_of(talks, [&](int talk) { return model.talk_conflicts.is_dense(talk); }))
      return true;
  }
  return false;
}

class Annealer {
 public:
  Annealer(const CostModel& model, const CellAssignment& start, SearchControl& control)
      : model_(model),
        control_(control),
        options_(control.options()),
        curve_(model),
        cycles_(options_.threads),
        best_{{}, start},
        check_interval_(has_slow_moves(model) ? short_check_interval : usual_check_interval),
        search_(control, check_interval_) {
    const SearchState state(model, start, WorkBudget::for_first_schedule(control.as_stop()));
    const Stop stop = check_interval_ == short_check_interval ? control.as_stop() : Stop();
    for (int stream = 1; stream <= search_.size(); ++stream)
      search_.workers.emplace_back(model, state, start, Random(options_.seed, stream), stop);
    best_.quality = state.quality();
  }

  SearchResult run() try {
    repair_overfill();
    CyclePlanner planner(model_, curve_, options_, best_);
    cycles_began_ = control_.seconds();
    first_cycle_iteration_ = search_.iterations;
    // Several threads must wait for each other after each round, so their rounds may be longer.
    const int longest_round = check_interval_ * (search_.size() == 1 ? 16 : 64);
    while (!is_over()) {
      double shortest_cycle = HUGE_VAL;
      for (int thread = 0; thread < search_.size(); ++thread) {
        advance_cycle(planner, thread);
        shortest_cycle = std::min(shortest_cycle, cycles_[thread].cycle.length);
      }
      run_round(ParallelSearch<Worker>::round_length(shortest_cycle, longest_round), target());
      add_standard_bound();
    }
    return result();
  } catch (const Stopped&) {
    return result();
  }

 private:
  /// The cycle that one thread is running.
  struct RunningCycle {
    CoolingCycle cycle;
    std::uint64_t first_iteration = 0;
    double began = 0;             ///< In seconds since the start of the search.
    bool has_left_start = false;  ///< Whether it is past `leaving_share`.
    double temperature = 0;
  };

  Schedule best_schedule() const { return to_schedule(model_, best_.assignment); }
  SearchResult result() const { return {best_schedule(), search_.iterations, iterations_to_best_}; }
  Objective target() const { return control_.target(control_.lower_bound); }
  bool is_over() const { return search_.is_over(best_.quality, target()); }
  void report() {
    control_.report(search_.iterations, best_.quality.objective_if_valid(),
                    [&] { return best_schedule(); });
  }

  /// The iterations of the whole run. Without an iteration limit, they are estimated from the speed
  /// so far. The two small constants give a first guess at that speed.
  double expected_iterations() const {
    if (options_.iterations) return static_cast<double>(*options_.iterations);
    const auto made = static_cast<double>(search_.iterations - first_cycle_iteration_);
    const double speed = (made + 4 * check_interval_) / (control_.seconds() - cycles_began_ + 1e-3);
    return static_cast<double>(search_.iterations) +
           std::clamp(control_.seconds_left() * speed, 1.0, 1e18);
  }

  /// The standard bound takes about a second, so a short time limit leaves no room for it. Under a
  /// low iteration limit, its search gets about half as long as the moves took.
  void add_standard_bound() {
    constexpr double least_time_limit = 8;
    constexpr std::uint64_t steps_per_iteration = 250;
    const std::uint64_t iterations = std::min<std::uint64_t>(
        options_.iterations.value_or(UINT64_MAX), standard_bound_steps / steps_per_iteration);
    const bool is_due = options_.iterations
                            ? search_.iterations >= iterations
                            : *options_.time_limit >= least_time_limit && control_.seconds() >= 1;
    if (has_standard_bound_ || !is_due || !control_.needs_bound ||
        best_.quality.reaches(control_.lower_bound) || control_.must_stop())
      return;
    has_standard_bound_ = true;
    const Certificate bound =
        standard_bound(control_.instance(), control_.as_stop(),
                       static_cast<std::int64_t>(steps_per_iteration * iterations));
    if (bound.status == Status::Infeasible) return;
    control_.lower_bound = bound.lower_bound;
    control_.evidence = bound.evidence;
  }

  /// Anneals until no session is overfull, at a temperature so high that the objective hardly
  /// matters. If the user gave a start schedule, the temperature rises only gradually, to keep as
  /// much of that schedule as possible.
  void repair_overfill() {
    const double hottest = 10 * curve_.at(curve_.steps());
    double temperature = options_.start ? curve_.at(0) : hottest;
    Worker& first = search_.workers.front();
    const double began = control_.seconds();
    const auto most = std::min<std::int64_t>(
        most_free_repair_iterations, free_repair_iterations_per_talk * std::ssize(model_.talks));
    for (int made = 0; made < most && !first.progress().best.is_valid(); made += check_interval_) {
      if (control_.seconds() > began + repair_grace_seconds && control_.must_stop()) break;
      first.run(check_interval_, temperature, INT64_MAX);
      temperature = std::min(hottest, 1.1 * temperature);
    }
    keep_if_best(first);
    report();
    for (RunningCycle& running : cycles_) running.temperature = hottest;
    while (!best_.quality.is_valid() && !is_over()) run_round(16 * check_interval_, INT64_MAX);
  }

  bool keep_if_best(const Worker& worker) {
    if (worker.progress().best >= best_.quality) return false;
    best_ = {worker.progress().best, worker.best_assignment()};
    return true;
  }

  /// A worker ends its round early at a valid schedule whose objective is at most `goal`.
  void run_round(int length, Objective goal) {
    for (Worker& worker : search_.workers) worker.begin_round();
    search_.run_round(length, [&](int thread, int iterations) {
      search_.workers[thread].run(iterations, cycles_[thread].temperature, goal);
    });
    const Worker& best = search_.best_worker();
    const Worker& counted = best.progress().best.reaches(goal) ? best : search_.workers.front();
    const std::uint64_t made = counted.progress().iterations;
    if (keep_if_best(best))
      iterations_to_best_ = search_.iterations + std::min(made, best.progress().iterations_to_best);
    search_.iterations += made;
    report();
  }

  /// The share of the cycle that is done. The last cycle before a time limit follows the clock, so
  /// that it reaches the final temperature just in time. Other cycles count iterations.
  double progress_of(const RunningCycle& running) const {
    if (running.cycle.is_last && !options_.iterations)
      return (control_.seconds() - running.began) /
             std::max(1e-9, *options_.time_limit - running.began);
    return static_cast<double>(search_.iterations - running.first_iteration) / running.cycle.length;
  }

  /// Within `hybrid`, another method may have found a better schedule.
  void adopt_better_schedule(CyclePlanner& planner) {
    const auto known = control_.findings != nullptr ? control_.findings->best() : nullptr;
    if (!known || best_.quality.reaches(known->objective) ||
        std::ssize(model_.room_ids) < control_.instance().rooms().size())
      return;
    best_ = {{0, known->objective}, to_assignment(model_, known->schedule)};
    planner.add(best_);
  }

  /// Sets a thread's temperature for the next round, after starting a new cycle if one is due.
  void advance_cycle(CyclePlanner& planner, int thread) {
    RunningCycle& running = cycles_[thread];
    const CoolingCycle& cycle = running.cycle;
    Worker& worker = search_.workers[thread];
    const bool has_begun = cycle.length > 0;
    if (has_begun && !running.has_left_start && progress_of(running) > leaving_share) {
      if (worker.progress().best.objective >= cycle.start_objective) worker.reset_best();
      running.has_left_start = true;
    }
    const auto lag = static_cast<double>(worker.state().objective() - cycle.start_objective);
    const bool is_hopeless =
        cycle.origin != none && lag > hopeless_lag * running.temperature * model_.track_count();
    if (!has_begun || (!cycle.is_last && (is_hopeless || progress_of(running) >= 1))) {
      if (has_begun) planner.end(cycle, worker);
      adopt_better_schedule(planner);
      running = {planner.begin(worker, static_cast<double>(search_.iterations),
                               expected_iterations(), control_.as_stop()),
                 search_.iterations, control_.seconds()};
    }
    running.temperature = curve_.at(cycle.first_step * std::max(0.0, 1 - progress_of(running)));
  }

  const CostModel& model_;
  SearchControl& control_;
  const SolveOptions& options_;
  CoolingCurve curve_;
  std::vector<RunningCycle> cycles_;  ///< By thread.
  RatedAssignment best_;
  int check_interval_;  ///< The iterations between two checks of the clock and the stop signal.
  ParallelSearch<Worker> search_;
  bool has_standard_bound_ = false;
  std::uint64_t iterations_to_best_ = 0;
  std::uint64_t first_cycle_iteration_ = 0;
  double cycles_began_ = 0;
};

}  // namespace

SearchResult anneal(const Instance& instance, SearchControl& control) {
  const CostModel model(instance, control.options().start);
  if (model.talks.empty()) return {};
  const CellAssignment start = construct(model, control.options().start);
  std::string infeasibility = infeasibility_by_counting(model);
  if (!infeasibility.empty()) return {to_schedule(model, start), 0, 0, std::move(infeasibility)};
  try {
    return Annealer(model, start, control).run();
  } catch (const Stopped&) {
    return {to_schedule(model, start)};
  }
}

}  // namespace trackbench::solver::preferences::annealing
