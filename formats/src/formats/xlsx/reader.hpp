#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xlsx/archive.hpp"
#include "formats/xlsx/sheet_xml.hpp"
#include "formats/xlsx/worksheet.hpp"

namespace trackbench::formats {

/// Whether the bytes start like a zip archive.
bool looks_like_workbook(std::string_view bytes);

/// Reads an .xlsx file. It reads only the sheets that are asked for, calculates no formulas, and
/// opens nothing outside the archive. All members throw InputError.
class WorkbookReader {
 public:
  WorkbookReader(std::string bytes, std::string source);

  const std::string& source() const { return archive_.source(); }
  /// The names of all sheets in order, including hidden ones. There is at least one.
  const std::vector<std::string>& sheet_names() const { return names_; }
  /// Letter case and blanks around a sheet's name do not matter.
  bool has_sheet(std::string_view name) const { return find_sheet(name).has_value(); }
  std::optional<std::size_t> find_sheet(std::string_view name) const;
  Worksheet read_sheet(std::string_view name);
  Worksheet read_sheet_at(std::size_t position);

 private:
  ZipArchive archive_;
  DateSystem dates_ = DateSystem::From1900;
  CellTables tables_;
  std::vector<std::string> names_;
  std::vector<std::string> parts_;
};

}  // namespace trackbench::formats
