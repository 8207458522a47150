#include "solver/exact/refutation.hpp"

#include <algorithm>

#include "schema/support.hpp"
#include "solver/exact/sat_search.hpp"

namespace trackbench::solver {

void try_to_refute(const Preparation& prepare, SearchControl& control, SearchResult& found) try {
  // The search takes about as long as the annealer did, and a few seconds at most.
  const auto iterations = static_cast<double>(std::min<std::uint64_t>(found.iterations, 3'000'000));
  const Instance& instance = control.instance();
  if (iterations < instance.talks().size() || !found.infeasibility.empty() || control.must_stop() ||
      !schema::is_supported(instance, schema::Component::SatSearch) ||
      control.has_reported_valid_schedule())
    return;
  const auto problem = prepare();
  if (!problem || problem->clauses() > std::max(1e5, iterations)) return;
  Findings findings({control.lower_bound, control.evidence});
  SatSearch search(*problem, SatSearch::Question::AnySchedule, findings, control.options().seed);
  search.limit_conflicts(static_cast<int>(iterations / 100));
  search.step(control.as_stop());
  if (!findings.is_infeasible()) return;
  found.infeasibility = no_schedule_exists;
  control.evidence = Evidence::Search;
} catch (const Stopped&) {
  return;
}

}  // namespace trackbench::solver
