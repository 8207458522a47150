#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace trackbench::formats {

/// Makes an .xlsx file whose bytes depend on its content alone. Rows and columns count from 0, and
/// cells go to the sheet added last. Throws InputError, naming the sheet, for what a workbook
/// cannot hold, and OutputError if there is no room for temporary files.
class WorkbookWriter {
 public:
  WorkbookWriter();
  WorkbookWriter(const WorkbookWriter&) = delete;
  WorkbookWriter& operator=(const WorkbookWriter&) = delete;
  ~WorkbookWriter();

  /// Its first row is bold, and stays in view with its first column.
  void add_sheet(std::string_view name);
  /// It stays text, even if it looks like a number, a formula or a link. Empty text is no cell.
  void text(int row, int column, std::string_view text);
  void number(int row, int column, std::int64_t number);
  void time(int row, int column, int minutes_after_midnight);
  /// As a date if it is one like "2021-07-28", and else as text.
  void day(int row, int column, std::string_view day);

  std::string finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace trackbench::formats
