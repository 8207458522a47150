#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace trackbench::formats {

/// Makes an .xlsx file. The same content always gives the same bytes. Rows and columns count from
/// 0, and cells go to the sheet that was added last. Throws InputError, naming the sheet, for
/// content that a workbook cannot hold, and OutputError if there is no disk space for temporary
/// files.
class WorkbookWriter {
 public:
  WorkbookWriter();
  WorkbookWriter(const WorkbookWriter&) = delete;
  WorkbookWriter& operator=(const WorkbookWriter&) = delete;
  ~WorkbookWriter();

  /// Starts a new sheet. Its first row is bold, and its first row and column stay visible when
  /// scrolling.
  void add_sheet(std::string_view name);
  /// Writes a text cell, even if the text looks like a number, a formula or a link. Empty text
  /// writes nothing.
  void text(int row, int column, std::string_view text);
  void number(int row, int column, std::int64_t number);
  void time(int row, int column, int minutes_after_midnight);
  /// Writes a date cell if `day` has the form "2021-07-28", and a text cell otherwise.
  void day(int row, int column, std::string_view day);

  /// Returns the bytes of the file.
  std::string finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace trackbench::formats
