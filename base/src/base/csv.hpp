#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace trackbench::inline base {

struct CsvRow {
  int line = 0;
  std::vector<std::string> cells;
};

/// Calls `on_row` for each row of the text, including empty rows. Throws InputError for broken
/// quoting.
void read_csv(std::string_view text, char separator, const std::string& source,
              const std::function<void(const CsvRow&)>& on_row);

/// Formats one comma-separated line, with its line end. A cell that a spreadsheet would run as a
/// formula, such as "=A1", gets a leading apostrophe.
std::string csv_line(const std::vector<std::string>& cells);

/// Removes the apostrophe that `csv_line` puts before a cell that looks like a formula.
std::string_view without_formula_guard(std::string_view cell);

}  // namespace trackbench::inline base
