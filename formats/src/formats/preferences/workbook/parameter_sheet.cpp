// Reads and writes the sheet "parameters". It has two lists, the time-zone settings and the
// weights. Each entry is a label, with its value in the cell to the right.
#include <algorithm>
#include <cmath>
#include <set>
#include <span>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "formats/extra_data.hpp"
#include "formats/preferences/workbook/layout.hpp"
#include "schema/preferences/data.hpp"

namespace trackbench::formats::preferences {
namespace {

constexpr int zone_label_column = 0;
constexpr int weight_label_column = 3;

enum ZoneRow {
  LocalZone,
  SuitableFrom = 2,
  SuitableTo,
  LessSuitableFrom = 5,
  LessSuitableTo,
  LessSuitablePenalty,
  UnsuitablePenalty = 9
};

constexpr std::array<std::string_view, 10> zone_labels = {"Local time zone:",
                                                          "Suitable scheduling times",
                                                          "From:",
                                                          "To:",
                                                          "Less suitable scheduling times",
                                                          "From:",
                                                          "To:",
                                                          "Penalty:",
                                                          "Unsuitable scheduling times",
                                                          "Penalty:"};

constexpr std::array<std::string_view, preference_term_count> weight_labels = {
    "Tracks_Sessions|Penalty:",
    "Tracks_Rooms|Penalty:",
    "Sessions_Rooms|Penalty:",
    "Similar Tracks:",
    "Number of Rooms per Track:",
    "Parallel Tracks:",
    "Consecutive Tracks:",
    "Submissions_Timezones:",
    "Submissions Order:",
    "Submissions_Sessions|Penalty:",
    "Submissions_Rooms|Penalty:",
    "Presenters Conflicts:",
    "Attendees Conflicts:",
    "Chairs Conflicts:",
    "Presenters Conflicts Timeslot Level:",
    "Attendees Conflicts Timeslot Level:"};

std::string letters_of(std::string_view label) {
  std::string letters = lower_case(label);
  std::erase_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; });
  return letters;
}

/// Finds the cell of each label, if the sheet has it. Repeated labels, such as "From:", are matched
/// in order.
std::vector<std::optional<WorksheetCell>> find_labels(const Worksheet& sheet,
                                                      std::span<const std::string_view> labels) {
  std::vector<std::string> wanted;
  for (const std::string_view label : labels) wanted.push_back(letters_of(label));
  std::vector<std::optional<WorksheetCell>> cells(labels.size());
  for (const WorksheetRow& row : sheet.rows()) {
    for (const WorksheetCell& cell : row.cells()) {
      const auto label = std::find(wanted.begin(), wanted.end(), letters_of(cell.stored));
      if (label == wanted.end() || cell.merged != Merged::No) continue;
      cells[label - wanted.begin()] = cell;
      *label = "-";
    }
  }
  return cells;
}

/// Finds the value cell for each label. CoSPLib reads the values by position, so labels may be
/// missing as long as none has moved from its standard cell.
std::vector<WorksheetCell> labelled_values(const Worksheet& sheet, int usual_column,
                                           std::span<const std::string_view> labels) {
  const auto found = find_labels(sheet, labels);
  bool has_moved = false;
  for (int label = 0; label < std::ssize(labels); ++label) {
    const auto& cell = found[label];
    has_moved = has_moved || (cell && (cell->row != label + 1 || cell->column != usual_column));
  }
  std::vector<WorksheetCell> values;
  for (int label = 0; label < std::ssize(labels); ++label) {
    if (has_moved && !found[label]) {
      sheet.fail(fmt::format("the label {}, usually in {}, is missing", in_quotes(labels[label]),
                             cell_address(label + 1, usual_column)));
    }
    const WorksheetCell cell = found[label].value_or(sheet.at(label + 1, usual_column));
    int column = cell.column + 1;
    while (has_moved && sheet.at(cell.row, column).merged == Merged::FromLeft) ++column;
    values.push_back(sheet.at(cell.row, column));
  }
  return values;
}

/// Refuses numbers outside the value cells. Such a number may be a weight in the wrong column, or
/// the weight of an unknown term.
void refuse_stray_numbers(const Worksheet& sheet, const std::vector<WorksheetCell>& weights,
                          const std::vector<WorksheetCell>& zones) {
  std::set<std::pair<int, int>> read;
  for (const auto* cells : {&weights, &zones}) {
    for (const WorksheetCell& cell : *cells) read.emplace(cell.row, cell.column);
  }
  const int first_row = read.begin()->first;
  for (const WorksheetRow& row : sheet.rows()) {
    for (const WorksheetCell& cell : row.cells()) {
      if (cell.row < first_row || cell.merged != Merged::No || cell.kind == CellKind::DateTime ||
          read.contains({cell.row, cell.column}) || !parse_number(trim(cell.stored)))
        continue;
      if (cell.column > 0 && is_totals_label(row[cell.column - 1].stored)) continue;
      cell.fail("this number stands beside no known label, and would not count. Move or delete it");
    }
  }
}

}  // namespace

int time_in(const WorksheetCell& cell, std::optional<int> fallback) {
  if (cell.empty() && fallback) return *fallback;
  if (cell.empty()) cell.fail("the cell is empty, and needs a time of day, such as 09:30");
  const std::string text = cell.name();
  if (const auto days = cell.is_numeric() ? parse_number(cell.stored) : std::nullopt) {
    // A time is a fraction of a day. A value of 1 or more counts only in a cell that is formatted
    // as a date or time, so a plain 9 or 9.3 is refused.
    const bool is_time = *days >= 0 && (*days < 1 || cell.kind == CellKind::DateTime);
    const double minutes = std::fmod(*days, 1.0) * schema::preferences::minutes_per_day;
    // Allow for rounding: a fraction with four digits can be five seconds off.
    if (is_time && std::abs(minutes - std::round(minutes)) < 0.1)
      return static_cast<int>(std::lround(minutes)) % schema::preferences::minutes_per_day;
  }
  const std::size_t date_length = day_number(text.substr(0, 10)) ? 10 : 0;
  if (const auto minutes = schema::preferences::parse_time(text.substr(date_length)))
    return *minutes;
  cell.fail(in_quotes(text) + " is not a time of day in whole minutes, such as 09:30");
}

int zone_in(const WorksheetCell& cell, int fallback) {
  if (cell.empty()) return fallback;
  if (const auto minutes = schema::preferences::parse_zone(cell.name())) return *minutes;
  cell.fail(in_quotes(cell.name()) + " is not a time zone, such as GMT+1");
}

void read_parameter_sheet(const Worksheet& sheet, Preferences& preferences,
                          const WarningSink& warn) {
  const auto weights = labelled_values(sheet, weight_label_column, weight_labels);
  if (std::ranges::all_of(weights, &WorksheetCell::empty))
    weights.front().fail("there are no weights in this cell or those below it");
  for (int term = 0; term < preference_term_count; ++term)
    preferences.weights[term] = weights[term].integer(0, limits::penalty);
  if (const auto moved = std::ranges::is_sorted_until(weights, {}, &WorksheetCell::row);
      moved != weights.end() && warn) {
    warn(moved->remark(
        "the weights are not in their usual order. They are read by their labels, but CoSPLib's "
        "own programs go by position"));
  }

  const auto zones = labelled_values(sheet, zone_label_column, zone_labels);
  if (const auto moved = std::ranges::is_sorted_until(zones, {}, &WorksheetCell::row);
      moved != zones.end())
    moved->fail("the settings of time zones must keep their order, which says what each means");
  refuse_stray_numbers(sheet, weights, zones);
  const bool matters = preferences.weight(PreferenceTerm::TimeZone) > 0;
  const auto read_time = [&](ZoneRow row, int& minutes) {
    minutes = time_in(zones[row], matters ? std::nullopt : std::optional(minutes));
  };
  preferences.local_zone = zone_in(zones[LocalZone], 0);
  read_time(SuitableFrom, preferences.suitable.start);
  read_time(SuitableTo, preferences.suitable.end);
  read_time(LessSuitableFrom, preferences.less_suitable.start);
  read_time(LessSuitableTo, preferences.less_suitable.end);
  preferences.less_suitable_penalty = zones[LessSuitablePenalty].integer(0, limits::penalty);
  preferences.unsuitable_penalty = zones[UnsuitablePenalty].integer(0, limits::penalty);
}

void write_parameter_sheet(const Preferences& preferences, WorkbookWriter& writer) {
  writer.add_sheet(sheets::parameters);
  writer.text(0, zone_label_column, "Sessions");
  for (int label = 0; label < std::ssize(zone_labels); ++label)
    writer.text(label + 1, zone_label_column, zone_labels[label]);
  constexpr int values = zone_label_column + 1;
  writer.text(LocalZone + 1, values, schema::preferences::zone_text(preferences.local_zone));
  writer.time(SuitableFrom + 1, values, preferences.suitable.start);
  writer.time(SuitableTo + 1, values, preferences.suitable.end);
  writer.time(LessSuitableFrom + 1, values, preferences.less_suitable.start);
  writer.time(LessSuitableTo + 1, values, preferences.less_suitable.end);
  writer.number(LessSuitablePenalty + 1, values, preferences.less_suitable_penalty);
  writer.number(UnsuitablePenalty + 1, values, preferences.unsuitable_penalty);
  writer.text(0, weight_label_column, "Weights");
  for (int term = 0; term < preference_term_count; ++term) {
    writer.text(term + 1, weight_label_column, weight_labels[term]);
    writer.number(term + 1, weight_label_column + 1, preferences.weights[term]);
  }
}

}  // namespace trackbench::formats::preferences
