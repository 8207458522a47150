#include "validator/problem_checks.hpp"

#include "schema/problems.hpp"
#include "validator/certificates/preferences/evidence.hpp"
#include "validator/certificates/seats/evidence.hpp"
#include "validator/rules/preferences/terms.hpp"
#include "validator/rules/seats/rules.hpp"

namespace trackbench::validator {

const ProblemChecks& checks_of(ProblemKind problem) {
  static constexpr ProblemChecks for_seats = {seats::check_sessions,
                                              seats::costs_text,
                                              seats::verdict_ending,
                                              seats::write_own_keys,
                                              true,
                                              Evidence::SeatingBound,
                                              seating_bound,
                                              seats::objective_ceiling,
                                              seats::recompute_bound,
                                              seats::check_infeasibility};
  static constexpr ProblemChecks for_preferences = {preferences::check_sessions,
                                                    preferences::costs_text,
                                                    preferences::verdict_ending,
                                                    preferences::write_own_keys,
                                                    false,
                                                    Evidence::CountingBound,
                                                    preferences::counting_bound,
                                                    preferences::objective_ceiling,
                                                    preferences::recompute_bound,
                                                    preferences::check_infeasibility};
  return schema::for_problem(problem, for_seats, for_preferences);
}

}  // namespace trackbench::validator
