#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "schema/problems.hpp"
#include "schema/support.hpp"
#include "solver/search.hpp"

namespace trackbench {

solver::SearchResult solver::search(SearchControl& control) {
  const Instance& instance = control.instance();
  return schema::for_problem(instance.problem(), &seats::search, &preferences::search)(instance,
                                                                                       control);
}

SolveResult solve(const Instance& instance, const SolveOptions& options) {
  using schema::Component;
  const Algorithm algorithm = algorithm_of(options);
  schema::require_support(instance, algorithm == Algorithm::Paper ? Component::PaperMethod
                                    : algorithm == Algorithm::Sat ? Component::SatSearch
                                                                  : Component::Annealer);
  if (options.least_change) schema::require_support(instance, Component::LeastChange);
  if (!options.parameters.empty()) schema::require_support(instance, Component::TuningOptions);
  solver::SearchControl control(instance, options);
  // Compute the digest before the search, so that its time counts towards the time limit.
  const std::string& digest = instance.digest();
  solver::SearchResult found = solver::search(control);
  SolveResult result{.lower_bound = control.lower_bound,
                     .iterations = found.iterations,
                     .iterations_to_best = found.iterations_to_best,
                     .evidence = control.evidence,
                     .changes = std::move(found.changes)};
  const Report report = validate(instance, found.schedule);
  result.violations = std::ssize(report.violations);
  if (report.valid()) {
    result.objective = report.objective;
    result.status = report.objective == result.lower_bound ? Status::Optimal : Status::Feasible;
  } else if (!found.infeasibility.empty()) {
    result.status = Status::Infeasible;
    result.reason = found.infeasibility;
  }
  control.finish(found, result.objective);
  result.schedule = std::move(found.schedule);
  result.schedule.claimed_instance_digest = digest;
  result.schedule.claimed_objective = result.objective;
  result.schedule.claimed_status = result.status;
  result.seconds = control.seconds();
  return result;
}

}  // namespace trackbench
