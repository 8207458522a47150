// Runs the algorithm `hybrid` for `prove`, and turns its result into a certificate.
#include <trackbench/validator.hpp>

#include "proofs/proving.hpp"
#include "solver/search.hpp"

namespace trackbench::proofs {

ExactResult solve_exactly(const Instance& instance, Goal goal, const Deadline& deadline) {
  solver::SearchControl control(instance, {.seed = deadline.seed(),
                                           .time_limit = deadline.seconds_left(),
                                           .should_stop = deadline.as_stop()});
  control.goal = goal;
  solver::SearchResult found = solver::search(control);
  ExactResult result{.certificate = std::move(found.certificate),
                     .lower_bound = control.lower_bound,
                     .evidence = control.evidence,
                     .reason = std::move(found.infeasibility),
                     .infeasible_tracks = std::move(found.infeasible_tracks)};
  Certificate& certificate = result.certificate;
  if (!result.reason.empty()) {
    if (certificate.status != Status::Infeasible)
      certificate = {instance.digest(), Status::Infeasible, Evidence::Search};
  } else if (const Report report = validate(instance, found.schedule); report.valid()) {
    result.objective = report.objective;
    // While a gap remains, a weaker bound that the validator can check is of more use in a file.
    if (report.objective == result.lower_bound && result.lower_bound > certificate.lower_bound)
      certificate = {instance.digest(), Status::Optimal, Evidence::Search, result.lower_bound};
    certificate.status =
        report.objective == certificate.lower_bound ? Status::Optimal : Status::Feasible;
    certificate.schedule = {.sessions = std::move(found.schedule.sessions),
                            .claimed_objective = report.objective};
  }
  if (certificate.status == Status::Infeasible || certificate.lower_bound >= result.lower_bound) {
    result.lower_bound = certificate.lower_bound;
    result.evidence = certificate.evidence;
  }
  return result;
}

Status check_feasibility(const Instance& instance, const Deadline& deadline) {
  const ProveOptions trial{deadline.seconds_left() / 10, deadline.seed(), false,
                           deadline.as_stop()};
  return solve_exactly(instance, Goal::AnySchedule, Deadline(trial)).certificate.status;
}

ProveResult checked_result(const Instance& instance, ExactResult found) {
  const bool is_confirmed = is_certified(instance, found.certificate);
  const bool certified = is_confirmed && found.lower_bound == found.certificate.lower_bound;
  return {.certificate = std::move(found.certificate),
          .certified = certified,
          .lower_bound = found.lower_bound,
          .explanation = std::move(found.reason),
          .objective = found.objective,
          .evidence = found.evidence};
}

}  // namespace trackbench::proofs
