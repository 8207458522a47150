#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trackbench/formats.hpp>

#include "base/text.hpp"
#include "leaderboard/records/record_site.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/instance_words.hpp"
#include "suites/collection.hpp"

namespace trackbench::leaderboard {
namespace {

markup::Cell words_or_dash(const std::string& words) {
  return {words.empty() ? "–" : words};
}

std::string record_status(const SuiteEntry& entry) {
  return std::string(to_string(entry.status)) + (entry.certified() ? "" : " (claimed)");
}

/// The gap between the best known value and the lower bound. The gap to the optimum cannot be
/// larger.
std::optional<double> gap_to_bound(const SuiteEntry& entry) {
  if (!entry.best_known || !entry.lower_bound) return std::nullopt;
  return gap_percent(entry.best_known, *entry.lower_bound);
}

/// Returns text such as "missing seats (the problem seats)".
std::string units_of(const RecordSite::Section& section) {
  std::set<std::string> units;
  for (const RecordSite::Record& record : section.records) {
    const ProblemKind problem = record.entry.problem;
    units.insert(fmt::format("{} (the problem {})", unit_text(problem), to_string(problem)));
  }
  return fmt::format("{}", fmt::join(units, " or "));
}

markup::Sheet holders_sheet(const SuiteEntry& entry) {
  markup::Sheet sheet{"holders", {{"Holder"}, numbers("Objective"), {"Date"}}};
  std::vector<FormerRecord> all = entry.former;
  if (entry.best_known) all.push_back({*entry.best_known, entry.found_by, entry.found_on});
  std::reverse(all.begin(), all.end());
  for (const FormerRecord& each : all)
    sheet.rows.push_back(
        {words_or_dash(each.found_by), count_cell(each.objective), words_or_dash(each.found_on)});
  return sheet;
}

DesignLevels levels_in(const RecordSite::Section& section, const SuiteEntry& entry) {
  return section.benchmark ? section.benchmark->levels_of(entry) : DesignLevels();
}

std::string design_text(const RecordSite::Section& section, const SuiteEntry& entry) {
  std::vector<std::string> levels;
  for (const auto& [attribute, level] : levels_in(section, entry))
    levels.push_back(fmt::format("{}: {}", attribute, level));
  return fmt::format("{}", fmt::join(levels, "; "));
}

/// Adds the suite's protocol and the results of its baselines to the view of its section.
void add_protocol(markup::View& view, const RecordSite::Section& section,
                  const Publisher& publisher) {
  const Benchmark& benchmark = section.benchmark.value();
  const ProtocolReport report = portfolio_report(benchmark);
  view.set(
      "protocol",
      {{"terms", protocol_text(benchmark.protocol)},
       {"training", benchmark.protocol.training},
       {"suite_digest", suite_digest(benchmark.entries)},
       {"date", benchmark.portfolio.date},
       {"headline", publisher.table(headline_sheet(report, section.stem))},
       {"by_attribute", publisher.table_on_own_page(attribute_sheet(report, section.stem))},
       {"by_instance", publisher.table_on_own_page(instance_gap_sheet(report, section.stem))}});
}

void emit_record_pages(const RecordSite::Section& section, const RecordSite::Record& record,
                       const Publisher& publisher) {
  const SuiteEntry& entry = record.entry;
  const std::optional<Schedule>& schedule = record.certificate.schedule;
  const markup::View view = {{"name", entry.name},
                             {"stem", record.stem},
                             {"instance_path", record.instance_path},
                             {"certificate_path", record.certificate_path},
                             {"suite", section.name},
                             {"archive", section.archive()},
                             {"unit", unit_text(entry.problem)},
                             {"status", record_status(entry)},
                             {"bound", count_cell(entry.lower_bound).text},
                             {"best_known", count_cell(entry.best_known).text},
                             {"gap", number_cell(gap_to_bound(entry), 2).text},
                             {"evidence", to_string(entry.evidence)},
                             {"cause", cause_text(record.instance, record.certificate)},
                             {"problem", to_string(entry.problem)},
                             {"sizes", sizes_text(record.instance)},
                             {"digest", entry.digest},
                             {"design", design_text(section, entry)},
                             {"is_published", !suites::is_withheld(entry.digest)},
                             {"has_schedule", schedule.has_value()},
                             {"holders", markup::sheet_html(holders_sheet(entry))}};
  publisher.page("instances/" + record.stem + ".html", entry.name, "record.html", view);
  if (!schedule) return;
  publisher.emit("instances/" + record.stem + ".best.json",
                 format_schedule(*schedule, record.instance, ScheduleFormat::Json));
  publisher.timetable(record.instance, *schedule, entry.name, record.stem,
                      "The best known schedule.");
}

}  // namespace

markup::Sheet records_sheet(const RecordSite::Section& section) {
  markup::Sheet sheet{
      .name = "records-" + section.stem,
      .columns = {{"Instance"},
                  numbers("Talks"),
                  {"Status"},
                  numbers("Bound"),
                  numbers("Best known"),
                  numbers(bound_gap_heading),
                  {"Holder"},
                  {"Date"},
                  numbers("Earlier holders"),
                  {"Problem"}},
      .caption = fmt::format("The records of the suite {}, in {}. Bold marks an optimum.",
                             section.name, units_of(section)),
      .is_list_on_phones = true,
      .may_scroll = false};
  if (section.benchmark) sheet.columns.push_back({"Label"});
  for (const RecordSite::Record& record : section.records) {
    const SuiteEntry& entry = record.entry;
    markup::Cell best = count_cell(entry.best_known);
    best.is_best = entry.status == Status::Optimal;
    sheet.rows.push_back({{.text = entry.name, .link = "instances/" + record.stem + ".html"},
                          count_cell(entry.talks),
                          {record_status(entry)},
                          count_cell(entry.lower_bound),
                          best,
                          number_cell(gap_to_bound(entry), 2),
                          words_or_dash(entry.found_by),
                          words_or_dash(entry.found_on),
                          count_cell(std::ssize(entry.former)),
                          {std::string(to_string(entry.problem))}});
    if (section.benchmark)
      sheet.rows.back().push_back(words_or_dash(std::string(section.benchmark->label_of(entry))));
    sheet.row_tags.push_back(filter_tags(
        attributes_of({record.instance, entry.name, {section.name}, levels_in(section, entry)})));
  }
  return sheet;
}

void emit_content(const RecordSite& content, const SiteInfo& info, const FileSink& emit) {
  const Publisher publisher{info, emit};
  publisher.assets();
  emit_guide(content, publisher);
  markup::Views sections;
  for (const RecordSite::Section& section : content.sections) {
    sections.push_back({{"name", section.name},
                        {"stem", section.stem},
                        {"description", section.description},
                        {"units", units_of(section)},
                        {"archive", section.archive()},
                        {"instances", counted(std::ssize(section.records), "instance")},
                        {"is_withheld", suites::is_withheld(section.records[0].entry.digest)},
                        {"table", publisher.table(records_sheet(section))}});
    if (section.benchmark) add_protocol(sections.back(), section, publisher);
    for (const RecordSite::Record& record : section.records)
      emit_record_pages(section, record, publisher.below());
  }
  publisher.page("index.html", content.title, "records.html",
                 {{"title", content.title},
                  {"introduction", introduction_html(content)},
                  {"reported", content.reported_suite()},
                  {"chapters", sections}});
}

}  // namespace trackbench::leaderboard
