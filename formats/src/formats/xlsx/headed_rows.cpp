#include "formats/xlsx/headed_rows.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace trackbench::formats {
namespace {

bool names_one_of(const WorksheetCell& cell, const NameList& names) {
  return cell.has_value() && names.find(cell.name());
}

/// The row's cells, except those that only continue a merged range.
std::vector<WorksheetCell> own_cells(const WorksheetRow& row) {
  std::vector<WorksheetCell> cells = row.cells();
  std::erase_if(cells, [](const WorksheetCell& cell) { return cell.merged != Merged::No; });
  return cells;
}

}  // namespace

HeadedRows::HeadedRows(const Worksheet& sheet, Expected expected, const WarningSink& warn)
    : sheet_(sheet), expected_(std::move(expected)), rows_(sheet.rows()) {
  for (const NameList* list : expected_.headings) columns_.emplace_back(list->size());
  std::vector<WorksheetRow> title;
  std::vector<WorksheetCell> headings;
  // If no headings are expected, the sheet has no heading row.
  if (!rows_.empty() && expected_.headings.front()->size() > 0) {
    const auto heading = rows_.begin() + static_cast<std::ptrdiff_t>(find_heading_row());
    heading_row_ = heading->index();
    headings = heading->cells();
    std::erase_if(headings, [](const auto& cell) { return cell.merged == Merged::FromLeft; });
    title.assign(rows_.begin(), heading);
    rows_.erase(rows_.begin(), heading + 1);
  }
  if (!expected_.keeps_merged_rows)
    std::erase_if(rows_, [](const WorksheetRow& row) { return own_cells(row).empty(); });
  place_headings(headings);
  if (expected_.labels != nullptr) label_column_ = find_label_column();
  collect_other_columns();
  if (expected_.labels == nullptr) refuse_misspelled_headings();
  check_title(title, warn);
  std::erase_if(rows_, [&](const WorksheetRow& row) {
    return (!label_column_ || label(row).empty()) && entries(row).empty();
  });
}

std::vector<HeadedRows::Entry> HeadedRows::entries(const WorksheetRow& row) const {
  std::vector<Entry> found;
  for (const WorksheetCell& cell : row.cells()) {
    if (!is_placed(cell.column)) continue;
    const auto [list, name] = *heading_by_column_[cell.column];
    found.push_back({cell, list, name});
  }
  return found;
}

std::vector<int> HeadedRows::required_columns(int list) const {
  const NameList& names = *expected_.headings[list];
  std::vector<int> columns;
  for (int name = 0; name < names.size(); ++name) {
    const auto column = column_of(list, name);
    if (!column) {
      sheet_.fail(
          fmt::format("row {} lacks the heading {}", heading_row_ + 1, in_quotes(names[name])));
    }
    columns.push_back(*column);
  }
  return columns;
}

std::size_t HeadedRows::find_heading_row() const {
  constexpr std::size_t most_title_rows = 100;
  const auto is_heading = [&](const WorksheetCell& cell) {
    return names_one_of(cell, *expected_.headings.front());
  };
  std::size_t found = 0;
  std::ptrdiff_t most_named = 0;
  for (std::size_t row = 0; row < std::min(rows_.size(), most_title_rows); ++row) {
    const auto named = std::ranges::count_if(own_cells(rows_[row]), is_heading);
    // If ids are numbers, data cells can match headings by chance. A later row therefore wins only
    // with more than twice as many matches.
    if (named <= 2 * most_named) continue;
    most_named = named;
    found = row;
  }
  // If headings are merged over several rows, use the last row, which also has the subheadings.
  const auto continues_heading = [&](const WorksheetCell& cell) {
    return cell.merged == Merged::FromAbove && is_heading(cell);
  };
  while (found + 1 < rows_.size() &&
         std::ranges::any_of(rows_[found + 1].cells(), continues_heading))
    ++found;
  return found;
}

/// Whether a row above the headings is data and not a title. This happens when someone sorts a
/// sheet including its heading row.
bool HeadedRows::looks_like_row_of_table(const WorksheetRow& row) const {
  const std::vector<WorksheetCell> cells = own_cells(row);
  if (cells.empty()) return false;
  if (expected_.labels != nullptr) return names_one_of(cells.front(), *expected_.labels);
  const auto is_number = [](const auto& cell) {
    return parse_number(trim(cell.stored)).has_value();
  };
  if (cells.size() > 2 && std::ranges::any_of(cells, is_number)) return true;

  // After such a sort, the row is directly above the headings, and the names are in alphabetical
  // order with the heading among them.
  const std::optional<int> key = column_of(0, 0);
  if (!key || row.index() + 1 != heading_row_ || row[*key].empty() ||
      row[*key].merged != Merged::No || sheet_.at(heading_row_, *key).merged != Merged::No)
    return false;
  const std::string name = case_folded(row[*key].stored);
  const std::string heading = case_folded(sheet_.at(heading_row_, *key).stored);
  const auto is_whole_row = [&](const WorksheetRow& other) {
    return other.cells().size() <= cells.size();
  };
  const auto comes_later = [&](const WorksheetRow& other) {
    return case_folded(other[*key].stored) > heading;
  };
  return name < heading && std::ranges::all_of(rows_, comes_later) &&
         (rows_.empty() || std::ranges::any_of(rows_, is_whole_row)) &&
         case_folded(sheet_.name()).find(name) == std::string::npos &&
         (cells.size() > 1 || name.find(' ') == std::string::npos);
}

void HeadedRows::check_title(std::span<const WorksheetRow> title, const WarningSink& warn) const {
  for (const WorksheetRow& row : title) {
    if (!looks_like_row_of_table(row)) continue;
    row.cells().front().fail(fmt::format(
        "this row looks as if it belongs below the headings in row {}. Move it there, or make a "
        "title of it: one cell, with an empty row below",
        heading_row_ + 1));
  }
  if (warn && !title.empty())
    warn(sheet_.remark(
        fmt::format("what is above the headings in row {} is ignored", heading_row_ + 1)));
}

void HeadedRows::place_headings(std::vector<WorksheetCell> cells) {
  heading_by_column_.resize(cells.empty() ? 0 : cells.back().column + 1);
  for (const bool exactly : {true, false})
    std::erase_if(cells, [&](const WorksheetCell& cell) { return place(cell, exactly); });
  for (const WorksheetCell& cell : cells) {
    for (int list = 0; list < std::ssize(columns_); ++list) {
      const auto name = expected_.headings[list]->find(cell.name());
      if (const auto column = name ? column_of(list, *name) : std::nullopt) {
        cell.fail(fmt::format("the heading {} is in {} already", in_quotes(cell.name()),
                              cell_address(heading_row_, *column)));
      }
    }
  }
}

bool HeadedRows::place(const WorksheetCell& cell, bool exactly) {
  const std::string text = cell.name();
  for (int list = 0; list < std::ssize(columns_); ++list) {
    const NameList& names = *expected_.headings[list];
    const auto name = exactly ? names.find_exactly(text) : names.find(text);
    if (!name || columns_[list][*name]) continue;
    columns_[list][*name] = cell.column;
    heading_by_column_[cell.column] = {list, *name};
    return true;
  }
  return false;
}

bool HeadedRows::is_placed(int column) const {
  return column < std::ssize(heading_by_column_) && heading_by_column_[column];
}

int HeadedRows::find_label_column() const {
  for (const WorksheetRow& row : rows_) {
    for (const WorksheetCell& cell : row.cells()) {
      if (!is_placed(cell.column) && names_one_of(cell, *expected_.labels)) return cell.column;
    }
  }
  return 0;
}

std::vector<std::string_view> HeadedRows::missing() const {
  std::vector<std::string_view> names;
  for (int list = 0; list < std::ssize(columns_); ++list) {
    for (int name = 0; name < expected_.headings[list]->size(); ++name) {
      if (!column_of(list, name)) names.emplace_back((*expected_.headings[list])[name]);
    }
  }
  return names;
}

std::string HeadedRows::missing_headings(const std::string& heading) const {
  return name_suggestion(heading, missing());
}

void HeadedRows::collect_other_columns() {
  std::map<int, std::vector<WorksheetCell>> cells_by_column;
  const auto is_other = [&](const WorksheetCell& cell) {
    return !is_placed(cell.column) && cell.column != label_column_ &&
           cell.merged != Merged::FromLeft;
  };
  for (int column = 0; column < std::ssize(heading_by_column_); ++column) {
    const WorksheetCell heading = sheet_.at(heading_row_, column);
    if (!heading.empty() && is_other(heading)) cells_by_column[column];
  }
  for (const WorksheetRow& row : rows_) {
    for (const WorksheetCell& cell : row.cells()) {
      if (is_other(cell)) cells_by_column[cell.column].push_back(cell);
    }
  }
  for (auto& [column, cells] : cells_by_column)
    others_.push_back({sheet_.at(heading_row_, column), std::move(cells)});
}

void HeadedRows::refuse_misspelled_headings() const {
  constexpr std::size_t most_compared = 20;
  const std::vector<std::string_view> lacking = missing();
  for (std::size_t other = 0; other < std::min(others_.size(), most_compared); ++other) {
    const WorksheetCell& heading = others_[other].heading;
    if (!heading.empty() && !heading.name().starts_with('#') &&
        nearest_name(heading.name(), lacking))
      heading.fail("the column " + in_quotes(heading.name()) + " is unknown" +
                   missing_headings(heading.name()));
  }
}

}  // namespace trackbench::formats
