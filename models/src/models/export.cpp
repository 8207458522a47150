#include <fmt/format.h>

#include <trackbench/errors.hpp>
#include <trackbench/export.hpp>
#include <trackbench/version.hpp>

#include "models/exporting.hpp"
#include "schema/problems.hpp"
#include "schema/support.hpp"
#include "solver/sat/engine.hpp"

namespace trackbench {
namespace {

struct ProblemModels {
  models::ExportedModel (*exported_model)(const Instance&, Model, ModelFormat);
  models::DecisionProblem (*decision_problem)(const Instance&, std::optional<Objective>);
};

ProblemModels models_of(const Instance& instance) {
  return schema::for_problem<ProblemModels>(
      instance.problem(), {models::seats::exported_model, models::seats::decision_problem},
      {models::preferences::exported_model, models::preferences::decision_problem});
}

models::DecisionProblem supported_decision_problem(const Instance& instance,
                                                   std::optional<Objective> max_objective) {
  schema::require_support(instance, schema::Component::CnfFormula);
  return models_of(instance).decision_problem(instance, max_objective);
}

}  // namespace

models::ExportedModel models::exported_model(const Instance& instance, Model model,
                                             ModelFormat format) {
  using schema::Component;
  schema::require_support(instance,
                          model == Model::Paper ? Component::PaperModel : Component::CompactModel);
  if (format == ModelFormat::MiniZinc) schema::require_support(instance, Component::MiniZincModel);
  return models_of(instance).exported_model(instance, model, format);
}

void models::check_model_size(std::string_view title, double nonzeros, std::string_view advice) {
  if (nonzeros <= max_model_nonzeros) return;
  throw InputError(fmt::format(
      "{} of this instance would have up to {:.0f} nonzero coefficients, past the limit of {}{}",
      title, nonzeros, max_model_nonzeros, advice));
}

ModelSize write_model(const std::filesystem::path& file, const Instance& instance, Model model,
                      ModelFormat format) {
  const models::ExportedModel exported = models::exported_model(instance, model, format);
  const std::string heading = fmt::format(
      "Track-based conference scheduling: {}, by trackbench {}\n"
      "Instance {}\n"
      "Check a solution with: trackbench validate INSTANCE SOLUTION",
      exported.title, version(), instance.digest());
  AtomicFile output(file);
  ModelSize size;
  if (exported.linear) {
    size = exported.linear->measure();
    if (format == ModelFormat::Mps) models::write_mps(*exported.linear, heading, output);
    if (format == ModelFormat::Lp) models::write_lp(*exported.linear, heading, output);
  } else {
    exported.write_text(heading, output);
  }
  output.commit();
  return size;
}

void write_cnf(const std::filesystem::path& file, const Instance& instance,
               std::optional<Objective> max_objective) {
  const models::DecisionProblem decision = supported_decision_problem(instance, max_objective);
  AtomicFile output(file);
  // The DIMACS header needs the counts. Encoding twice is cheaper than storing the clauses.
  std::int64_t clauses = 0;
  solver::Formula counting([&](auto /*clause*/) { ++clauses; });
  decision.encode(counting);
  output.write(fmt::format(
      "c trackbench-cnf 1\nc satisfiable exactly when {} has a schedule{}\np cnf {} {}\n",
      instance.digest(),
      max_objective ? fmt::format(" with at most {} {}", *max_objective, decision.unit) : "",
      counting.variables(), clauses));
  solver::Formula writing([&](auto clause) {
    for (const solver::Literal literal : clause) output.write(std::to_string(literal) + " ");
    output.write("0\n");
  });
  decision.encode(writing);
  output.commit();
}

bool write_drat(const std::filesystem::path& file, const Instance& instance,
                std::optional<Objective> max_objective, const std::function<bool()>& stop) try {
  const models::DecisionProblem decision = supported_decision_problem(instance, max_objective);
  solver::SatEngine engine(stop, file);
  decision.encode(engine.formula());
  if (engine.solve({}, -1, stop) != solver::SatAnswer::Unsatisfiable) return false;
  engine.finish_proof();
  return true;
} catch (const solver::Stopped&) {
  return false;
}

}  // namespace trackbench
