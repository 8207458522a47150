// Proves infeasibility by a maximum flow, once for chairs and once for organizers. Each unit of
// flow is a session. It flows from its series through an eligible block to a person of the pool who
// is available then, and a person takes at most one unit in each block. If not all sessions get
// through, the minimum cut names tracks that together need more staff than is available.
#include <fmt/format.h>

#include "schema/wording.hpp"
#include "solver/seats/bounds/bounds.hpp"
#include "solver/seats/bounds/min_cost_flow.hpp"

namespace trackbench::solver::seats {

std::optional<Infeasibility> find_staff_shortage(const ReducedProblem& problem,
                                                 const std::function<bool()>& stop) {
  for (const int duty : {0, 1}) {
    std::int64_t arcs_per_block = problem.person_count();
    for (int series = 0; series < problem.series_count; ++series) {
      arcs_per_block += 1 + std::ssize(problem.pools[2 * series + duty]);
    }
    if (arcs_per_block * problem.blocks > MinCostFlow::max_arcs || (stop && stop())) continue;

    MinCostFlow flow;
    const int first_series = flow.add_nodes(problem.series_count);
    const int first_person = flow.add_nodes(problem.person_count() * problem.blocks);
    for (int cell = 0; cell < problem.person_count() * problem.blocks; ++cell) {
      flow.add_arc(first_person + cell, MinCostFlow::sink, 1, 0);
    }
    for (int series = 0; series < problem.series_count; ++series) {
      flow.add_arc(MinCostFlow::source, first_series + series, problem.series[series].sessions, 0);
      for (int block = 0; block < problem.blocks; ++block) {
        if (!problem.eligible.has(series, block)) continue;
        const int session = flow.add_nodes(1);
        flow.add_arc(first_series + series, session, 1, 0);
        for (const int person : problem.pools[2 * series + duty]) {
          if (!problem.person_available.has(person, block)) continue;
          flow.add_arc(session, first_person + person * problem.blocks + block, 1, 0);
        }
      }
    }
    if (!flow.solve(stop) || flow.flow() == problem.session_count()) continue;

    Infeasibility shortage{tracks_of_series(
        problem, [&](int series) { return flow.is_reachable(first_series + series); })};
    shortage.reason =
        fmt::format("{} share their {}, who are available for {} fewer than the tracks need",
                    schema::Wording(problem.instance).list(shortage.tracks),
                    duty == 0 ? "chairs" : "organizers",
                    counted(problem.session_count() - flow.flow(), "session"));
    return shortage;
  }
  return std::nullopt;
}

}  // namespace trackbench::solver::seats
