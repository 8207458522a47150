// The main loop of `sat` and `hybrid`. No one method is best on all instances, and it is not known
// in advance which will succeed, so all of them run, each in its own thread. TimeShares lets only
// as many threads run at once as the options allow.
//
// The annealer runs on the caller's thread. With one core it takes turns with the other methods,
// and merely seems to run on a slower machine. With more cores, it has half of them to itself.
#include "solver/hybrid/portfolio.hpp"

#include <algorithm>
#include <cmath>

#include <trackbench/errors.hpp>
#include <trackbench/validator.hpp>

#include "schema/support.hpp"
#include "solver/exact/neighbourhood_search.hpp"
#include "solver/exact/sat_search.hpp"

namespace trackbench::solver {
namespace {

// The search at the bound shows no progress until it succeeds, which is mostly within seconds or
// never. The annealer shows none during a long cycle.
constexpr Share annealer_share{1, 0.7};
constexpr Share any_schedule_share{0.5, 0.2};
constexpr Share at_bound_share{4, 0.1, 3};
constexpr Share neighbourhood_share{0.5, 0.1, 1};
/// A second heuristic judges its own progress, through its promise.
constexpr Share heuristic_share{12, 0.02, HUGE_VAL};
/// For the methods that raise the bound. They matter more to a proof than to a search for
/// schedules.
constexpr Share bound_share{0.3, 0.03};
constexpr Share checkable_proof_share{1, 0.2};
constexpr Share sat_proof_share{2, 0.5};

/// The annealer works alone at first, since it solves an easy instance sooner than a formula is
/// built.
bool is_past_head_start(const SearchControl& control, const SearchControl::Round& round) {
  const std::uint64_t iterations_per_talk = round.best ? 1000 : 100;
  return control.seconds() > 0.1 ||
         round.iterations >= iterations_per_talk * control.instance().talks().size();
}

/// The most clauses that a formula of the whole instance may have. A search for schedules should
/// not need gigabytes, and freeing a formula must take only a small part of the time limit.
double max_clauses(const SearchControl& control) {
  if (control.algorithm() == Algorithm::Sat) return max_searched_clauses;
  const double most = max_searched_clauses / (control.goal == Goal::BestSchedule ? 2 : 1);
  return std::clamp(1e6 * control.options().time_limit.value_or(most), 1e5, most);
}

}  // namespace

Portfolio::Portfolio(SearchControl& control, Preparation prepare)
    : control_(control),
      prepare_(std::move(prepare)),
      anneals_(control.algorithm() == Algorithm::Hybrid),
      cores_(anneals_ ? std::max(1, control.options().threads / 2) : control.options().threads),
      findings_({control.lower_bound, control.evidence}),
      shares_(cores_) {}

void Portfolio::add_bound_method(std::unique_ptr<Method> method) {
  methods_.emplace_back(std::move(method),
                        control_.goal == Goal::Proof ? checkable_proof_share : bound_share);
}

void Portfolio::add_heuristic(std::unique_ptr<Method> method) {
  methods_.emplace_back(std::move(method),
                        control_.goal == Goal::Proof ? bound_share : heuristic_share);
}

void Portfolio::add_exact_methods() {
  using enum SatSearch::Question;
  const std::uint64_t seed = control_.options().seed;
  if (schema::is_supported(control_.instance(), schema::Component::SatSearch))
    problem_ = prepare_();
  if (problem_ && problem_->clauses() <= max_clauses(control_)) {
    const auto add = [&](SatSearch::Question question, Share share) {
      methods_.emplace_back(std::make_unique<SatSearch>(*problem_, question, findings_, seed),
                            share);
    };
    add(AnySchedule, any_schedule_share);
    if (control_.goal == Goal::AnySchedule) return;
    add(AtBound, at_bound_share);
    add(Optimum, control_.goal == Goal::Proof ? sat_proof_share : bound_share);
  } else if (!anneals_) {
    throw InputError(R"(the instance is too large for the algorithm "sat"; use "hybrid")");
  }
  for (int core = 0; core < cores_ && problem_ && anneals_; ++core) {
    methods_.emplace_back(
        std::make_unique<NeighbourhoodSearch>(*problem_, findings_, Random(seed, -1 - core)),
        neighbourhood_share);
  }
}

void Portfolio::start_methods() {
  if (std::exchange(has_started_, true)) return;
  add_exact_methods();
  for (const auto& [method, share] : methods_) {
    TimeShares::Member& member =
        shares_.join(share, std::bind_front(&Method::promise, method.get()));
    threads_.emplace_back(&Portfolio::run_method, this, std::ref(*method), std::ref(member));
  }
}

void Portfolio::run_method(Method& method, TimeShares::Member& member) try {
  const Stop stop = [&] {
    member.await_turn();
    return is_over();
  };
  while (!is_over()) {
    if (!method.has_work()) {
      member.rest();
    } else if (!stop() && method.has_work() && method.step(stop)) {
      member.note_progress();
    }
  }
  end();
} catch (const Stopped&) {
  end();
} catch (...) {
  fail();
}

SearchResult Portfolio::run(const Annealer& anneal) {
  SearchResult result;
  try {
    if (const auto& start = control_.options().start;
        start && validate(control_.instance(), {start->sessions}).valid())
      findings_.offer(rate(control_.instance(), {start->sessions}));
    if (anneals_) {
      result = run_annealer(anneal);
    } else {
      for (start_methods(); !is_over() && !findings_.is_optimal(); report())
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  } catch (...) {
    fail();
  }
  end();
  threads_.clear();
  if (failure_) std::rethrow_exception(failure_);
  report();
  if (const auto best = findings_.best()) result.schedule = best->schedule;
  result.iterations_to_best = iterations_to_best_;
  if (findings_.is_infeasible() && result.infeasibility.empty())
    result.infeasibility = no_schedule_exists;
  return result;
}

SearchResult Portfolio::run_annealer(const Annealer& anneal) {
  const Instance& instance = control_.instance();
  SolveOptions options = control_.options();
  TimeShares::Member* const member = options.threads == 1 ? &shares_.join(annealer_share) : nullptr;
  options.threads = std::max(1, options.threads - cores_);
  if (options.time_limit) options.time_limit = std::max(0.0, control_.seconds_left());
  options.should_stop = [&] {
    if (member != nullptr) member->await_turn([&] { report(); });
    return is_over();
  };
  SearchControl annealing(instance, options);
  annealing.lower_bound = control_.lower_bound;
  annealing.findings = &findings_;
  annealing.needs_bound = false;
  double next_offer = 0;
  annealing.on_round = [&](const SearchControl::Round& round) {
    iterations_ = round.iterations;
    const double now = control_.seconds();
    if (round.best && *round.best < findings_.objective().value_or(INT64_MAX) &&
        (now >= next_offer || *round.best <= findings_.bound().value)) {
      if (findings_.offer(rate(instance, round.best_schedule())) && member != nullptr)
        member->note_progress();
      // Building and validating these schedules takes at most about a twentieth of the time.
      next_offer = now + 20 * (control_.seconds() - now);
    }
    findings_.offer(KnownBound{annealing.lower_bound, annealing.evidence});
    report();
    if (is_past_head_start(control_, round) && !is_over()) start_methods();
  };
  SearchResult result = anneal(annealing);
  if (const Report last = validate(instance, result.schedule); last.valid())
    findings_.offer(RatedSchedule{result.schedule, last.objective});
  findings_.offer(KnownBound{annealing.lower_bound, annealing.evidence});
  iterations_ = result.iterations;
  return result;
}

bool Portfolio::is_over() const {
  return has_ended_ || findings_.is_infeasible() ||
         (findings_.is_optimal() && control_.stops_at_bound()) ||
         (control_.goal == Goal::AnySchedule && findings_.best()) || control_.must_stop();
}

/// Runs the caller's callbacks, so only the caller's thread may call it.
void Portfolio::report() {
  const auto best = findings_.best();
  const auto objective = best ? std::optional(best->objective) : std::nullopt;
  if (std::exchange(last_objective_, objective) != objective) iterations_to_best_ = iterations_;
  const KnownBound bound = findings_.bound();
  control_.lower_bound = bound.value;
  control_.evidence = bound.evidence;
  control_.report(iterations_, objective, [&] { return best->schedule; });
  control_.must_stop();
}

/// Ends the run with the exception that is being handled.
void Portfolio::fail() {
  const std::scoped_lock lock(failure_mutex_);
  if (!failure_) failure_ = std::current_exception();
  end();
}

void Portfolio::end() {
  has_ended_ = true;
  shares_.release_all();
}

}  // namespace trackbench::solver
