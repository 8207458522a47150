#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <trackbench/export.hpp>

#include "models/linear/linear_model.hpp"
#include "solver/sat/formula.hpp"

/// What `write_model`, `write_cnf` and `write_drat` ask of a problem. Each function throws
/// InputError for what the problem does not offer, and past a size limit.
namespace trackbench::models {

struct ExportedModel {
  std::string title;
  std::unique_ptr<LinearModel> linear;
  /// Where there is no linear model.
  std::function<void(const std::string& heading, AtomicFile&)> write_text;
};

/// Is there a schedule, or one whose objective is at most so much?
struct Question {
  std::string_view unit;  ///< Of the objective.
  std::function<void(solver::Formula&)> encode;
};

ExportedModel exported_model(const Instance& instance, Model model, ModelFormat format);

void check_model_size(std::string_view title, double nonzeros, std::string_view advice = "");

namespace seats {
ExportedModel exported_model(const Instance& instance, Model model, ModelFormat format);
Question question_of(const Instance& instance, std::optional<Objective> most);
}  // namespace seats

namespace preferences {
ExportedModel exported_model(const Instance& instance, Model model, ModelFormat format);
Question question_of(const Instance& instance, std::optional<Objective> most);
}  // namespace preferences

}  // namespace trackbench::models
