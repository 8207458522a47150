// Least-change rescheduling as two MaxSAT problems, solved one after the other: the fewest talks in
// a new block, and then the fewest other changes. To keep the formula small, only *free* tracks may
// leave their previous blocks, and at first no track is free. Each fixed track enters the formula
// as an assumption. If such an assumption appears in an unsatisfiable core, the track is freed and
// the formula is rebuilt. If none does, the proof of optimality does not depend on the fixing, so
// the result is optimal for the whole instance. If the SAT search gives up without a schedule, the
// annealer repairs the start instead.
#include "solver/seats/least_change/least_change.hpp"

#include <trackbench/validator.hpp>

#include <algorithm>
#include <set>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "solver/sat/core_search.hpp"
#include "solver/seats/anneal/anneal.hpp"
#include "solver/seats/least_change/change_encoding.hpp"

namespace trackbench::solver::seats {
namespace {

/// Each round rebuilds the formula, so after this many rounds all tracks are freed at once.
constexpr int max_rounds = 12;
/// How many solutions with equally few changes are compared by their missing seats.
int max_ties(const Instance& instance) {
  return std::clamp(20'000 / std::max(1, instance.talks().size()), 10, 200);
}

class LeastChangeSearch {
 public:
  LeastChangeSearch(const ReducedProblem& problem, Bounds& bounds, SearchControl& control)
      : original_(problem),
        problem_(problem),
        bounds_(bounds),
        control_(control),
        previous_(problem_.instance, *control.options().start, control.options().withdrawn_rooms),
        is_free_(problem.track_count) {}

  SearchResult run() {
    Outcome outcome = bounds_.infeasibility() ? Outcome::Impossible : Outcome::Retry;
    for (int round = 1; outcome == Outcome::Retry; ++round) {
      if (round == max_rounds && estimated_clauses(problem_) <= max_searched_clauses)
        is_free_.assign(is_free_.size(), true);
      outcome = solve_with_free_tracks();
    }
    if (outcome == Outcome::Impossible) {
      control_.evidence = Evidence::Search;
      return {*control_.options().start, 0, 0, no_schedule_exists};
    }
    if (!best_.changes) anneal_instead();
    if (best_.changes) best_.changes->is_least = outcome == Outcome::Least;
    return std::move(best_);
  }

 private:
  enum class Outcome { Least, Retry, Impossible, GivenUp };
  using Rank = std::tuple<int, int, Objective>;

  Outcome solve_with_free_tracks() try {
    constexpr double max_entries = 3e6;
    const double rows = problem_.unit_count() + 6.0 * problem_.person_count();
    const auto free_tracks = static_cast<double>(std::ranges::count(is_free_, true));
    if (estimated_clauses(problem_) * free_tracks > max_searched_clauses * problem_.track_count ||
        rows * problem_.blocks > max_entries || must_give_up())
      return Outcome::GivenUp;
    SatEngine engine([this] { return must_give_up(); });
    ChangeEncoding encoding(problem_, previous_, is_free_, engine.formula());
    std::vector<Literal> fixed_tracks;
    for (int track = 0; track < problem_.track_count; ++track) {
      if (is_free_[track]) {
        engine.formula().add_clause({encoding.track_selector(track)});
      } else {
        fixed_tracks.push_back(encoding.track_selector(track));
      }
    }
    const auto record = [&] {
      keep_if_best(last_model_ = encoding.decode(engine, control_.as_stop()));
    };
    SatAnswer answer = minimise(CoreSearch(engine, encoding.moved_talks(), fixed_tracks), record);
    if (answer == SatAnswer::Satisfiable)
      answer = minimise(CoreSearch(engine, encoding.other_changes(), fixed_tracks), record);
    if (answer == SatAnswer::Unsatisfiable)
      return free_tracks_in_cores(encoding, fixed_tracks, engine);
    if (answer == SatAnswer::Unknown) return Outcome::GivenUp;
    // Enumerate other optimal solutions. No fixed track can move in one of them, because the cores
    // already account for every change.
    for (int tie = 0; tie < max_ties(problem_.instance) && answer == SatAnswer::Satisfiable;
         ++tie) {
      if (add_slots_for_clashes()) return Outcome::Retry;
      engine.formula().add_clause(encoding.other_blocks_than(last_model_));
      answer = solve(engine, fixed_tracks);
      if (answer == SatAnswer::Satisfiable) record();
    }
    return Outcome::Least;
  } catch (const Stopped&) {
    return Outcome::GivenUp;
  }

  /// Frees the tracks in the current unsatisfiable core, and repeats that with the remaining fixed
  /// tracks for as long as there is another core.
  Outcome free_tracks_in_cores(const ChangeEncoding& encoding, std::vector<Literal> fixed_tracks,
                               SatEngine& engine) {
    const std::size_t before = fixed_tracks.size();
    for (bool has_freed_any = true; has_freed_any;) {
      fixed_tracks.clear();
      has_freed_any = false;
      for (int track = 0; track < problem_.track_count; ++track) {
        if (is_free_[track]) continue;
        is_free_[track] = engine.is_in_core(encoding.track_selector(track));
        has_freed_any = has_freed_any || is_free_[track];
        if (!is_free_[track]) fixed_tracks.push_back(encoding.track_selector(track));
      }
      if (has_freed_any && solve(engine, fixed_tracks) != SatAnswer::Unsatisfiable) break;
    }
    return fixed_tracks.size() < before ? Outcome::Retry : Outcome::Impossible;
  }

  /// Slots seldom matter, so a presenter's talks get slot variables only after they have clashed in
  /// a model. Returns whether any were added.
  bool add_slots_for_clashes() {
    const Instance& instance = problem_.instance;
    const Report report = validate(instance, last_model_);
    if (report.valid()) return false;
    std::set<PersonId> clashing;
    for (const Violation& violation : report.violations) {
      if (violation.person) clashing.insert(*violation.person);
    }
    bool is_any_new = false;
    for (const TalkId talk : instance.talks().ids()) {
      if (problem_.needs_slot[talk] ||
          std::ranges::none_of(instance.presenters_of(talk),
                               [&](PersonId one) { return clashing.contains(one); }))
        continue;
      problem_.needs_slot[talk] = is_any_new = true;
    }
    if (!is_any_new)
      throw std::logic_error("internal fault: the validator disagrees with the SAT model");
    return true;
  }

  /// As long as there is no schedule, half of the time limit is reserved for the annealer.
  bool must_give_up() const {
    const SolveOptions& options = control_.options();
    return control_.must_stop() ||
           (!best_.changes && !options.iterations && control_.seconds() > *options.time_limit / 2);
  }

  int max_conflicts() const {
    constexpr std::uint64_t iterations_per_conflict = 100;
    const std::uint64_t conflicts =
        control_.options().iterations.value_or(UINT64_MAX) / iterations_per_conflict;
    return conflicts < INT32_MAX ? static_cast<int>(conflicts) + 1 : -1;
  }

  SatAnswer solve(SatEngine& engine, std::span<const Literal> assumptions) const {
    if (must_give_up()) return SatAnswer::Unknown;
    return engine.solve(assumptions, max_conflicts(), [&] { return must_give_up(); });
  }

  /// Finds the least cost, and keeps every later model at that cost.
  SatAnswer minimise(CoreSearch search, const std::function<void()>& on_model) const {
    using enum CoreSearch::Step;
    while (!must_give_up()) {
      const CoreSearch::Step step = search.step(max_conflicts(), [&] { return must_give_up(); });
      if (step == Unknown) break;
      if (step == Refuted) return SatAnswer::Unsatisfiable;
      if (step != Core) on_model();
      if (step != Optimum) continue;
      search.keep_optimum();
      return SatAnswer::Satisfiable;
    }
    return SatAnswer::Unknown;
  }

  /// Returns false if the schedule is invalid.
  bool keep_if_best(const Schedule& schedule) {
    const Report report = validate(problem_.instance, schedule);
    if (!report.valid()) return false;
    ScheduleChanges changes = previous_.changes_to(schedule);
    const Rank rank(changes.moved_talks, changes.other_changes, report.objective);
    if (best_.changes && rank >= best_rank_) return true;
    best_rank_ = rank;
    best_.schedule = schedule;
    best_.changes = std::move(changes);
    return true;
  }

  /// Stops the annealer at its first valid schedule, since later ones drift further from the start.
  void anneal_instead() try {
    SolveOptions options = control_.options();
    bool is_valid = false;
    if (options.time_limit)
      options.time_limit = std::max(0.0, *options.time_limit - control_.seconds());
    options.on_improvement = nullptr;
    options.on_progress = [&](const SolveProgress& now) { is_valid = now.objective.has_value(); };
    options.should_stop = [&] { return is_valid || control_.must_stop(); };
    SearchControl repair_control(problem_.instance, options);
    best_ = anneal(original_, bounds_, repair_control);
    Schedule repaired = best_.schedule;
    if (!keep_if_best(repaired)) return;
    previous_.keep_rooms(repaired, control_.as_stop());
    keep_if_best(repaired);
  } catch (const Stopped&) {
    return;
  }

  const ReducedProblem& original_;
  ReducedProblem problem_;  ///< A copy, in which further talks get slot variables.
  Bounds& bounds_;
  SearchControl& control_;
  PreviousSchedule previous_;
  std::vector<bool> is_free_;
  Schedule last_model_;
  SearchResult best_;
  Rank best_rank_;
};

}  // namespace

SearchResult least_change(const ReducedProblem& problem, Bounds& bounds, SearchControl& control) {
  return LeastChangeSearch(problem, bounds, control).run();
}

}  // namespace trackbench::solver::seats
