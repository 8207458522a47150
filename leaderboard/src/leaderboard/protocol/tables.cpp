// A protocol's report as tables, sentences and JSON.

#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "leaderboard/protocol/report.hpp"
#include "leaderboard/scoring/summary.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/tables.hpp"

namespace trackbench::leaderboard {
namespace {

/// Returns text such as "standard-seats (sha256:0123456789abcdef) to its best known values of
/// 2026-12-31", so that a table can be cited on its own.
std::string reference_text(const ProtocolReport& report) {
  constexpr std::size_t digest_length = std::string_view("sha256:").size() + 16;
  const Benchmark& benchmark = *report.benchmark;
  const std::string part = report.entries.size() == benchmark.entries.size()
                               ? ""
                               : fmt::format("only {} of the {} instances of ",
                                             report.entries.size(), benchmark.entries.size());
  return fmt::format("{}{} ({}) to {}", part, benchmark.name,
                     suite_digest(benchmark.entries).substr(0, digest_length),
                     report.is_dated ? "its best known values of " + benchmark.portfolio.date
                                     : "the best values of this comparison");
}

markup::Cell conformance_cell(const ProtocolEntrant& entrant) {
  if (entrant.departures.empty()) return {"followed"};
  if (entrant.is_baseline()) return {entrant.departures[0]};
  return {.text = "not followed", .is_failure = true};
}

std::string speeds_text(const ProtocolEntrant& entrant) {
  if (!entrant.speeds) return "–";
  const std::string least = fmt::format("{:.2f}", entrant.speeds->first);
  const std::string most = fmt::format("{:.2f}", entrant.speeds->second);
  return least == most ? least : least + "–" + most;
}

void add_entrant_columns(markup::Sheet& sheet, const ProtocolReport& report) {
  int place = 0;
  for (const ProtocolEntrant& entrant : report.entrants) {
    sheet.columns.push_back({entrant.name + (entrant.is_baseline() ? " (baseline)" : ""),
                             markup::Column::Kind::Number, "", fmt::format("S{}", ++place)});
  }
}

/// Appends each entrant's mean gap over these instances of the report.
void add_gap_cells(std::vector<markup::Cell>& row, const ProtocolReport& report,
                   const std::vector<std::size_t>& instances) {
  const std::size_t first = row.size();
  for (const ProtocolEntrant& entrant : report.entrants) {
    Mean gap;
    for (const std::size_t instance : instances) gap.add(entrant.gaps[instance]);
    row.push_back(number_cell(rounded_score(gap.value().value_or(0)), 2));
  }
  mark_least(row, first);
}

}  // namespace

markup::Sheet headline_sheet(const ProtocolReport& report, const std::string& stem) {
  const bool has_own = !std::ranges::all_of(report.entrants, &ProtocolEntrant::is_baseline);
  const bool has_tests = has_own && !report.best_baseline.empty();
  markup::Sheet sheet{.name = "protocol-" + stem,
                      .columns = {{"Solver", markup::Column::Kind::Label, "note"},
                                  numbers("Mean gap (%)"),
                                  numbers("Valid"),
                                  numbers("Runs"),
                                  {"Protocol"}},
                      .caption = fmt::format("The mean gap on {}, with 100 for a failed run.",
                                             reference_text(report)),
                      .is_list_on_phones = true,
                      .may_scroll = false};
  if (has_own) sheet.columns.push_back(numbers("Speed"));
  if (has_tests) {
    sheet.columns.insert(sheet.columns.end(), {numbers("Won:lost"), numbers("p")});
    sheet.caption += fmt::format(
        " Instances won and lost, and Wilcoxon's p after Holm's correction, are against the "
        "baseline {}.",
        report.best_baseline);
  }
  for (const ProtocolEntrant& entrant : report.entrants) {
    std::vector<markup::Cell> row = {{.text = entrant.name,
                                      .note = entrant.is_baseline() ? "baseline" : "",
                                      .link = entrant.link},
                                     number_cell(entrant.mean_gap, 2),
                                     count_cell(entrant.valid_runs),
                                     count_cell(entrant.runs),
                                     conformance_cell(entrant)};
    row[1].is_best = entrant.mean_gap == report.entrants[0].mean_gap;
    if (has_own) row.push_back({speeds_text(entrant)});
    if (has_tests && entrant.p) {
      row.push_back(
          {fmt::format("{}:{}", entrant.wins, entrant.losses), entrant.wins - entrant.losses});
      row.push_back({p_text(*entrant.p), entrant.p});
    }
    row.resize(sheet.columns.size(), {"–"});
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

markup::Sheet attribute_sheet(const ProtocolReport& report, const std::string& stem) {
  markup::Sheet sheet{
      .name = "attributes-" + stem,
      .columns = {{"Attribute"}, {"Level"}, numbers("Instances")},
      .key_columns = 2,
      .caption = fmt::format("For each attribute of the design, the mean gap (%) on {}.",
                             reference_text(report)),
      .may_scroll = false};
  add_entrant_columns(sheet, report);
  std::map<int, std::vector<std::size_t>> by_size;
  std::map<std::pair<std::string, std::string>, std::vector<std::size_t>> by_level;
  for (std::size_t instance = 0; instance < report.entries.size(); ++instance) {
    by_size[report.entries[instance]->talks].push_back(instance);
    for (const auto& level : report.benchmark->levels_of(*report.entries[instance]))
      by_level[level].push_back(instance);
  }
  if (by_level.empty() || report.entrants.empty()) return sheet;
  const auto add_row = [&](const std::string& attribute, const std::string& level,
                           const std::vector<std::size_t>& instances) {
    sheet.rows.push_back({{attribute}, {level}, count_cell(std::ssize(instances))});
    add_gap_cells(sheet.rows.back(), report, instances);
  };
  for (const auto& [talks, instances] : by_size) add_row("talks", std::to_string(talks), instances);
  for (const auto& [level, instances] : by_level) add_row(level.first, level.second, instances);
  return sheet;
}

markup::Sheet instance_gap_sheet(const ProtocolReport& report, const std::string& stem) {
  markup::Sheet sheet{
      .name = "gaps-" + stem,
      .columns = {{"Instance"}, {"Label"}, numbers("Reference")},
      .caption = fmt::format("For each instance, the mean gap (%) on {}.", reference_text(report))};
  const bool has_held = std::ranges::any_of(
      report.entries, [](const SuiteEntry* entry) { return entry->held().has_value(); });
  if (has_held) sheet.columns.push_back(numbers("Programme held"));
  add_entrant_columns(sheet, report);
  for (std::size_t instance = 0; instance < report.entries.size(); ++instance) {
    const std::string_view label = report.benchmark->label_of(*report.entries[instance]);
    sheet.rows.push_back({{report.entries[instance]->name},
                          {std::string(label.empty() ? "–" : label)},
                          count_cell(report.references[instance])});
    if (has_held) sheet.rows.back().push_back(count_cell(report.entries[instance]->held()));
    add_gap_cells(sheet.rows.back(), report, {instance});
  }
  return sheet;
}

std::vector<std::string> departure_sentences(const ProtocolReport& report) {
  std::vector<std::string> sentences;
  for (const ProtocolEntrant& entrant : report.entrants) {
    if (entrant.is_baseline() || entrant.departures.empty()) continue;
    sentences.push_back(fmt::format("{} did not follow the protocol of {}: {}",
                                    in_quotes(entrant.name), report.benchmark->name,
                                    fmt::join(entrant.departures, "; ")));
  }
  return sentences;
}

Json protocol_json(const ProtocolReport& report) {
  Json solvers = Json::array();
  for (const ProtocolEntrant& entrant : report.entrants) {
    Json& row = solvers.emplace_back(Json{{"solver", entrant.name},
                                          {"baseline", entrant.is_baseline()},
                                          {"followed", entrant.departures.empty()},
                                          {"gap_percent", entrant.mean_gap},
                                          {"runs", entrant.runs},
                                          {"valid_runs", entrant.valid_runs}});
    if (entrant.p)
      row.update({{"wins", entrant.wins},
                  {"losses", entrant.losses},
                  {"corrected_p", four_digits(*entrant.p)}});
  }
  return {{"suite", report.benchmark->name},
          {"digest", suite_digest(report.benchmark->entries)},
          {"reference_date", report.is_dated ? Json(report.benchmark->portfolio.date) : Json()},
          {"instances", report.entries.size()},
          {"best_baseline", report.best_baseline.empty() ? Json() : Json(report.best_baseline)},
          {"solvers", solvers}};
}

}  // namespace trackbench::leaderboard
