#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xlsx/calendar.hpp"

/// A sheet that has been read into memory. Rows and columns count from 0.
namespace trackbench::formats {

enum class CellKind : std::uint8_t {
  Empty,
  Text,
  Number,
  DateTime,     ///< A number that is shown as a date or a time.
  Error,        ///< Such as #REF!.
  BareFormula,  ///< A formula that was saved without its value.
};

/// Whether a cell continues a merged range, and from which direction.
enum class Merged : std::uint8_t { No, FromLeft, FromAbove };

/// A rectangle of cells, including its first and last rows and columns.
struct CellRange {
  int first_row = 0;
  int first_column = 0;
  int last_row = 0;
  int last_column = 0;
};

/// "A1" for row 0 and column 0.
std::string cell_address(int row, int column);

class Worksheet;

/// A view of one cell. Errors throw an InputError that names the file, the sheet and the cell.
/// Asking for the value of an `Error` or `BareFormula` cell is an error.
struct WorksheetCell {
  const Worksheet* sheet = nullptr;
  int row = 0;
  int column = 0;
  CellKind kind = CellKind::Empty;
  std::string_view stored;  ///< The text, or the digits of a number.
  Merged merged = Merged::No;
  bool is_sum = false;  ///< Whether the cell has a SUM or SUBTOTAL formula.

  bool empty() const { return kind == CellKind::Empty; }
  bool is_numeric() const { return kind == CellKind::Number || kind == CellKind::DateTime; }
  bool has_value() const { return is_numeric() || kind == CellKind::Text; }
  /// The cell's content: text as it is, a number with at most 15 significant digits, or a date or
  /// time as `date_time_text` formats it.
  std::string text() const;
  /// The trimmed text. Throws if the cell is empty.
  std::string name() const;
  /// Reads a whole number from a numeric or text cell. An empty cell counts as 0, and is an error
  /// if `least` is above 0.
  std::int64_t integer(std::int64_t least, std::int64_t most) const;

  /// Prefixes a message with the file, the sheet and the cell.
  std::string remark(std::string_view text) const;
  [[noreturn]] void fail(std::string_view cause) const;
};

class WorksheetRow;

/// Stores the non-blank cells of a sheet. Its rows and cells are views, which become invalid if the
/// sheet is moved.
class Worksheet {
 public:
  /// A CSV file is a sheet without a name.
  Worksheet(std::string source, std::string name, DateSystem dates)
      : source_(std::move(source)), name_(std::move(name)), dates_(dates) {}

  /// Cells must be added row by row, from left to right.
  void add(int row, int column, CellKind kind, std::string_view stored, bool is_sum = false);
  /// Copies the value of each range's first cell to its other cells. Returns the number of bytes of
  /// text that this repeats.
  std::size_t fill_merged(const std::vector<CellRange>& ranges);

  /// The name of the sheet, or of the file if the sheet has none.
  const std::string& name() const { return name_.empty() ? source_ : name_; }
  DateSystem dates() const { return dates_; }
  /// The rows that are not empty.
  std::vector<WorksheetRow> rows() const;
  WorksheetCell at(int row, int column) const;

  /// Prefixes a message with the file, the sheet and, if one is given, the cell.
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
  /// The cells that are not empty.
  std::vector<WorksheetCell> cells() const;

 private:
  friend class Worksheet;
  WorksheetRow(const Worksheet& sheet, std::span<const Worksheet::StoredCell> cells)
      : sheet_(&sheet), cells_(cells) {}

  const Worksheet* sheet_;
  std::span<const Worksheet::StoredCell> cells_;
};

}  // namespace trackbench::formats
