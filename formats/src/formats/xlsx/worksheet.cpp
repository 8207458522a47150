#include "formats/xlsx/worksheet.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "base/limits.hpp"
#include "base/text.hpp"

namespace trackbench::formats {
namespace {

/// Formats a number with the 15 digits that a spreadsheet shows, so that a formula's result
/// 2.9999999999999996 becomes 3.
std::string shown_number(std::string_view stored) {
  if (const auto whole = parse_integer(stored)) return std::to_string(*whole);
  const auto number = parse_number(stored);
  return number ? fmt::format("{:.15g}", *number) : std::string(stored);
}

}  // namespace

std::string cell_address(int row, int column) {
  std::string letters;
  for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  return letters + std::to_string(row + 1);
}

std::string WorksheetCell::text() const {
  if (kind == CellKind::Error) fail("the cell holds the error " + printable(stored));
  if (kind == CellKind::BareFormula) {
    fail(
        "the formula was saved without its value; open the workbook in a spreadsheet program, "
        "recalculate it and save it again");
  }
  if (kind == CellKind::DateTime) {
    if (auto date_time = date_time_text(parse_number(stored).value_or(-1), sheet->dates()))
      return std::move(*date_time);
  }
  return is_numeric() ? shown_number(stored) : std::string(stored);
}

std::string WorksheetCell::name() const {
  if (empty()) fail("the cell is empty, and needs a name");
  return std::string(trim(text()));
}

std::int64_t WorksheetCell::integer(std::int64_t least, std::int64_t most) const {
  if (empty() && least > 0)
    fail(fmt::format("the cell is empty, and needs a whole number from {} to {}", least, most));
  if (empty()) return 0;
  if (kind == CellKind::DateTime)
    fail(fmt::format("the cell shows the date or time {}, and needs a whole number", name()));
  const std::string digits = name();
  const auto number = parse_typed_integer(digits);
  if (!number || *number < least || *number > most) fail(integer_complaint(digits, least, most));
  return *number;
}

std::string WorksheetCell::remark(std::string_view text) const {
  return sheet->remark(text, cell_address(row, column));
}

void WorksheetCell::fail(std::string_view cause) const {
  throw InputError(remark(cause));
}

void Worksheet::add(int row, int column, CellKind kind, std::string_view stored, bool is_sum) {
  const WorksheetCell cell{this, row, column};
  if (!cells_.empty() &&
      std::pair(row, column) <= std::pair<int, int>(cells_.back().row, cells_.back().column))
    cell.fail("the workbook is damaged: the cell is stored twice or out of order");
  cells_.push_back({row, static_cast<std::uint16_t>(column), kind,
                    static_cast<std::uint32_t>(texts_.size()),
                    static_cast<std::uint32_t>(stored.size()), Merged::No, is_sum});
  texts_ += stored;
}

std::size_t Worksheet::fill_merged(const std::vector<CellRange>& ranges) {
  const auto place_of = [](const StoredCell& cell) {
    return std::pair<int, int>(cell.row, cell.column);
  };
  std::vector<StoredCell> filled;
  std::size_t repeated_bytes = 0;
  for (const auto& [top, left, bottom, right] : ranges) {
    const auto first = std::ranges::lower_bound(cells_, std::pair(top, left), {}, place_of);
    if (first == cells_.end() || place_of(*first) != std::pair(top, left)) continue;
    if (std::ssize(filled) + std::int64_t{bottom - top + 1} * (right - left + 1) >
        limits::written_cells)
      view(*first).fail(fmt::format("past the limit of {} merged cells", limits::written_cells));
    for (int row = top; row <= bottom; ++row) {
      for (int column = row == top ? left + 1 : left; column <= right; ++column) {
        filled.push_back({row, static_cast<std::uint16_t>(column), first->kind, first->start,
                          first->size, column == left ? Merged::FromAbove : Merged::FromLeft});
        repeated_bytes += first->size;
      }
    }
  }
  if (filled.empty()) return 0;
  // A cell inside a merged range may store a hidden value of its own. The stable sort puts that
  // value after the range's value, so `unique` drops it.
  filled.insert(filled.end(), cells_.begin(), cells_.end());
  std::ranges::stable_sort(filled, {}, place_of);
  const auto same_place = [&](const auto& a, const auto& b) { return place_of(a) == place_of(b); };
  filled.erase(std::unique(filled.begin(), filled.end(), same_place), filled.end());
  cells_ = std::move(filled);
  return repeated_bytes;
}

std::vector<WorksheetRow> Worksheet::rows() const {
  std::vector<WorksheetRow> rows;
  for (auto first = cells_.begin(); first != cells_.end();) {
    const auto end = std::find_if(first, cells_.end(),
                                  [&](const StoredCell& cell) { return cell.row != first->row; });
    rows.push_back({*this, {first, end}});
    first = end;
  }
  return rows;
}

WorksheetCell Worksheet::at(int row, int column) const {
  return find(cells_, row, column);
}

std::string Worksheet::remark(std::string_view text, std::string_view cell) const {
  if (name_.empty())
    return fmt::format("{}{}{}: {}", source_, cell.empty() ? "" : ": cell ", cell, text);
  return fmt::format("{}: sheet {}{}{}: {}", source_, in_quotes(name_),
                     cell.empty() ? "" : ", cell ", cell, text);
}

void Worksheet::fail(std::string_view cause) const {
  throw InputError(remark(cause));
}

WorksheetCell Worksheet::view(const StoredCell& cell) const {
  return {this,
          cell.row,
          cell.column,
          cell.kind,
          std::string_view(texts_).substr(cell.start, cell.size),
          cell.merged,
          cell.is_sum};
}

WorksheetCell Worksheet::find(std::span<const StoredCell> cells, int row, int column) const {
  const auto found = std::partition_point(cells.begin(), cells.end(), [&](const StoredCell& cell) {
    return cell.row < row || (cell.row == row && cell.column < column);
  });
  const bool is_stored = found != cells.end() && found->row == row && found->column == column;
  return is_stored ? view(*found) : WorksheetCell{this, row, column};
}

std::vector<WorksheetCell> WorksheetRow::cells() const {
  std::vector<WorksheetCell> views;
  views.reserve(cells_.size());
  for (const auto& cell : cells_) views.push_back(sheet_->view(cell));
  return views;
}

}  // namespace trackbench::formats
