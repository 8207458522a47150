// The exact search works up from the lower bound. Its first question is whether some schedule meets
// the bound. Such a schedule can pay no cost beyond those that the bound counts, so every choice
// with a further cost is left out of the formula, and the rest is often easy. Otherwise
// unsatisfiable cores raise the bound until a schedule meets it (sat/core_search.cpp). Both are the
// same search with a different limit on the objective.
#include "solver/exact/sat_search.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "solver/search/quality.hpp"

namespace trackbench::solver {

SatSearch::Attempt::Attempt(const ExactProblem& problem, const Scope& scope, bool restarts_seldom,
                            const Stop& stop)
    : engine(stop) {
  engine.set_seed(scope.seed);
  engine.limit_clauses(max_searched_clauses);
  if (restarts_seldom) engine.restart_seldom();
  model = problem.encode(scope, engine, stop);
  if (scope.limit) cores.emplace(engine, std::move(model->costs));
}

SatSearch::SatSearch(const ExactProblem& problem, Question question, Findings& findings,
                     std::uint64_t seed)
    : problem_(problem),
      question_(question),
      findings_(findings),
      scope_{.spare_sessions = Table<TrackId, int>(problem.instance.tracks().size()), .seed = seed},
      max_conflicts_(question == Question::Optimum ? 2000 : -1),
      may_raise_conflicts_(question == Question::Optimum) {}

bool SatSearch::has_work() const {
  if (is_too_large_ || findings_.is_infeasible() || findings_.is_optimal()) return false;
  if (question_ == Question::AtBound)
    return !scope_.limit || findings_.bound().value <= *scope_.limit;
  return (question_ == Question::Optimum) == (findings_.best() != nullptr);
}

/// The search at the bound tends to succeed where tight rules keep the annealer far above the
/// bound. Where the annealer comes close, it is the faster of the two.
double SatSearch::promise() const {
  constexpr double far = 0.2;
  if (question_ != Question::AtBound) return 1;
  return std::min(1.0, relative_gap(findings_.objective(), findings_.bound().value) / far);
}

bool SatSearch::step(const Stop& stop) try {
  if (question_ == Question::Optimum) scope_.limit = *findings_.objective() - 1;
  if (question_ == Question::AtBound && !scope_.limit) {
    const KnownBound bound = problem_.priced_bound(stop);
    scope_.limit = bound.value;
    return findings_.offer(bound);
  }
  // Another method may answer the question during the step.
  const Stop is_needless = [this, stop] { return stop() || !has_work(); };
  if (!attempt_) attempt_.emplace(problem_, scope_, question_ == Question::Optimum, is_needless);
  const bool has_improved =
      scope_.limit ? raise_bound(is_needless) : find_any_schedule(is_needless);
  if (!has_work()) attempt_.reset();
  return has_improved;
} catch (const FormulaTooLarge&) {
  attempt_.reset();
  is_too_large_ = true;
  return false;
} catch (const Stopped&) {
  attempt_.reset();
  if (has_work()) throw;
  return false;
}

bool SatSearch::find_any_schedule(const Stop& stop) {
  auto& [engine, model, cores, preferred] = *attempt_;
  std::vector<Literal> selectors(model->selectors.begin(), model->selectors.end());
  std::erase(selectors, Formula::yes);
  const SatAnswer answer = engine.solve(selectors, max_conflicts_, stop);
  if (answer == SatAnswer::Unknown) return false;
  if (answer == SatAnswer::Satisfiable)
    return findings_.offer(problem_.rated(model->decode(engine)));
  const auto core = tracks_where([&](Literal selector) {
    return selector != Formula::yes && attempt_->engine.is_in_core(selector);
  });
  if (model->is_narrow && !core.empty()) {
    widen(core);
    return false;
  }
  findings_.refute(core, Evidence::Search);
  return true;
}

bool SatSearch::raise_bound(const Stop& stop) {
  using enum CoreSearch::Step;
  auto& [engine, model, cores, preferred] = *attempt_;
  if (question_ == Question::Optimum) {
    cores->lower_limit(*scope_.limit);
    // Most calls have a model close to the best schedule, and so find it quickly.
    if (const auto best = findings_.best(); std::exchange(preferred, best) != best)
      model->prefer(best->schedule, engine);
  }
  const CoreSearch::Step step = cores->step(max_conflicts_, stop);
  if (step == Unknown && !cores->add_lighter_weights() && may_raise_conflicts_)
    max_conflicts_ = std::min(2 * max_conflicts_, INT32_MAX / 2);
  bool has_improved = findings_.offer(KnownBound{cores->bound(), Evidence::Search});
  if (step != Model && step != Optimum) return has_improved;
  const auto too_narrow =
      tracks_where([&](Literal selector) { return !attempt_->engine.is_true(selector); });
  if (too_narrow.empty()) {
    has_improved |= findings_.offer(problem_.rated(model->decode(engine)));
    if (step == Optimum && !findings_.is_optimal())
      throw std::logic_error("internal fault: the validator disagrees with the SAT model");
  } else if (step == Optimum) {
    widen(too_narrow);
  }
  return has_improved;
}

std::vector<TrackId> SatSearch::tracks_where(const std::function<bool(Literal)>& test) const {
  std::vector<TrackId> tracks;
  for (const TrackId track : problem_.instance.tracks().ids()) {
    if (test(attempt_->model->selectors[track])) tracks.push_back(track);
  }
  return tracks;
}

void SatSearch::widen(const std::vector<TrackId>& tracks) {
  for (const TrackId track : tracks) ++scope_.spare_sessions[track];
  attempt_.reset();
}

}  // namespace trackbench::solver
