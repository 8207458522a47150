#include "solver/seats/search.hpp"

#include "solver/seats/anneal/anneal.hpp"
#include "solver/seats/least_change/least_change.hpp"
#include "solver/seats/paper/paper_method.hpp"

namespace trackbench::solver::seats {

SearchResult search(const Instance& instance, SearchControl& control) {
  const ReducedProblem problem(instance);
  Bounds bounds(problem);
  control.lower_bound = bounds.value();
  SearchResult found = control.options().least_change ? least_change(problem, bounds, control)
                       : control.options().algorithm == Algorithm::Paper
                           ? paper::anneal(instance, control)
                           : anneal(problem, bounds, control);
  if (bounds.infeasibility()) {
    found.infeasibility = bounds.infeasibility()->reason;
    control.evidence = Evidence::Conflict;
  }
  return found;
}

}  // namespace trackbench::solver::seats
