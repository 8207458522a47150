#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "models/exporting.hpp"
#include "solver/seats/sat/encoding.hpp"

namespace trackbench::models::seats {

Question question_of(const Instance& instance, std::optional<Objective> most) {
  constexpr double most_clauses = 1e8;
  const auto problem = std::make_shared<const solver::seats::ReducedProblem>(instance);
  if (const double clauses = solver::seats::estimated_clauses(*problem); clauses > most_clauses) {
    throw InputError(fmt::format("the formula may have {:.0f} clauses, past the limit of {:.0f}",
                                 clauses, most_clauses));
  }
  return {"missing seats", [=](solver::Formula& formula) {
            solver::seats::Encoding encoding(*problem, formula);
            encoding.require_all_tracks();
            if (most) encoding.require_missing_seats_at_most(*most);
          }};
}

}  // namespace trackbench::models::seats
