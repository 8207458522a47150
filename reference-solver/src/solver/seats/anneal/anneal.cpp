#include "solver/seats/anneal/anneal.hpp"

#include <algorithm>
#include <cmath>

#include "solver/seats/anneal/team.hpp"

namespace trackbench::solver::seats {
namespace {

constexpr double cycle_growth = 4;
/// The guide comes after so many cycles, or sooner if the next would cost more than its first
/// advice, or than this share of the budget that is left.
constexpr int unguided_cycles = 3;
constexpr double longest_unguided_share = 0.25;

/// The scale of temperatures: the median difference in attendance between sessions that compete
/// for the same room, which are those less than a row of blocks apart in rank.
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
        settings_(control),
        team_(problem, settings_, control),
        seat_gap_(typical_seat_gap(problem)) {}

  SearchResult run() {
    double length = settings_.first_cycle * std::max(problem_.session_count(), 20);
    report();
    for (int number = 0; !is_over(); ++number, length *= cycle_growth) {
      const double cost_of_advice = std::max(1e6, 100 * Guide::sweep_cost(problem_));
      const bool is_long = length > std::min(cost_of_advice, longest_unguided_share * moves_left());
      if (number > 0 && (number == unguided_cycles || is_long)) follow_guide();
      walk(length, settings_.chill, 5);
      // Easy instances are done by now, and never pay for the flow.
      if (!is_solved() && !control_.must_stop())
        bounds_.add_flow_bound(stop_for_bounds(), Bounds::standard_flow_visits);
      report();
      if (bounds_.infeasibility()) break;
    }
    const Walker& best = team_.record_holder();
    return {to_schedule(problem_, best.best_plan()), iterations_, best.iterations_to_best()};
  }

 private:
  bool has_reached(Seats seats) const {
    return team_.record_holder().best() <= Walker::Quality(0, seats);
  }
  Seats target() const { return control_.stops_at_bound() ? bounds_.value() : -1; }
  bool is_solved() const { return has_reached(target()); }

  std::uint64_t iterations_left() const {
    return control_.options().iterations.value_or(UINT64_MAX) - iterations_;
  }
  double seconds_left() const { return *control_.options().time_limit - control_.seconds(); }
  /// The clock has a say in these only if the run need not be repeatable.
  double moves_left() const {
    if (control_.options().iterations) return static_cast<double>(iterations_left());
    return seconds_per_move_ > 0 ? seconds_left() / seconds_per_move_ : HUGE_VAL;
  }
  double affordable_sweeps(double sweep_cost) const {
    return (control_.options().iterations ? moves_left()
                                          : seconds_left() / Guide::seconds_per_move) /
           sweep_cost;
  }
  /// A bound gets a quarter of the time at most.
  std::function<bool()> stop_for_bounds() const {
    const SolveOptions& options = control_.options();
    const double end = options.iterations ? HUGE_VAL : control_.seconds() + *options.time_limit / 4;
    return [this, end] { return control_.must_stop() || control_.seconds() > end; };
  }

  bool is_over() const {
    return problem_.session_count() == 0 || iterations_left() == 0 || is_solved() ||
           control_.must_stop();
  }

  void report() {
    const Walker& holder = team_.record_holder();
    iterations_ = (is_solved() ? holder : team_.first()).iterations();
    control_.lower_bound = bounds_.value();
    control_.evidence = bounds_.evidence();
    // With an obstacle, the plan may lack sessions that the grid cannot hold.
    const bool is_valid = holder.best().first == 0 && !bounds_.infeasibility();
    control_.report(iterations_, is_valid ? std::optional(holder.best().second) : std::nullopt,
                    [&] { return to_schedule(problem_, holder.best_plan()); });
  }

  /// Starts afresh from the guide's advice, again and again, for nearly all of the budget.
  void follow_guide() try {
    const double sweep_cost = Guide::sweep_cost(problem_);
    const auto may_go_on = [&] {
      return !is_over() && !has_reached(bounds_.value()) &&
             affordable_sweeps(sweep_cost) >= Rounds::fewest_affordable_sweeps;
    };
    if (!may_go_on()) return;
    const Walker::Quality best = team_.record_holder().best();
    bounds_.add_standard_bounds(best.first == 0 ? best.second : INT64_MAX, stop_for_bounds());
    if (!settings_.is_guided || !bounds_.dual() || !may_go_on()) return;
    const Guide guide(problem_, *bounds_.dual(), seat_gap_, control_.as_stop());
    for (Rounds rounds(problem_.session_count(), sweep_cost); may_go_on();) {
      const Round round = rounds.next(affordable_sweeps(sweep_cost));
      const Walker::Quality before = team_.record_holder().best();
      const std::uint64_t first_iteration = iterations_;
      team_.restart(guide, round, sweep_cost);
      report();
      // High weights mend the advice without leaving it.
      walk(round.moves, std::min(round.heat, settings_.heat), before.first == 0 ? 20 : 100);
      rounds.note(static_cast<double>(iterations_ - first_iteration),
                  team_.record_holder().best() < before);
    }
  } catch (const Stopped&) {
    return;
  }

  /// One cycle, from `heat` down to the setting `chill`. The weights start at so many temperatures.
  void walk(double length, double heat, double first_weight) {
    length = std::clamp(moves_left(), 1.0, std::max(1.0, length));
    const double began = control_.seconds();
    const std::uint64_t first_iteration = iterations_;
    const double span = portable_log(std::max(1.0, heat / settings_.chill));
    const auto temperature = [&](double made) {
      return settings_.chill * seat_gap_ * portable_exp(span * (1 - made / length));
    };
    // Stretches are long where threads have to meet after each.
    const double longest = team_.size() == 1 ? 1 << 12 : 1 << 15;
    const auto stretch = static_cast<std::uint64_t>(std::clamp(length / 100, 16.0, longest));
    team_.reset_weights(first_weight * temperature(0));
    double next_selection = 0;
    for (double made = 0; made < length && !is_over();) {
      team_.walk({static_cast<int>(std::min(stretch, iterations_left())), temperature(made), length,
                  target()});
      report();
      made = static_cast<double>(iterations_ - first_iteration);
      if (made > 0) seconds_per_move_ = (control_.seconds() - began) / made;
      if (made >= next_selection) {
        team_.follow_leaders();
        next_selection = made + settings_.selection * length;
      }
    }
  }

  const ReducedProblem& problem_;
  Bounds& bounds_;
  SearchControl& control_;
  AnnealSettings settings_;
  Team team_;
  double seat_gap_;
  std::uint64_t iterations_ = 0;
  double seconds_per_move_ = 0;
};

}  // namespace

SearchResult anneal(const ReducedProblem& problem, Bounds& bounds, SearchControl& control) {
  return Annealer(problem, bounds, control).run();
}

}  // namespace trackbench::solver::seats
