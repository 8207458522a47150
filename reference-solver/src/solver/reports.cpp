#include <fmt/format.h>

#include <trackbench/solver.hpp>

#include "base/csv.hpp"
#include "base/files.hpp"
#include "base/json.hpp"

namespace trackbench {

std::string report_json(const SolveResult& result, const Instance& /*instance*/) {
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
    if (changes->move_cost) object["move_cost"] = *changes->move_cost;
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
  return json_file(object);
}

void write_trace(const std::filesystem::path& file, std::span<const SolveProgress> improvements,
                 const Instance& /*instance*/) {
  std::string table = csv_line({"seconds", "iterations", "objective"});
  Json rows = Json::array();
  for (const SolveProgress& step : improvements) {
    table += fmt::format("{:.6f},{},{}\n", step.seconds, step.iterations, step.objective.value());
    rows.push_back({{"seconds", step.seconds},
                    {"iterations", step.iterations},
                    {"objective", *step.objective}});
  }
  write_file(
      file,
      extension_of(file) == ".csv"
          ? table
          : json_file({{"format", "trackbench-trace"}, {"version", 2}, {"improvements", rows}}));
}

}  // namespace trackbench
