#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xlsx/calendar.hpp"

/// A sheet as it was read. Rows and columns count from 0.
namespace trackbench::formats {

enum class CellKind : std::uint8_t {
  Empty,
  Text,
  Number,
  Moment,       ///< A number that is shown as a date or a time.
  Error,        ///< Such as #REF!.
  BareFormula,  ///< Saved without its value.
};

/// Where a cell of a merged range has its value from.
enum class Merged : std::uint8_t { No, FromLeft, FromAbove };

/// The corners of a range, which belong to it.
struct CellRange {
  int first_row = 0;
  int first_column = 0;
  int last_row = 0;
  int last_column = 0;
};

/// "A1" for row 0 and column 0.
std::string cell_address(int row, int column);

class Worksheet;

/// A view of one cell. A fault is an InputError that names the file, the sheet and the cell; asking
/// an error or a bare formula for its value is one.
struct WorksheetCell {
  const Worksheet* sheet = nullptr;
  int row = 0;
  int column = 0;
  CellKind kind = CellKind::Empty;
  std::string_view stored;  ///< The text, or the digits of a number.
  Merged merged = Merged::No;
  bool is_sum = false;  ///< Its formula adds up other cells.

  bool empty() const { return kind == CellKind::Empty; }
  bool is_numeric() const { return kind == CellKind::Number || kind == CellKind::Moment; }
  bool has_value() const { return is_numeric() || kind == CellKind::Text; }
  /// Text as it is, a number in its shortest form, a moment as moment_text gives it.
  std::string text() const;
  /// The text without blanks around it. It must not be empty.
  std::string name() const;
  /// From a number or from text. An empty cell is 0.
  std::int64_t integer(std::int64_t least, std::int64_t most) const;

  /// The remark behind the file, the sheet and the cell.
  std::string remark(std::string_view text) const;
  [[noreturn]] void fail(std::string_view cause) const;
};

class WorksheetRow;

/// Holds only the cells that are not blank. Its rows and cells are views, valid while it stays put.
class Worksheet {
 public:
  /// A CSV file is a sheet without a name.
  Worksheet(std::string source, std::string name, DateSystem dates)
      : source_(std::move(source)), name_(std::move(name)), dates_(dates) {}

  /// Cells come in reading order.
  void add(int row, int column, CellKind kind, std::string_view stored, bool is_sum = false);
  /// Gives each cell of these ranges the value of its range's first. Returns the bytes so repeated.
  std::size_t fill_merged(const std::vector<CellRange>& ranges);

  /// Of the sheet, or else of its file.
  const std::string& name() const { return name_.empty() ? source_ : name_; }
  DateSystem dates() const { return dates_; }
  /// Without the empty ones.
  std::vector<WorksheetRow> rows() const;
  WorksheetCell at(int row, int column) const;

  /// The remark behind the file and the sheet, and the cell if one is given.
  std::string remark(std::string_view text, std::string_view cell = {}) const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  friend class WorksheetRow;
  struct StoredCell {
    std::int32_t row;
    std::uint16_t column;
    CellKind kind;
    std::uint32_t start;
    std::uint32_t size;
    Merged merged = Merged::No;
    bool is_sum = false;
  };

  WorksheetCell view(const StoredCell& cell) const;
  WorksheetCell find(std::span<const StoredCell> cells, int row, int column) const;

  std::string source_;
  std::string name_;
  DateSystem dates_;
  std::vector<StoredCell> cells_;
  std::string texts_;
};

class WorksheetRow {
 public:
  int index() const { return cells_.front().row; }
  WorksheetCell operator[](int column) const { return sheet_->find(cells_, index(), column); }
  /// Without the empty ones.
  std::vector<WorksheetCell> cells() const;

 private:
  friend class Worksheet;
  WorksheetRow(const Worksheet& sheet, std::span<const Worksheet::StoredCell> cells)
      : sheet_(&sheet), cells_(cells) {}

  const Worksheet* sheet_;
  std::span<const Worksheet::StoredCell> cells_;
};

}  // namespace trackbench::formats
