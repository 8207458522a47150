// Solves an instance of `seats` exactly, by alternating three methods. The annealer finds
// schedules, the lower bounds may prove the best schedule optimal, and a SAT search asks for a
// better schedule until it proves that there is none. Which method will succeed is not known in
// advance, so they run in rounds, each with eight times the effort of the one before.
#include "proofs/seats/exact_search.hpp"

#include <algorithm>
#include <stdexcept>

#include <trackbench/validator.hpp>

#include "solver/seats/anneal/anneal.hpp"
#include "solver/seats/sat/encoding.hpp"

namespace trackbench::proofs::seats {
namespace {

using solver::seats::Encoding;

constexpr double round_growth = 8;

class ExactSearch {
 public:
  ExactSearch(const Instance& instance, Goal goal, const Deadline& deadline)
      : problem_(instance), goal_(goal), deadline_(deadline), bounds_(problem_) {}

  ExactResult run() {
    const bool can_use_sat = estimated_clauses(problem_) <= solver::seats::max_searched_clauses;
    // The SAT search decides a small instance faster than the annealer does.
    if (can_use_sat && goal_ == Goal::AnySchedule && problem_.session_count() <= 20 &&
        !is_solved()) {
      run_sat_search(1000, 1);
    }
    double seconds = 0;
    for (double effort = 1; !is_solved() && (effort == 1 || !deadline_.has_passed());
         effort *= round_growth) {
      const bool is_last = seconds * round_growth > deadline_.seconds_left() / 8;
      seconds = anneal_round(effort, is_last, can_use_sat ? 0.6 : 1);
      if (!is_solved() && !deadline_.has_passed()) add_bounds(effort);
      if (is_solved() || !can_use_sat || deadline_.has_passed()) continue;
      run_sat_search(is_last ? -1 : static_cast<int>(std::min(2000 * effort, 1e9)),
                     is_last ? deadline_.seconds_left() : std::max(0.5, 2 * seconds));
    }
    // The validator cannot check a SAT refutation, so try once more for a bound that it can check.
    if (is_refuted_ && found_.objective) add_bounds(round_growth);
    return final_result();
  }

 private:
  bool is_solved() const {
    return is_refuted_ || bounds_.infeasibility() ||
           (found_.objective &&
            (goal_ == Goal::AnySchedule || *found_.objective == bounds_.value()));
  }

  /// The bounds get at most half of the remaining time, so that time is left to find a schedule.
  void add_bounds(double effort) {
    const double reserve = deadline_.seconds_left() / 2;
    const auto stop = [&] { return deadline_.has_passed() || deadline_.seconds_left() < reserve; };
    bounds_.add_flow_bound(stop);
    if (goal_ != Goal::Optimum || bounds_.value() == found_.objective) return;
    const Seats target = found_.objective.value_or(INT64_MAX);
    bounds_.add_standard_bounds(target, stop);
    if (effort > 1)
      bounds_.add_dual_bound(static_cast<int>(std::min(1000 * effort, 1e5)), target, stop);
  }

  bool keep_if_best(Schedule schedule) {
    const Report report = validate(problem_.instance, schedule);
    if (!report.valid() || report.objective >= found_.objective.value_or(INT64_MAX)) {
      return false;
    }
    schedule_ = std::move(schedule);
    found_.objective = report.objective;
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
    keep_if_best(anneal(problem_, bounds_, control).schedule);
    return control.seconds();
  }

  /// Asks the SAT solver for a schedule, then for a better one, and so on.
  void run_sat_search(int max_conflicts, double seconds) try {
    const Stopwatch stopwatch;
    const auto stop = [&] { return stopwatch.seconds() > seconds || deadline_.has_passed(); };
    if (!engine_) encoding_.emplace(problem_, engine_.emplace(deadline_.as_stop()).formula());
    while (!is_solved() && !stop()) {
      std::vector<solver::Literal> tracks;
      if (!found_.objective) {
        for (int track = 0; track < problem_.track_count; ++track) {
          tracks.push_back(encoding_->track_selector(track));
        }
      } else if (std::exchange(encoded_incumbent_, found_.objective) != found_.objective) {
        encoding_->require_all_tracks();
        encoding_->require_missing_seats_at_most(*found_.objective - 1);
      }
      const SatAnswer answer = engine_->solve(tracks, max_conflicts, stop);
      if (answer == SatAnswer::Unknown) return;
      if (answer == SatAnswer::Unsatisfiable) return record_core(tracks);
      const auto is_true = [&](solver::Literal variable) { return engine_->is_true(variable); };
      if (!keep_if_best(to_schedule(problem_, encoding_->decode(is_true)))) {
        throw std::logic_error("internal fault: the validator disagrees with the SAT model");
      }
    }
  } catch (const solver::Stopped&) {
    encoding_.reset();
    engine_.reset();
  }

  void record_core(const std::vector<solver::Literal>& tracks) {
    is_refuted_ = true;
    for (int track = 0; track < std::ssize(tracks); ++track) {
      if (engine_->is_in_core(tracks[track])) found_.infeasible_tracks.push_back(TrackId(track));
    }
    found_.infeasible_tracks =
        solver::seats::with_joint_tracks(problem_.instance, found_.infeasible_tracks);
  }

  ExactResult final_result() {
    Certificate& certificate = found_.certificate = bounds_.certificate();
    if (bounds_.infeasibility()) found_.infeasible_tracks = bounds_.infeasibility()->tracks;
    if (!found_.objective) {
      if (is_solved()) certificate.status = Status::Infeasible;
      return std::move(found_);
    }
    if (is_refuted_ && *found_.objective > certificate.lower_bound)
      certificate = {certificate.instance_digest, Status::Unknown, Evidence::Search,
                     *found_.objective};
    certificate.status =
        found_.objective == certificate.lower_bound ? Status::Optimal : Status::Feasible;
    certificate.schedule = std::move(schedule_);
    certificate.schedule->claimed_objective = found_.objective;
    return std::move(found_);
  }

  const ReducedProblem problem_;
  Goal goal_;
  const Deadline& deadline_;
  Bounds bounds_;
  std::optional<solver::SatEngine> engine_;
  std::optional<Encoding> encoding_;
  std::optional<Seats> encoded_incumbent_;
  bool is_refuted_ = false;  ///< The SAT search has proved that no (better) schedule exists.
  int rounds_ = 0;
  Schedule schedule_;
  ExactResult found_;
};

}  // namespace

ExactResult solve_exactly(const Instance& instance, Goal goal, const Deadline& deadline) {
  return ExactSearch(instance, goal, deadline).run();
}

Status check_feasibility(const Instance& instance, const Deadline& deadline) {
  const ProveOptions trial{deadline.seconds_left() / 10, deadline.seed(), false,
                           deadline.as_stop()};
  return solve_exactly(instance, Goal::AnySchedule, Deadline(trial)).certificate.status;
}

}  // namespace trackbench::proofs::seats
