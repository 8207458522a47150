#include <trackbench/detail/cnf.hpp>

#include <fmt/core.h>

#include <trackbench/detail/files.hpp>
#include <trackbench/errors.hpp>

#include "exact/sat/encoding.hpp"
#include "exact/sat/engine.hpp"

namespace trackbench::detail {
namespace {

solver::Problem problem_within_cnf_limit(const Instance& instance) {
  constexpr double most_clauses = 1e8;
  solver::Problem problem(instance);
  if (const double clauses = clauses_at_most(problem); clauses > most_clauses) {
    throw InputError(fmt::format("the formula may have {:.0f} clauses, past the limit of {:.0f}",
                                 clauses, most_clauses));
  }
  return problem;
}

void encode_question(const solver::Problem& problem, std::optional<Seats> most_missing_seats,
                     solver::Formula& formula) {
  solver::Encoding encoding(problem, formula);
  encoding.require_all_tracks();
  if (most_missing_seats) encoding.require_missing_seats_at_most(*most_missing_seats);
}

}  // namespace

void write_cnf(const std::filesystem::path& file, const Instance& instance,
               std::optional<Seats> most_missing_seats) {
  const solver::Problem problem = problem_within_cnf_limit(instance);
  AtomicFile output(file);
  // The header needs the counts, and a first pass is cheaper than holding the clauses.
  std::int64_t clauses = 0;
  solver::Formula counting([&](auto /*clause*/) { ++clauses; });
  encode_question(problem, most_missing_seats, counting);
  output.write(fmt::format(
      "c trackbench-cnf 1\nc satisfiable exactly when {} has a schedule{}\np cnf {} {}\n",
      instance.digest(),
      most_missing_seats ? fmt::format(" with at most {} missing seats", *most_missing_seats) : "",
      counting.variables(), clauses));
  solver::Formula writing([&](auto clause) {
    for (const solver::Literal literal : clause) output.write(std::to_string(literal) + " ");
    output.write("0\n");
  });
  encode_question(problem, most_missing_seats, writing);
  output.commit();
}

bool write_drat(const std::filesystem::path& file, const Instance& instance,
                std::optional<Seats> most_missing_seats, const std::function<bool()>& stop) {
  const solver::Problem problem = problem_within_cnf_limit(instance);
  solver::SatEngine engine(file);
  encode_question(problem, most_missing_seats, engine.formula());
  if (engine.solve({}, -1, stop) != solver::Answer::No) return false;
  engine.finish_proof();
  return true;
}

}  // namespace trackbench::detail
