#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <trackbench/export.hpp>

#include "models/linear/linear_model.hpp"
#include "solver/sat/formula.hpp"

/// The functions that each problem provides for `write_model`, `write_cnf` and `write_drat`. They
/// throw InputError if the model does not exist for the problem, or would be too large.
namespace trackbench::models {

struct ExportedModel {
  std::string title;
  std::unique_ptr<LinearModel> linear;
  /// Writes a MiniZinc model. It is set only if `linear` is null.
  std::function<void(const std::string& heading, AtomicFile&)> write_text;
};

/// The question whether a valid schedule exists, perhaps with a limit on its objective, as CNF.
struct DecisionProblem {
  std::string_view unit;  ///< The unit of the objective, such as "missing seats".
  std::function<void(solver::Formula&)> encode;
};

ExportedModel exported_model(const Instance& instance, Model model, ModelFormat format);

/// Throws InputError, with `advice` at the end of the message, if the model is too large.
void check_model_size(std::string_view title, double nonzeros, std::string_view advice = "");

namespace seats {
ExportedModel exported_model(const Instance& instance, Model model, ModelFormat format);
DecisionProblem decision_problem(const Instance& instance, std::optional<Objective> max_objective);
}  // namespace seats

namespace preferences {
ExportedModel exported_model(const Instance& instance, Model model, ModelFormat format);
DecisionProblem decision_problem(const Instance& instance, std::optional<Objective> max_objective);
}  // namespace preferences

}  // namespace trackbench::models
