#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "models/exporting.hpp"
#include "solver/seats/sat/encoding.hpp"

namespace trackbench::models::seats {

DecisionProblem decision_problem(const Instance& instance, std::optional<Objective> max_objective) {
  constexpr double max_clauses = 1e8;
  const auto problem = std::make_shared<const solver::seats::ReducedProblem>(instance);
  if (const double clauses = solver::seats::estimated_clauses(*problem); clauses > max_clauses) {
    throw InputError(fmt::format("the formula may have {:.0f} clauses, past the limit of {:.0f}",
                                 clauses, max_clauses));
  }
  return {"missing seats", [=](solver::Formula& formula) {
            solver::seats::Encoding encoding(*problem, formula);
            encoding.require_all_tracks();
            if (max_objective) encoding.require_missing_seats_at_most(*max_objective);
          }};
}

}  // namespace trackbench::models::seats
