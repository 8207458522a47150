#include "solver/seats/least_change/least_change.hpp"

#include <trackbench/validator.hpp>

#include <algorithm>
#include <set>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "solver/seats/anneal/anneal.hpp"
#include "solver/seats/least_change/revision.hpp"

namespace trackbench::solver::seats {
namespace {

/// Each loosening builds the formula anew, so after so many all tracks are set loose.
constexpr int most_loosenings = 12;
/// Of the ways to place the sessions that tie in their changes, so many are compared by seats.
int most_ties(const Instance& instance) {
  return std::clamp(20'000 / std::max(1, instance.talks().size()), 10, 200);
}

class Reviser {
 public:
  Reviser(const ReducedProblem& problem, Bounds& bounds, SearchControl& control)
      : original_(problem),
        problem_(problem),
        bounds_(bounds),
        control_(control),
        printed_(problem_.instance, *control.options().start, control.options().withdrawn_rooms),
        is_loose_(problem.track_count) {}

  SearchResult run() {
    Outcome outcome = bounds_.infeasibility() ? Outcome::Impossible : Outcome::Widened;
    for (int round = 1; outcome == Outcome::Widened; ++round) {
      if (round == most_loosenings && estimated_clauses(problem_) <= max_searched_clauses)
        is_loose_.assign(is_loose_.size(), true);
      outcome = revise();
    }
    if (outcome == Outcome::Impossible) {
      control_.evidence = Evidence::Search;
      return {*control_.options().start, 0, 0, "a complete search has found none"};
    }
    if (!best_.changes) anneal_instead();
    if (best_.changes) best_.changes->is_least = outcome == Outcome::Least;
    return std::move(best_);
  }

 private:
  enum class Outcome { Least, Widened, Impossible, GivenUp };
  using Merit = std::tuple<int, int, Objective>;

  Outcome revise() try {
    constexpr double most_table_entries = 3e6;
    const double rows = problem_.unit_count() + 6.0 * problem_.person_count();
    const auto loose = static_cast<double>(std::ranges::count(is_loose_, true));
    if (estimated_clauses(problem_) * loose > max_searched_clauses * problem_.track_count ||
        rows * problem_.blocks > most_table_entries || must_give_up())
      return Outcome::GivenUp;
    SatEngine engine([this] { return must_give_up(); });
    Revision revision(problem_, printed_, is_loose_, engine.formula());
    std::vector<Literal> givens;
    for (int track = 0; track < problem_.track_count; ++track) {
      if (is_loose_[track]) {
        engine.formula().add_clause({revision.track_selector(track)});
      } else {
        givens.push_back(revision.track_selector(track));
      }
    }
    const SatCall ask = [&](std::span<const Literal> assumptions) {
      const SatAnswer answer = solve(engine, assumptions);
      if (answer == SatAnswer::Satisfiable)
        offer(last_model_ = revision.decode(engine, control_.as_stop()));
      return answer;
    };
    SatAnswer answer = minimise_violations(revision.keep_blocks(), givens, engine, ask);
    if (answer == SatAnswer::Satisfiable)
      answer = minimise_violations(revision.keep_details(), givens, engine, ask);
    if (answer == SatAnswer::Unsatisfiable) return loosen(revision, givens, engine);
    if (answer == SatAnswer::Unknown) return Outcome::GivenUp;
    // No track that is held fast can move in a tie, since every change is accounted for elsewhere.
    for (int tie = 0; tie < most_ties(problem_.instance) && answer == SatAnswer::Satisfiable;
         ++tie) {
      if (add_slots_for_clashes()) return Outcome::Widened;
      engine.formula().add_clause(revision.other_blocks_than(last_model_));
      answer = ask(givens);
    }
    return Outcome::Least;
  } catch (const Stopped&) {
    return Outcome::GivenUp;
  }

  /// Sets loose the tracks to blame, and all that are to blame for something else.
  Outcome loosen(const Revision& revision, std::vector<Literal> givens, SatEngine& engine) {
    const std::size_t before = givens.size();
    for (bool is_any_blamed = true; is_any_blamed;) {
      givens.clear();
      is_any_blamed = false;
      for (int track = 0; track < problem_.track_count; ++track) {
        if (is_loose_[track]) continue;
        is_loose_[track] = engine.is_in_core(revision.track_selector(track));
        is_any_blamed = is_any_blamed || is_loose_[track];
        if (!is_loose_[track]) givens.push_back(revision.track_selector(track));
      }
      if (is_any_blamed && solve(engine, givens) != SatAnswer::Unsatisfiable) break;
    }
    return givens.size() < before ? Outcome::Widened : Outcome::Impossible;
  }

  /// Slots seldom matter, so a presenter's talks get variables for them only once they have
  /// clashed.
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

  /// Until it has a schedule, it leaves half of the time to the annealer.
  bool must_give_up() const {
    const SolveOptions& options = control_.options();
    return control_.must_stop() ||
           (!best_.changes && !options.iterations && control_.seconds() > *options.time_limit / 2);
  }

  SatAnswer solve(SatEngine& engine, std::span<const Literal> assumptions) const {
    const SolveOptions& options = control_.options();
    const auto stop = [&] { return must_give_up(); };
    if (stop()) return SatAnswer::Unknown;
    constexpr std::uint64_t iterations_per_conflict = 100;
    const std::uint64_t conflicts =
        options.iterations.value_or(UINT64_MAX) / iterations_per_conflict;
    return engine.solve(assumptions, conflicts < INT32_MAX ? static_cast<int>(conflicts) + 1 : -1,
                        stop);
  }

  /// False if it is invalid.
  bool offer(const Schedule& schedule) {
    const Report report = validate(problem_.instance, schedule);
    if (!report.valid()) return false;
    ScheduleChanges changes = printed_.changes_to(schedule);
    const Merit merit(changes.moved_talks, changes.other_changes, report.objective);
    if (best_.changes && merit >= merit_) return true;
    merit_ = merit;
    best_.schedule = schedule;
    best_.changes = std::move(changes);
    return true;
  }

  /// The first valid schedule that it finds is the nearest to the start.
  void anneal_instead() try {
    SolveOptions options = control_.options();
    bool is_valid = false;
    if (options.time_limit)
      options.time_limit = std::max(0.0, *options.time_limit - control_.seconds());
    options.on_improvement = nullptr;
    options.on_progress = [&](const SolveProgress& now) { is_valid = now.objective.has_value(); };
    options.should_stop = [&] { return is_valid || control_.must_stop(); };
    SearchControl mending(problem_.instance, options);
    best_ = anneal(original_, bounds_, mending);
    Schedule mended = best_.schedule;
    if (!offer(mended)) return;
    printed_.keep_rooms(mended, control_.as_stop());
    offer(mended);
  } catch (const Stopped&) {
    return;
  }

  const ReducedProblem& original_;
  ReducedProblem problem_;  ///< It gains talks that need slots.
  Bounds& bounds_;
  SearchControl& control_;
  PrintedProgramme printed_;
  std::vector<bool> is_loose_;
  Schedule last_model_;
  SearchResult best_;
  Merit merit_;
};

}  // namespace

SearchResult least_change(const ReducedProblem& problem, Bounds& bounds, SearchControl& control) {
  return Reviser(problem, bounds, control).run();
}

}  // namespace trackbench::solver::seats
