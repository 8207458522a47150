#include "proofs/seats/exact_search.hpp"

#include <algorithm>
#include <stdexcept>

#include <trackbench/validator.hpp>

#include "solver/sat/engine.hpp"
#include "solver/seats/anneal/anneal.hpp"
#include "solver/seats/sat/encoding.hpp"

namespace trackbench::proofs::seats {
namespace {

constexpr double round_growth = 8;

class Settler {
 public:
  Settler(const Instance& instance, Goal goal, const Deadline& deadline)
      : problem_(instance), goal_(goal), deadline_(deadline), bounds_(problem_) {}

  Settlement settle() {
    const bool can_search =
        solver::seats::estimated_clauses(problem_) <= solver::seats::max_searched_clauses;
    // A small instance is decided faster by the complete search than by any annealing.
    if (can_search && goal_ == Goal::AnySchedule && problem_.session_count() <= 20 &&
        !is_settled()) {
      search(1000, 1);
    }
    double seconds = 0;
    for (double effort = 1; !is_settled() && (effort == 1 || !deadline_.has_passed());
         effort *= round_growth) {
      const bool is_last = seconds * round_growth > deadline_.seconds_left() / 8;
      seconds = anneal_round(effort, is_last, can_search ? 0.6 : 1);
      if (!is_settled() && !deadline_.has_passed()) add_bounds(effort);
      if (is_settled() || !can_search || deadline_.has_passed()) continue;
      search(is_last ? -1 : static_cast<int>(std::min(2000 * effort, 1e9)),
             is_last ? deadline_.seconds_left() : std::max(0.5, 2 * seconds));
    }
    // Prices that the validator can check are worth a little more time.
    if (is_exhausted_ && found_.objective) add_bounds(round_growth);
    return conclusion();
  }

 private:
  bool is_settled() const {
    return is_exhausted_ || bounds_.infeasibility() ||
           (found_.objective &&
            (goal_ == Goal::AnySchedule || *found_.objective == bounds_.value()));
  }

  /// A bound that does not finish must leave time for a schedule.
  void add_bounds(double effort) {
    const double reserve = deadline_.seconds_left() / 2;
    const auto stop = [&] { return deadline_.has_passed() || deadline_.seconds_left() < reserve; };
    bounds_.add_flow_bound(stop);
    if (goal_ != Goal::Optimum || bounds_.value() == found_.objective) return;
    const Seats enough = found_.objective.value_or(INT64_MAX);
    bounds_.add_standard_bounds(enough, stop);
    if (effort > 1)
      bounds_.add_dual_bound(static_cast<int>(std::min(1000 * effort, 1e5)), enough, stop);
  }

  bool offer(Schedule schedule) {
    const Report report = validate(problem_.instance, schedule);
    if (!report.valid() || report.missing_seats >= found_.objective.value_or(INT64_MAX)) {
      return false;
    }
    schedule_ = std::move(schedule);
    found_.objective = report.missing_seats;
    return true;
  }

  /// Returns the seconds that it took.
  double anneal_round(double effort, bool is_last, double share_of_time) {
    SolveOptions options{.seed = deadline_.seed() + rounds_++,
                         .time_limit = deadline_.seconds_left() * share_of_time};
    if (!is_last) options.iterations = 400 * effort * std::max(1, problem_.session_count());
    bool has_schedule = false;
    options.on_progress = [&](const SolveProgress& now) {
      has_schedule = now.objective.has_value();
    };
    options.should_stop = [&] {
      return deadline_.has_passed() || (has_schedule && goal_ == Goal::AnySchedule);
    };
    solver::SearchControl control(problem_.instance, options);
    offer(anneal(problem_, bounds_, control).schedule);
    return control.seconds();
  }

  /// Asks for a schedule, then for a better one, and so on.
  void search(int most_conflicts, double seconds) try {
    const solver::Stopwatch stopwatch;
    const auto stop = [&] { return stopwatch.seconds() > seconds || deadline_.has_passed(); };
    if (!engine_) encoding_.emplace(problem_, engine_.emplace(deadline_.as_stop()).formula());
    while (!is_settled() && !stop()) {
      std::vector<solver::Literal> tracks;
      if (!found_.objective) {
        for (int track = 0; track < problem_.track_count; ++track) {
          tracks.push_back(encoding_->track_selector(track));
        }
      } else if (std::exchange(encoded_seats_, found_.objective) != found_.objective) {
        encoding_->require_all_tracks();
        encoding_->require_missing_seats_at_most(*found_.objective - 1);
      }
      const solver::SatAnswer answer = engine_->solve(tracks, most_conflicts, stop);
      if (answer == solver::SatAnswer::Unknown) return;
      if (answer == solver::SatAnswer::Unsatisfiable) return note_refutation(tracks);
      const auto is_true = [&](solver::Literal variable) { return engine_->is_true(variable); };
      if (!offer(to_schedule(problem_, encoding_->decode(is_true)))) {
        throw std::logic_error("internal fault: the validator disagrees with the SAT model");
      }
    }
  } catch (const solver::Stopped&) {
    encoding_.reset();
    engine_.reset();
  }

  void note_refutation(const std::vector<solver::Literal>& tracks) {
    is_exhausted_ = true;
    for (int track = 0; track < std::ssize(tracks); ++track) {
      if (engine_->is_in_core(tracks[track])) found_.tracks_to_blame.push_back(TrackId(track));
    }
    found_.tracks_to_blame =
        solver::seats::with_joint_tracks(problem_.instance, found_.tracks_to_blame);
  }

  Settlement conclusion() {
    Certificate& certificate = found_.certificate = bounds_.certificate();
    if (bounds_.infeasibility()) found_.tracks_to_blame = bounds_.infeasibility()->tracks;
    if (!found_.objective) {
      if (is_settled()) certificate.status = Status::Infeasible;
      return std::move(found_);
    }
    if (is_exhausted_ && *found_.objective > certificate.lower_bound)
      certificate = {certificate.instance_digest, Status::Unknown, Evidence::Search,
                     *found_.objective};
    certificate.status =
        found_.objective == certificate.lower_bound ? Status::Optimal : Status::Feasible;
    certificate.schedule = std::move(schedule_);
    certificate.schedule->claimed_objective = found_.objective;
    return std::move(found_);
  }

  const solver::seats::ReducedProblem problem_;
  Goal goal_;
  const Deadline& deadline_;
  solver::seats::Bounds bounds_;
  std::optional<solver::SatEngine> engine_;
  std::optional<solver::seats::Encoding> encoding_;
  std::optional<Seats> encoded_seats_;
  bool is_exhausted_ = false;
  int rounds_ = 0;
  Schedule schedule_;
  Settlement found_;
};

}  // namespace

Settlement settle(const Instance& instance, Goal goal, const Deadline& deadline) {
  return Settler(instance, goal, deadline).settle();
}

Status try_out(const Instance& instance, const Deadline& deadline) {
  const ProveOptions trial{deadline.seconds_left() / 10, deadline.seed(), false,
                           deadline.as_stop()};
  return settle(instance, Goal::AnySchedule, Deadline(trial)).certificate.status;
}

}  // namespace trackbench::proofs::seats
