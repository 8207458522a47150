#include <algorithm>
#include <utility>

#include "base/csv.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/schedule_formats.hpp"
#include "formats/seats/tables/tables.hpp"
#include "formats/xlsx/writer.hpp"

namespace trackbench::formats::seats {

Schedule schedule_from_workbook(std::string bytes, const std::string& source,
                                const Instance& instance, const WarningSink& warn,
                                Withdrawals* withdrawn) {
  WorkbookReader workbook(std::move(bytes), source);
  const Worksheet sheet =
      workbook.read_sheet(workbook.has_sheet("schedule") ? "schedule" : workbook.sheet_names()[0]);
  const std::vector<WorksheetRow> rows = sheet.rows();
  int width = 0;
  for (const WorksheetRow& row : rows) width = std::max(width, row.cells().back().column + 1);
  if (width * std::ssize(rows) > limits::written_cells * 4)
    sheet.fail("the table is too wide for a schedule");
  std::string text;
  int lines = 0;
  for (const WorksheetRow& row : rows) {
    std::vector<std::string> cells(width);
    for (const WorksheetCell& cell : row.cells()) cells[cell.column] = cell.text();
    // Add empty lines for empty rows, so that line numbers in messages are the sheet's row numbers.
    text.append(row.index() - std::exchange(lines, row.index() + 1), '\n').append(csv_line(cells));
  }
  if (!looks_like_schedule_csv(text))
    sheet.fail(
        "not a schedule of seats: expected the headings talk, track, room, block, slot, chair and "
        "organizer");
  return schedule_from_csv(text, source, instance, warn, withdrawn);
}

std::string schedule_to_workbook(const Schedule& schedule, const Instance& instance,
                                 const WarningSink& warn) {
  constexpr int slot_column = 4;
  WorkbookWriter writer;
  writer.add_sheet("schedule");
  int number = 0;
  read_csv(schedule_to_csv(schedule, instance, warn), ',', "", [&](const CsvRow& row) {
    for (int column = 0; column < std::ssize(row.cells); ++column) {
      const auto slot = column == slot_column ? parse_integer(row.cells[column]) : std::nullopt;
      slot ? writer.number(number, column, *slot)
           : writer.text(number, column, without_formula_guard(row.cells[column]));
    }
    ++number;
  });
  return writer.finish();
}

}  // namespace trackbench::formats::seats
