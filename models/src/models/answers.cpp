// Reads the solutions of exported models. The `formats` module parses the files. This file gives it
// what only the models know: the order of the columns, for files that list values without names.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trackbench/export.hpp>
#include <trackbench/validator.hpp>

#include <unordered_set>
#include <utility>

#include "base/files.hpp"
#include "formats/schedule_formats.hpp"
#include "formats/solutions/answer.hpp"
#include "models/exporting.hpp"

namespace trackbench {
namespace {

using ColumnOrders = std::vector<std::vector<std::string>>;

/// Adds the two orders in which a solver may number the columns: as an MPS file lists them, and as
/// they first appear in an LP file (in the objective, then in the rows, then among the binaries).
void add_column_orders(const models::LinearModel& model, ColumnOrders& orders) {
  std::unordered_set<models::Symbol> seen;
  const auto add = [&](models::Symbol symbol) {
    if (seen.insert(symbol).second)
      model.names.append_name(orders.back().emplace_back(), symbol, "[]");
  };
  const auto add_all = [&](const models::Variable& variable) { add(variable.symbol); };
  orders.emplace_back();
  model.for_each_variable(add_all);
  seen.clear();
  orders.emplace_back();
  model.for_each_variable([&](const models::Variable& variable) {
    if (variable.cost != 0) add(variable.symbol);
  });
  model.for_each_variable([&](const models::Variable& variable) {
    if (seen.empty()) add(variable.symbol);
  });
  model.for_each_row([&](const models::LinearRow& row) {
    for (const models::LinearTerm& term : row.terms) add(term.variable);
  });
  model.for_each_variable(add_all);
}

/// The column orders of the exported model that has this many columns, if there is one.
ColumnOrders column_orders(const Instance& instance, std::size_t columns) {
  ColumnOrders orders;
  for (const Model model : {Model::Compact, Model::Paper}) {
    try {
      const auto linear = models::exported_model(instance, model, ModelFormat::Mps).linear;
      if (std::cmp_equal(linear->measure().variables, columns)) add_column_orders(*linear, orders);
    } catch (const InputError&) {
      // The instance has no such model, so the solution must be of another one.
    }
    if (!orders.empty()) break;
  }
  return orders;
}

formats::ModelKnowledge knowledge_of(const Instance& instance) {
  return {[&](std::size_t columns) { return column_orders(instance, columns); },
          [&](const Schedule& schedule) { return validate(instance, schedule).valid(); }};
}

}  // namespace

Schedule parse_answer(std::string bytes, const std::string& source, const Instance& instance,
                      const WarningSink& warn) {
  return formats::parse_schedule_with(knowledge_of(instance), std::move(bytes), source, instance,
                                      warn);
}

Schedule read_answer(const std::filesystem::path& file, const Instance& instance,
                     const WarningSink& warn) {
  return parse_answer(formats::read_submission(file), source_name(file), instance, warn);
}

Start parse_start(std::string bytes, const std::string& source, const Instance& instance,
                  const WarningSink& warn) {
  formats::Withdrawals withdrawn;
  Schedule schedule = formats::parse_schedule_with(knowledge_of(instance), std::move(bytes), source,
                                                   instance, warn, &withdrawn);
  try {
    Start start = withdrawn.finish(std::move(schedule), instance);
    if (warn && !start.dropped.empty())
      warn(fmt::format("{}: dropped what the instance no longer has: {}", source,
                       fmt::join(start.dropped, "; ")));
    return start;
  } catch (const InputError& error) {
    throw SubmissionError(source + ": " + error.what());
  }
}

Start read_start(const std::filesystem::path& file, const Instance& instance,
                 const WarningSink& warn) {
  return parse_start(formats::read_submission(file), source_name(file), instance, warn);
}

}  // namespace trackbench
