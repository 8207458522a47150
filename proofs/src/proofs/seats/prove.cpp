// `prove` and the standard bound for `seats`: runs the exact search, and turns its result into a
// certificate that the validator has checked.
#include <fmt/format.h>

#include <trackbench/validator.hpp>

#include "proofs/seats/infeasibility.hpp"
#include "schema/wording.hpp"
#include "solver/seats/anneal/anneal.hpp"

namespace trackbench::proofs::seats {
namespace {

/// The objective after a very short annealing run, or INT64_MAX. No bound can exceed it, so on an
/// easy instance it lets the subgradient method stop early.
Seats quick_upper_bound(const ReducedProblem& problem, Bounds& bounds) {
  constexpr int iterations_per_session = 200;
  solver::SearchControl control(problem.instance,
                                {.iterations = iterations_per_session * problem.session_count()});
  const Report report = validate(problem.instance, anneal(problem, bounds, control).schedule);
  return report.valid() ? report.objective : INT64_MAX;
}

Certificate conflict_certificate(const Instance& instance, Conflict conflict) {
  return {.instance_digest = instance.digest(),
          .status = Status::Infeasible,
          .evidence = Evidence::Conflict,
          .conflict = std::move(conflict)};
}

void certify_infeasibility(const Instance& instance, const std::vector<TrackId>& tracks,
                           const Deadline& deadline, ProveResult& result) {
  const auto shrunk = minimal_conflict(instance, tracks, Shrinking::TalksFirst, deadline);
  result.explanation = explain(instance, shrunk);
  // If the minimal conflict is too large for the validator to enumerate, its counting arguments may
  // still refute the whole tracks.
  for (const Conflict& conflict : {shrunk.conflict, whole_tracks(instance, tracks)}) {
    result.certificate = conflict_certificate(instance, conflict);
    result.certified = is_certified(instance, result.certificate, deadline.as_stop_with_grace());
    if (result.certified) return;
  }
  result.certificate.conflict = shrunk.conflict;
  result.certificate.evidence = Evidence::Search;
}

std::string remedy_without_absences(const Instance& instance, const std::vector<TrackId>& tracks,
                                    const Deadline& deadline) {
  const Instance available = without_any_absence(instance);
  const auto shrunk = minimal_conflict(available, tracks, Shrinking::TalksFirst, deadline);
  const std::string cause = explain(available, shrunk);
  std::string text =
      "Lifting absences cannot help: even without any, " + cause.substr(0, cause.find('\n')) + "\n";
  std::vector<std::string> remedies = other_remedies(instance, deadline);
  std::string condition;
  if (remedies.empty()) {
    remedies = other_remedies(available, deadline);
    condition = ", together with lifting absences,";
  }
  if (remedies.empty())
    return text + "No change to rooms, blocks, slots or staff was found that would.";
  text += fmt::format("Any one of these changes{} gives a schedule:", condition);
  for (const std::string& remedy : remedies) text += "\n  - " + remedy;
  return text;
}

void add_relaxation(const Instance& instance, const Deadline& deadline, ProveResult& result) {
  RelaxationSearch search = least_relaxation(instance, deadline);
  result.is_remedy_settled = search.relaxation || !search.always_infeasible_tracks.empty();
  if (!search.always_infeasible_tracks.empty()) {
    result.remedy = remedy_without_absences(instance, search.always_infeasible_tracks, deadline);
    return;
  }
  if (!search.relaxation) {
    result.remedy = fmt::format("Time ran out: at least {} must be lifted.",
                                counted(std::max(1, search.at_least), "absence"));
    return;
  }
  const schema::Wording say(instance);
  result.remedy =
      fmt::format("Lifting {}, and no fewer, gives a schedule with {}:",
                  counted(std::ssize(search.relaxation->lifted), "absence"),
                  counted(*search.relaxation->schedule.claimed_objective, "missing seat"));
  for (const Absence& absence : search.relaxation->lifted) {
    result.remedy += fmt::format("\n  - {} in {}", say(absence.person), say(absence.block));
  }
  result.certificate.relaxation = std::move(search.relaxation);
  result.certified = is_certified(instance, result.certificate, deadline.as_stop_with_grace());
}

}  // namespace

Certificate bound_certificate(const Instance& instance) {
  const ReducedProblem problem(instance);
  Bounds bounds(problem);
  bounds.add_flow_bound({}, Bounds::standard_flow_visits);
  if (!bounds.infeasibility() && solver::seats::SubgradientMethod::standard_steps(problem) > 0)
    bounds.add_standard_bounds(quick_upper_bound(problem, bounds), {});
  if (bounds.infeasibility()) {
    Certificate certificate =
        conflict_certificate(instance, whole_tracks(instance, bounds.infeasibility()->tracks));
    if (is_certified(instance, certificate)) return certificate;
  }
  return bounds.certificate();
}

ProveResult prove(const Instance& instance, const ProveOptions& options) {
  const Deadline deadline(options);
  ExactResult found = solve_exactly(instance, Goal::Proof, deadline);
  if (found.certificate.status != Status::Infeasible)
    return checked_result(instance, std::move(found));
  ProveResult result;
  certify_infeasibility(instance, found.infeasible_tracks, deadline, result);
  if (options.relax) add_relaxation(instance, deadline, result);
  result.evidence = result.certificate.evidence;
  return result;
}

}  // namespace trackbench::proofs::seats
