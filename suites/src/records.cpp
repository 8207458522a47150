#include <set>

#include <trackbench/detail/limits.hpp>
#include <trackbench/detail/schedule_json.hpp>
#include <trackbench/detail/suite_editor.hpp>
#include <trackbench/detail/text.hpp>

#include "src/content.hpp"

namespace trackbench::detail {
namespace {

constexpr std::string_view records_format = "trackbench-suite";

std::optional<Seats> seats_at(const Field& row, std::string_view key) {
  const auto field = row.find(key);
  return field ? std::optional(field->integer(0, limits::total_seats)) : std::nullopt;
}

Evidence evidence_named(const Field& field) {
  std::vector<std::string_view> names;
  for (const Evidence evidence :
       {Evidence::SeatingBound, Evidence::FlowBound, Evidence::Conflict, Evidence::Search}) {
    if (to_string(evidence) == field.text()) return evidence;
    names.push_back(to_string(evidence));
  }
  field.fail("unknown evidence. " + suggestion(field.text(), names));
}

BaselineRun baseline_run_from(const Field& row) {
  row.expect_keys({"seed", "iteration_limit", "missing_seats", "iterations_to_best"});
  return {row.at("seed").unsigned_integer(), row.at("iteration_limit").unsigned_integer(),
          seats_at(row, "missing_seats"), row.at("iterations_to_best").unsigned_integer()};
}

SuiteEntry entry_from(const Field& row) {
  row.expect_keys({"name", "digest", "talks", "status", "lower_bound", "evidence", "best_known",
                   "found_by", "baseline"});
  SuiteEntry entry{row.at("name").text(),
                   row.at("digest").text(),
                   static_cast<int>(row.at("talks").integer(0, limits::talks)),
                   status_from_json(row.at("status")),
                   seats_at(row, "lower_bound"),
                   evidence_named(row.at("evidence")),
                   seats_at(row, "best_known"),
                   row.text_at("found_by")};
  if (const auto runs = row.find("baseline")) {
    for (const Field& run : runs->items()) entry.baseline.push_back(baseline_run_from(run));
  }
  return entry;
}

Json entry_row(const SuiteEntry& entry) {
  Json runs = Json::array();
  for (const BaselineRun& run : entry.baseline) {
    runs.push_back({{"seed", run.seed},
                    {"iteration_limit", run.iteration_limit},
                    {"missing_seats", or_null(run.missing_seats)},
                    {"iterations_to_best", run.iterations_to_best}});
  }
  return {{"name", entry.name},
          {"talks", entry.talks},
          {"status", to_string(entry.status)},
          {"lower_bound", or_null(entry.lower_bound)},
          {"evidence", to_string(entry.evidence)},
          {"best_known", or_null(entry.best_known)},
          {"found_by", entry.best_known ? Json(entry.found_by) : Json()},
          {"digest", entry.digest},
          {"baseline", runs}};
}

}  // namespace

std::vector<SuiteEntry> parse_records(std::string bytes, const std::string& source) {
  const Document document = Document::from_json(std::move(bytes), source);
  const Field root = document.root();
  root.check_format(records_format, 1);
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
  writer.value("version", 1);
  writer.begin_rows("instances");
  for (const SuiteEntry& entry : entries) writer.row(entry_row(entry));
  writer.end_rows();
  return writer.finish();
}

std::string suite_entry_json(const SuiteEntry& entry) {
  return json_line(entry_row(entry));
}

}  // namespace trackbench::detail
