#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "models/exporting.hpp"
#include "models/linear/linear_encoding.hpp"
#include "models/preferences/integer_program.hpp"

namespace trackbench::models::preferences {

ExportedModel exported_model(const Instance& instance, Model /*model*/, ModelFormat /*format*/) {
  const char* const title = "the model of preferences";
  check_model_size(title, IntegerProgram::nonzeros_at_most(instance));
  return {title, std::make_unique<IntegerProgram>(instance)};
}

DecisionProblem decision_problem(const Instance& instance, std::optional<Objective> max_objective) {
  // The limit is lower than for MPS and LP, since each coefficient takes a few clauses.
  constexpr double max_nonzeros = 2e7;
  const Instance encoded =
      max_objective ? instance : solver::preferences::without_weights(instance);
  if (const double size = IntegerProgram::nonzeros_at_most(encoded); size > max_nonzeros) {
    throw InputError(
        fmt::format("the formula would encode up to {:.0f} coefficients, past the limit of {:.0f}",
                    size, max_nonzeros));
  }
  const auto program = std::make_shared<IntegerProgram>(encoded);
  program->measure();
  return {"penalty points", [=](solver::Formula& formula) {
            LinearEncoding encoding(*program, formula);
            if (max_objective) encoding.require_objective_at_most(*max_objective);
          }};
}

}  // namespace trackbench::models::preferences
