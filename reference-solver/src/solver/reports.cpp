#include <fmt/format.h>

#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>

#include "base/csv.hpp"
#include "base/files.hpp"
#include "schema/missing_seats.hpp"

namespace trackbench {

std::string report_json(const SolveResult& result, const Instance& instance) {
  Json object = {
      {"status", to_string(result.status)},    {"objective", or_null(result.objective)},
      {"lower_bound", result.lower_bound},     {"seconds", result.seconds},
      {"iterations", result.iterations},       {"iterations_to_best", result.iterations_to_best},
      {"evidence", to_string(result.evidence)}};
  if (!result.reason.empty()) object["reason"] = result.reason;
  if (const auto& changes = result.changes) {
    object["moved_talks"] = changes->moved_talks;
    object["other_changes"] = changes->other_changes;
    object["is_least_change"] = changes->is_least;
    object["changes"] = Json::array();
    for (const ScheduleChange& change : changes->list) {
      object["changes"].push_back({{"kind", change.kind},
                                   {"id", change.id},
                                   {"block", change.block},
                                   {"from", change.from},
                                   {"to", change.to},
                                   {"message", change.message}});
    }
  }
  return json_file(schema::with_old_keys(object, instance.problem()));
}

std::string report_json(const ProveResult& result, const Instance& instance,
                        const ProveOptions& options) {
  const Certificate& certificate = result.certificate;
  Json object = {
      {"status", to_string(certificate.status)},     {"objective", or_null(result.objective)},
      {"lower_bound", result.lower_bound},           {"seconds", result.seconds},
      {"evidence", to_string(certificate.evidence)}, {"certified", result.certified}};
  if (!result.explanation.empty()) object["explanation"] = result.explanation;
  if (!options.relax) return json_file(schema::with_old_keys(object, instance.problem()));
  // An empty list says that nothing needs lifting, and null that no lifting is known to help.
  object["relaxation"] = certificate.schedule ? Json::array() : Json();
  if (certificate.relaxation) {
    for (const Absence& absence : certificate.relaxation->lifted) {
      object["relaxation"].push_back({{"person", instance.persons()[absence.person].id},
                                      {"block", instance.blocks()[absence.block].id}});
    }
  }
  if (!result.remedy.empty()) object["remedy"] = result.remedy;
  return json_file(schema::with_old_keys(object, instance.problem()));
}

void write_trace(const std::filesystem::path& file, std::span<const SolveProgress> improvements,
                 const Instance& instance) {
  std::string table = csv_line({"seconds", "iterations", schema::old_objective_key, "objective"});
  Json rows = Json::array();
  for (const SolveProgress& step : improvements) {
    const auto old_value = schema::as_missing_seats(instance.problem(), step.objective);
    table += fmt::format("{:.6f},{},{},{}\n", step.seconds, step.iterations,
                         old_value ? std::to_string(*old_value) : "", step.objective.value());
    rows.push_back(schema::with_old_keys({{"seconds", step.seconds},
                                          {"iterations", step.iterations},
                                          {"objective", *step.objective}},
                                         instance.problem()));
  }
  write_file(
      file,
      extension_of(file) == ".csv"
          ? table
          : json_file({{"format", "trackbench-trace"}, {"version", 1}, {"improvements", rows}}));
}

}  // namespace trackbench
