#include "solver/search.hpp"

#include <trackbench/errors.hpp>

#include "solver/exact/refutation.hpp"
#include "solver/hybrid/portfolio.hpp"
#include "solver/seats/anneal/anneal.hpp"
#include "solver/seats/least_change/least_change.hpp"
#include "solver/seats/paper/paper_method.hpp"
#include "solver/seats/sat/exact_problem.hpp"

namespace trackbench::solver::seats {
namespace {

/// Computes the standard bound, and then raises it by ever longer runs of the subgradient method.
class BoundMethod : public Method {
 public:
  BoundMethod(Bounds& bounds, Findings& findings) : bounds_(bounds), findings_(findings) {}

  bool has_work() const override { return steps_ <= most_steps && !findings_.is_optimal(); }

  bool step(const Stop& stop) override {
    const Seats target = findings_.objective().value_or(INT64_MAX);
    bounds_.add_flow_bound(stop);
    if (steps_ == 0) {
      bounds_.add_standard_bounds(target, stop);
    } else {
      bounds_.add_dual_bound(steps_, target, stop);
    }
    steps_ = std::max(8000, 3 * steps_);
    if (!bounds_.infeasibility())
      return findings_.offer(KnownBound{bounds_.value(), bounds_.evidence()});
    findings_.refute(bounds_.infeasibility()->tracks, Evidence::Conflict);
    return true;
  }

 private:
  static constexpr int most_steps = 100'000;

  Bounds& bounds_;
  Findings& findings_;
  int steps_ = 0;
};

SearchResult run_portfolio(const ReducedProblem& problem, Bounds& bounds, SearchControl& control) {
  const bool anneals = control.algorithm() == Algorithm::Hybrid;
  if (bounds.infeasibility())
    return anneals && control.goal == Goal::BestSchedule ? anneal(problem, bounds, control)
                                                         : SearchResult();
  // The annealer computes the standard bound itself, and may run at the same time as this one.
  Bounds further_bounds(problem);
  Portfolio portfolio(control, [&] { return exact_problem(problem); });
  if (!anneals || control.goal == Goal::Proof)
    portfolio.add_bound_method(std::make_unique<BoundMethod>(further_bounds, portfolio.findings()));
  SearchResult found =
      portfolio.run([&](SearchControl& annealing) { return anneal(problem, bounds, annealing); });
  found.infeasible_tracks =
      with_joint_tracks(problem.instance, portfolio.findings().infeasible_tracks());
  if (further_bounds.infeasibility()) found.infeasibility = further_bounds.infeasibility()->reason;
  if (control.goal == Goal::BestSchedule) return found;
  const auto known = [&]() -> Bounds& {
    return further_bounds.value() > bounds.value() ? further_bounds : bounds;
  };
  if (control.goal == Goal::Proof && portfolio.findings().is_optimal() &&
      known().value() < control.lower_bound) {
    // The validator cannot check a SAT refutation, so try once more for a bound that it can check.
    further_bounds.add_standard_bounds(control.lower_bound, control.as_stop());
    if (known().value() < control.lower_bound)
      further_bounds.add_dual_bound(8000, control.lower_bound, control.as_stop());
  }
  found.certificate = known().certificate();
  return found;
}

}  // namespace

SearchResult search(const Instance& instance, SearchControl& control) {
  if (control.options().move_cost)
    throw InputError("a move cost is not available for the problem seats");
  const ReducedProblem problem(instance);
  Bounds bounds(problem);
  control.lower_bound = bounds.value();
  SearchResult found;
  if (control.options().least_change) {
    found = least_change(problem, bounds, control);
  } else if (control.algorithm() == Algorithm::Paper) {
    found = paper::anneal(instance, control);
  } else if (control.algorithm() == Algorithm::Anneal) {
    found = anneal(problem, bounds, control);
    if (!bounds.infeasibility())
      try_to_refute([&] { return exact_problem(problem); }, control, found);
  } else {
    found = run_portfolio(problem, bounds, control);
  }
  if (bounds.infeasibility()) {
    found.infeasibility = bounds.infeasibility()->reason;
    found.infeasible_tracks = bounds.infeasibility()->tracks;
    control.evidence = Evidence::Conflict;
  }
  return found;
}

}  // namespace trackbench::solver::seats
