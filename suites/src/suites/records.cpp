#include <set>

#include "base/limits.hpp"
#include "formats/schedule_json.hpp"
#include "schema/problems.hpp"
#include "suites/content.hpp"

namespace trackbench::suites {
namespace {

constexpr std::string_view records_format = "trackbench-suite";

BaselineRun baseline_run_from(const Field& row) {
  row.expect_keys({"seed", "iteration_limit", "missing_seats", "objective", "iterations_to_best"});
  BaselineRun run{.seed = row.at("seed").unsigned_integer(),
                  .iteration_limit = row.at("iteration_limit").unsigned_integer(),
                  .iterations_to_best = row.at("iterations_to_best").unsigned_integer()};
  run.objective = formats::stored_objective(row);
  return run;
}

SuiteEntry entry_from(const Field& row) {
  row.expect_keys({"name", "digest", "talks", "status", "lower_bound", "evidence", "best_known",
                   "found_by", "baseline", "problem", "family_version", "found_on", "former"});
  SuiteEntry entry{row.at("name").text(),
                   row.at("digest").text(),
                   static_cast<int>(row.at("talks").integer(0, limits::talks)),
                   formats::status_from_json(row.at("status")),
                   objective_at(row, "lower_bound"),
                   formats::evidence_from_json(row.at("evidence")),
                   objective_at(row, "best_known"),
                   row.text_at("found_by")};
  entry.problem = schema::problem_from_json(row);
  if (const auto version = row.find("family_version")) {
    entry.family_version = static_cast<int>(version->integer(1, INT32_MAX));
  }
  entry.found_on = row.text_at("found_on");
  if (const auto former = row.find("former")) {
    for (const Field& record : former->items()) {
      record.expect_keys({"objective", "found_by", "found_on"});
      entry.former.push_back({record.at("objective").integer(0, limits::objective),
                              record.text_at("found_by"), record.text_at("found_on")});
    }
  }
  if (const auto runs = row.find("baseline")) {
    for (const Field& run : runs->items()) entry.baseline.push_back(baseline_run_from(run));
  }
  return entry;
}

}  // namespace

std::optional<Objective> objective_at(const Field& row, std::string_view key) {
  const auto field = row.find(key);
  return field ? std::optional(field->integer(0, limits::objective)) : std::nullopt;
}

Json entry_json(const SuiteEntry& entry) {
  Json runs = Json::array();
  for (const BaselineRun& run : entry.baseline) {
    runs.push_back({{"seed", run.seed},
                    {"iteration_limit", run.iteration_limit},
                    {"objective", or_null(run.objective)},
                    {"iterations_to_best", run.iterations_to_best}});
  }
  Json row = {{"name", entry.name},
              {"problem", to_string(entry.problem)},
              {"family_version", entry.family_version},
              {"talks", entry.talks},
              {"status", to_string(entry.status)},
              {"lower_bound", or_null(entry.lower_bound)},
              {"evidence", to_string(entry.evidence)},
              {"best_known", or_null(entry.best_known)},
              {"found_by", entry.best_known ? Json(entry.found_by) : Json()},
              {"digest", entry.digest},
              {"baseline", runs}};
  if (!entry.found_on.empty()) row["found_on"] = entry.found_on;
  for (const FormerRecord& record : entry.former) {
    row["former"].push_back({{"objective", record.objective},
                             {"found_by", record.found_by},
                             {"found_on", record.found_on}});
  }
  return row;
}

std::vector<SuiteEntry> parse_records(std::string bytes, const std::string& source, int* version) {
  const Document document = Document::from_json(std::move(bytes), source);
  const Field root = document.root();
  const int its_version = root.check_format(records_format, 2);
  if (version != nullptr) *version = its_version;
  root.expect_keys({"format", "version", "instances"});
  std::vector<SuiteEntry> entries;
  std::set<std::string> names;
  for (const Field& row : root.at("instances").items()) {
    entries.push_back(entry_from(row));
    if (!names.insert(entries.back().name).second) row.at("name").fail("the name is used twice");
  }
  if (entries.empty()) root.at("instances").fail("a suite needs at least one instance");
  return entries;
}

std::string format_records(const std::vector<SuiteEntry>& entries) {
  JsonFileWriter writer;
  writer.value("format", records_format);
  writer.value("version", 2);
  writer.begin_rows("instances");
  for (const SuiteEntry& entry : entries) writer.row(entry_json(entry));
  writer.end_rows();
  return writer.finish();
}

}  // namespace trackbench::suites
