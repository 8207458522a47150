// Large-neighbourhood search (LNS). Each try frees a part of the current schedule, keeps the rest,
// and finds the best schedule for that part with the core-guided SAT search. One try can thus move
// dozens of sessions at once, where an annealer would have to pass through worse schedules.
//
// Each kind of neighbourhood grows while its tries finish within a limit on conflicts, and shrinks
// otherwise. The time goes mostly to the kinds that have recently found improvements.
#include "solver/exact/neighbourhood_search.hpp"

#include <algorithm>

#include "solver/sat/core_search.hpp"

namespace trackbench::solver {
namespace {

constexpr int conflicts_per_try = 2000;
constexpr double clauses_per_try = 2e6;

}  // namespace

NeighbourhoodSearch::NeighbourhoodSearch(const ExactProblem& problem, Findings& findings,
                                         Random random)
    : problem_(problem), findings_(findings), random_(random) {}

bool NeighbourhoodSearch::step(const Stop& stop) {
  constexpr double memory = 0.99;
  if (!neighbourhoods_) neighbourhoods_.emplace(problem_);
  if (const auto best = findings_.best(); best->objective < current_.objective) current_ = *best;
  const auto record = std::ranges::min_element(
      records_, {}, [](const Record& one) { return one.work / (one.improvements + 0.5); });
  const Neighbourhoods::Kind kind = Neighbourhoods::kinds.at(record - records_.begin());
  Try done =
      solve_part(neighbourhoods_->draw(kind, current_.schedule, record->sessions, random_), stop);
  record->sessions = std::clamp(record->sessions * (done.has_finished ? 1.08 : 0.85), 2.0,
                                2.0 + static_cast<double>(current_.schedule.sessions.size()));
  for (Record& each : records_) {
    each.work *= memory;
    each.improvements *= memory;
  }
  record->work += done.work;
  if (!done.found) return false;
  const bool is_better = done.found->objective < current_.objective;
  record->improvements += is_better ? 1 : 0;
  current_ = std::move(*done.found);
  return is_better && findings_.offer(current_);
}

NeighbourhoodSearch::Try NeighbourhoodSearch::solve_part(const Neighbourhood& part,
                                                         const Stop& stop) try {
  using enum CoreSearch::Step;
  const Instance& instance = problem_.instance;
  // Half of the tries accept only a better schedule, which is faster to rule out.
  const Objective limit = current_.objective - random_.below(2);
  const int spare_sessions = random_.below(3) == 0 ? 1 : 0;
  SatEngine engine(stop);
  engine.restart_seldom();
  engine.limit_clauses(clauses_per_try);
  const auto model = problem_.encode(
      {limit, &part, Table<TrackId, int>(instance.tracks().size(), spare_sessions)}, engine, stop);
  CoreSearch cores(engine, std::move(model->costs));
  CoreSearch::Step step = Core;
  std::optional<RatedSchedule> best;
  while ((step == Core || step == Model) && engine.conflicts() < conflicts_per_try && !stop()) {
    step = cores.step(static_cast<int>(conflicts_per_try - engine.conflicts()), stop);
    if (step != Model && step != Optimum) continue;
    RatedSchedule found = problem_.rated(model->decode(engine));
    if (found.objective > (best ? best->objective : current_.objective)) continue;
    cores.lower_limit(found.objective - 1);
    best = std::move(found);
  }
  // Building 20 variables takes about as long as a conflict.
  return {step == Optimum || step == Refuted,
          static_cast<double>(engine.conflicts()) +
              0.05 * (engine.formula().variables() + instance.talks().size()),
          std::move(best)};
} catch (const FormulaTooLarge&) {
  return {false, clauses_per_try / 50, std::nullopt};
}

}  // namespace trackbench::solver
