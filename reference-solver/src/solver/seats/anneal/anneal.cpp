// The main loop of simulated annealing for `seats`. It starts with a few short cycles at the final
// temperature, which are enough to solve an easy instance to its lower bound. If the bound is not
// reached, it computes the dual bound, and spends the rest of the run on restarts. Each restart
// takes a new start schedule from belief propagation (the guide) and anneals it for one cycle.
// Without the guide, the cycles at the final temperature continue and grow longer.
#include "solver/seats/anneal/anneal.hpp"

#include <algorithm>
#include <cmath>

#include "solver/seats/anneal/construction.hpp"
#include "solver/seats/anneal/worker.hpp"

namespace trackbench::solver::seats {
namespace {

constexpr int check_interval = 256;
constexpr double cycle_growth = 4;
/// Guided restarts begin after this many cycles. They begin sooner if the next cycle would take
/// longer than the first restart, or more than this share of the remaining run.
constexpr int unguided_cycles = 3;
constexpr double longest_unguided_share = 0.25;

/// The seat gap is the unit of temperature. It is the median difference in attendance between two
/// sessions that compete for the same room. A room holds one session per block, so these are taken
/// to be sessions that are half the number of blocks apart when sorted by attendance.
double typical_seat_gap(const ReducedProblem& problem) {
  const auto attendance = [&](int session) {
    return problem.series_row(problem.series_of_session[session]).attendance;
  };
  const int distance = std::max(1, problem.blocks / 2);
  std::vector<Seats> gaps;
  for (int session = distance; session < problem.session_count(); ++session) {
    const Seats gap = attendance(session - distance) - attendance(session);
    if (gap > 0) gaps.push_back(gap);
  }
  if (gaps.empty()) return 1;
  std::nth_element(gaps.begin(), gaps.begin() + std::ssize(gaps) / 2, gaps.end());
  return static_cast<double>(gaps[gaps.size() / 2]);
}

class Annealer {
 public:
  Annealer(const ReducedProblem& problem, Bounds& bounds, SearchControl& control)
      : problem_(problem),
        bounds_(bounds),
        control_(control),
        options_(control.options()),
        settings_(control),
        search_(control, check_interval),
        seat_gap_(typical_seat_gap(problem)) {
    BlockAssignment start =
        options_.start ? to_block_assignment(problem, *options_.start) : BlockAssignment(problem);
    Random random(options_.seed, 0);
    WorkBudget budget = WorkBudget::for_first_schedule(control.as_stop());
    assign_blocks(problem, start, random, budget);
    const SearchState state(problem, start, settings_.repair_steps, budget);
    for (int stream = 1; stream <= search_.size(); ++stream) {
      search_.workers.emplace_back(problem, settings_, state, Random(options_.seed, stream),
                                   control.as_stop());
    }
  }

  SearchResult run() {
    double length = settings_.first_cycle * std::max(problem_.session_count(), 20);
    report();
    for (int cycle = 0; !is_over(); ++cycle, length *= cycle_growth) {
      const double restart_cost = std::max(1e6, 100 * Guide::sweep_cost(problem_));
      const bool is_long = length > std::min(restart_cost, longest_unguided_share * moves_left());
      if (cycle > 0 && (cycle == unguided_cycles || is_long)) run_guided_restarts();
      run_cycle({.start_temperature = settings_.final_temperature, .cycle_length = length}, 5);
      // An easy instance is solved by now, and then needs no flow bound.
      if (!best().reaches(target()) && !control_.must_stop())
        bounds_.add_flow_bound(stop_for_bounds(), Bounds::standard_flow_visits);
      report();
      if (bounds_.infeasibility()) break;
    }
    return {best_schedule(), search_.iterations,
            search_.best_worker().progress().iterations_to_best};
  }

 private:
  Quality best() const { return search_.best_worker().progress().best; }
  Schedule best_schedule() const {
    return to_schedule(problem_, search_.best_worker().best_assignment());
  }
  Seats target() const { return control_.target(bounds_.value()); }
  bool is_over() const {
    return problem_.session_count() == 0 || search_.is_over(best(), target());
  }

  /// `moves_left`, `affordable_sweeps` and `stop_for_bounds` ignore the clock under an iteration
  /// limit, so that such a run is repeatable.
  double moves_left() const {
    if (options_.iterations) return static_cast<double>(search_.iterations_left());
    return seconds_per_move_ > 0 ? control_.seconds_left() / seconds_per_move_ : HUGE_VAL;
  }
  /// How many sweeps (passes of belief propagation over all series) the rest of the run allows.
  double affordable_sweeps(double sweep_cost) const {
    return (options_.iterations ? moves_left()
                                : control_.seconds_left() / Guide::seconds_per_move) /
           sweep_cost;
  }
  /// Computing a bound may take a quarter of the time limit.
  Stop stop_for_bounds() const {
    const double end =
        options_.iterations ? HUGE_VAL : control_.seconds() + *options_.time_limit / 4;
    return [this, end] { return control_.must_stop() || control_.seconds() > end; };
  }

  /// Updates the count of iterations and the lower bound, and reports the progress to `control_`.
  void report() {
    const Worker& counted =
        best().reaches(target()) ? search_.best_worker() : search_.workers.front();
    search_.iterations = counted.progress().iterations;
    control_.lower_bound = bounds_.value();
    control_.evidence = bounds_.evidence();
    // The reduced form of an infeasible instance may omit sessions, and so seem to have a solution.
    control_.report(search_.iterations,
                    bounds_.infeasibility() ? std::nullopt : best().objective_if_valid(),
                    [&] { return best_schedule(); });
  }

  /// Repeats a restart and a cycle until too little of the run is left for another restart.
  void run_guided_restarts() try {
    const double sweep_cost = Guide::sweep_cost(problem_);
    const auto may_go_on = [&] {
      return !is_over() && !best().reaches(bounds_.value()) &&
             affordable_sweeps(sweep_cost) >= RestartPlanner::fewest_affordable_sweeps;
    };
    if (!may_go_on()) return;
    bounds_.add_standard_bounds(best().objective_if_valid().value_or(INT64_MAX), stop_for_bounds());
    if (!settings_.is_guided || !bounds_.dual() || !may_go_on()) return;
    const Guide guide(problem_, *bounds_.dual(), seat_gap_, control_.as_stop());
    // `anneal` has no slow cycles, because its published runs must stay repeatable.
    RestartPlanner planner(problem_.session_count(), sweep_cost, control_.findings != nullptr);
    while (may_go_on()) {
      Restart restart = planner.next(affordable_sweeps(sweep_cost), moves_left(),
                                     relative_gap(best().objective_if_valid(), bounds_.value()));
      restart.start_temperature = std::min(restart.start_temperature, settings_.start_temperature);
      const Quality before = best();
      const std::uint64_t first_iteration = search_.iterations;
      restart_workers(guide, restart, sweep_cost);
      report();
      // Start with high penalty weights, so that the search repairs this start instead of drifting
      // away from it.
      run_cycle(restart, before.is_valid() ? 20 : 100);
      planner.record(static_cast<double>(search_.iterations - first_iteration), best() < before);
    }
  } catch (const Stopped&) {
    return;
  }

  /// Each worker computes its own start schedule. Every worker is charged iterations for the first
  /// worker's sweeps of belief propagation, so that their iteration counts stay equal.
  void restart_workers(const Guide& guide, const Restart& restart, double sweep_cost) {
    int sweeps = 0;
    search_.run_on_each_thread([&](int thread) {
      const int made = search_.workers[thread].restart_from(guide, restart, control_.as_stop());
      if (thread == 0) sweeps = made;
    });
    for (Worker& worker : search_.workers)
      worker.count_iterations(static_cast<std::uint64_t>(sweeps * sweep_cost));
  }

  /// Cools geometrically from the start temperature to the final temperature. All penalty weights
  /// begin at `first_weight` times the start temperature.
  void run_cycle(const Restart& plan, double first_weight) {
    const double length = std::clamp(moves_left(), 1.0, std::max(1.0, plan.cycle_length));
    const double coldest =
        std::max(settings_.final_temperature, plan.is_slow ? 0.4 * plan.start_temperature : 0);
    const double weight_step = settings_.weight_step / (plan.is_slow ? 3 : 1);
    const double began = control_.seconds();
    const std::uint64_t first_iteration = search_.iterations;
    const double span = portable_log(std::max(1.0, plan.start_temperature / coldest));
    const auto temperature = [&](double made) {
      return coldest * seat_gap_ * portable_exp(span * (1 - made / length));
    };
    // Several threads must wait for each other after each round, so their rounds may be longer.
    const int round_length =
        ParallelSearch<Worker>::round_length(length, search_.size() == 1 ? 1 << 12 : 1 << 15);
    for (Worker& worker : search_.workers) worker.reset_weights(first_weight * temperature(0));
    double next_selection = 0;
    for (double made = 0; made < length && !is_over();) {
      const RoundSettings round{temperature(made), length, weight_step, target()};
      search_.run_round(round_length, [&](int thread, int iterations) {
        search_.workers[thread].run(iterations, round);
      });
      report();
      made = static_cast<double>(search_.iterations - first_iteration);
      if (made > 0) seconds_per_move_ = (control_.seconds() - began) / made;
      if (made >= next_selection) {
        select_workers();
        next_selection = made + settings_.selection * length;
      }
    }
  }

  /// Each worker in the worse half, by mean energy, copies the state of one in the better half.
  void select_workers() {
    const int size = search_.size();
    if (size == 1) return;
    std::vector<std::pair<double, int>> ranking;
    ranking.reserve(size);
    for (int thread = 0; thread < size; ++thread)
      ranking.emplace_back(search_.workers[thread].take_mean_energy(), thread);
    std::ranges::sort(ranking);
    for (int rank = 0; rank < size / 2; ++rank) {
      search_.workers[ranking[size - 1 - rank].second].state() =
          search_.workers[ranking[rank].second].state();
    }
  }

  const ReducedProblem& problem_;
  Bounds& bounds_;
  SearchControl& control_;
  const SolveOptions& options_;
  AnnealSettings settings_;
  ParallelSearch<Worker> search_;
  double seat_gap_;
  double seconds_per_move_ = 0;
};

}  // namespace

SearchResult anneal(const ReducedProblem& problem, Bounds& bounds, SearchControl& control) {
  return Annealer(problem, bounds, control).run();
}

}  // namespace trackbench::solver::seats
