#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/xlsx/archive.hpp"
#include "formats/xlsx/worksheet.hpp"

/// Reads the XML parts of a workbook that hold its cells. All functions throw InputError.
namespace trackbench::formats {

/// The workbook's strings and styles, which the cells of all sheets refer to by number.
struct CellTables {
  std::string strings;  ///< The shared strings, concatenated.
  /// Where each string starts, and finally where the last one ends.
  std::vector<std::uint32_t> string_starts{0};
  std::vector<bool> style_shows_date_time;
  /// Whether the workbook asks to be recalculated when it is opened, as those from XlsxWriter do.
  bool is_uncalculated = false;
  /// The size of the text of all cells read so far. It needs a limit, because a small file can
  /// refer to a long shared string many times.
  std::size_t text_bytes = 0;
};

void read_shared_strings(ZipArchive& archive, const std::string& part, CellTables& tables);
void read_styles(ZipArchive& archive, const std::string& part, CellTables& tables);
void read_cells(ZipArchive& archive, const std::string& part, CellTables& tables, Worksheet& sheet);

}  // namespace trackbench::formats
