#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xlsx/archive.hpp"
#include "formats/xlsx/worksheet.hpp"

/// The parts of a workbook that hold its cells. Everything throws InputError.
namespace trackbench::formats {

/// What the cells of all sheets refer to by number.
struct CellTables {
  std::string strings;                          ///< The shared strings, end to end.
  std::vector<std::uint32_t> string_starts{0};  ///< With one more, for the end.
  std::vector<bool> style_shows_moment;
  /// The workbook asks to be calculated when it is opened, as those of XlsxWriter do.
  bool is_uncalculated = false;
  /// Of all cells read so far, since a few bytes can repeat a long shared string.
  std::size_t text_bytes = 0;
};

void read_shared_strings(ZipArchive& archive, const std::string& part, CellTables& tables);
void read_styles(ZipArchive& archive, const std::string& part, CellTables& tables);
void read_cells(ZipArchive& archive, const std::string& part, CellTables& tables, Worksheet& sheet);

}  // namespace trackbench::formats
