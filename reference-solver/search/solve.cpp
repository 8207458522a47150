#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "anneal/anneal.hpp"
#include "exact/bounds.hpp"
#include "paper/paper_method.hpp"

namespace trackbench {

SolveResult solve(const Instance& instance, const SolveOptions& options) {
  solver::Run run(instance, options);
  const solver::Problem problem(instance);
  solver::Bounds bounds(problem);
  run.lower_bound = bounds.value();
  solver::Outcome outcome = options.algorithm == Algorithm::Paper
                                ? solver::run_paper_method(instance, run)
                                : solver::anneal(problem, bounds, run);

  SolveResult result{.lower_bound = bounds.value(),
                     .iterations = outcome.iterations,
                     .iterations_to_best = outcome.iterations_to_best};
  const Report report = validate(instance, outcome.schedule);
  if (report.valid()) {
    result.missing_seats = report.missing_seats;
    result.status = report.missing_seats == bounds.value() ? Status::Optimal : Status::Feasible;
  } else if (bounds.obstacle()) {
    result.status = Status::Infeasible;
    result.reason = bounds.obstacle()->reason;
  }
  run.finish(outcome, result.missing_seats);
  result.schedule = std::move(outcome.schedule);
  result.schedule.claimed_instance_digest = instance.digest();
  result.schedule.claimed_missing_seats = result.missing_seats;
  result.schedule.claimed_status = result.status;
  result.seconds = run.seconds();
  return result;
}

}  // namespace trackbench
