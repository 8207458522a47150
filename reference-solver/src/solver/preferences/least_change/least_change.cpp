// Least change for `preferences`. A speaker who drops out of a block only adds a penalty, so the
// old schedule stays valid, and the fewest changes would be none. Instead each change gets a cost,
// and is made only if it saves more than that. The exact searches minimise the sum. They take turns
// in a fixed order, so that a run under an iteration limit is repeatable.
#include "solver/preferences/least_change/least_change.hpp"

#include <algorithm>

#include <trackbench/errors.hpp>
#include <trackbench/validator.hpp>

#include "solver/exact/neighbourhood_search.hpp"
#include "solver/exact/sat_search.hpp"
#include "solver/preferences/anneal/anneal.hpp"
#include "solver/preferences/sat/exact_problem.hpp"

namespace trackbench::solver::preferences {
namespace {

/// Anneals from `start` for at most these iterations and this share of the remaining time.
SearchResult anneal_briefly(const SearchControl& control, const Schedule& start,
                            std::uint64_t iterations, double share_of_time, bool ends_when_valid) {
  const SolveOptions& given = control.options();
  bool is_valid = false;
  SolveOptions options{
      .seed = given.seed,
      .iterations = std::min(iterations, given.iterations.value_or(UINT64_MAX)),
      .start = start,
      .should_stop = [&] { return (ends_when_valid && is_valid) || control.must_stop(); },
      .on_progress = [&](const SolveProgress& now) { is_valid = now.objective.has_value(); }};
  if (given.time_limit) options.time_limit = std::max(0.0, control.seconds_left() * share_of_time);
  SearchControl annealing(control.instance(), options);
  annealing.lower_bound = control.lower_bound;
  annealing.needs_bound = false;
  return annealing::anneal(control.instance(), annealing);
}

/// A twentieth of what solving anew gains. Most of that gain usually comes from the one wish that
/// has changed, so this wish is met if that takes fewer than about 20 moves.
Objective default_move_cost(const SearchControl& control, const Schedule& first) {
  const Instance& instance = control.instance();
  const Schedule solved =
      anneal_briefly(control, first, std::uint64_t{2000} * instance.talks().size(), 0.3, false)
          .schedule;
  return std::max<Objective>(
      1, (rate(instance, first).objective - rate(instance, solved).objective) / 20);
}

void minimise(const ExactProblem& problem, Findings& findings, const SearchControl& control) try {
  constexpr std::uint64_t iterations_per_step = 10'000;
  const SolveOptions& options = control.options();
  SatSearch whole(problem, SatSearch::Question::Optimum, findings, options.seed);
  if (options.iterations) whole.limit_conflicts(5000);
  NeighbourhoodSearch parts(problem, findings, Random(options.seed, 0));
  const bool can_search_whole = problem.clauses() <= max_searched_clauses / 6;
  for (std::uint64_t steps = options.iterations.value_or(UINT64_MAX) / iterations_per_step + 1;
       steps > 0 && !findings.is_optimal() && !control.must_stop(); --steps) {
    if (can_search_whole && whole.has_work()) whole.step(control.as_stop());
    if (parts.has_work()) parts.step(control.as_stop());
  }
} catch (const Stopped&) {
  return;
}

}  // namespace

SearchResult least_change(const Instance& instance, SearchControl& control) {
  const SolveOptions& options = control.options();
  SearchResult found{{options.start->sessions}};
  const bool is_too_large = sat::is_too_large(instance);
  if (validate(instance, found.schedule).valid()) {
    if (is_too_large)
      throw InputError(
          "the instance is too large for least change, and the start is valid as it is");
  } else {
    found = anneal_briefly(control, found.schedule, UINT64_MAX, 1, true);
    if (!validate(instance, found.schedule).valid()) return found;
  }
  const ChangeCosts costs{ChangeCosts::places_in(instance, *options.start, options.withdrawn_rooms),
                          options.move_cost || is_too_large
                              ? options.move_cost.value_or(1)
                              : default_move_cost(control, found.schedule)};
  Findings findings({control.lower_bound, control.evidence});
  if (const auto problem = sat::exact_problem(instance, costs)) {
    findings.offer(problem->rated(found.schedule));
    minimise(*problem, findings, control);
    found.schedule = findings.best()->schedule;
  }
  found.changes = costs.changes_to(instance, found.schedule);
  found.changes->is_least = findings.is_optimal();
  if (is_too_large) found.changes->move_cost.reset();
  return found;
}

}  // namespace trackbench::solver::preferences
