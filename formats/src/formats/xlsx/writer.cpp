#include "formats/xlsx/writer.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>
#include <xlsxwriter.h>

#include <trackbench/errors.hpp>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/xlsx/archive.hpp"
#include "formats/xlsx/calendar.hpp"
#include "formats/xlsx/worksheet.hpp"
#include "formats/xlsx/xml.hpp"

namespace trackbench::formats {
namespace {

void check_written(lxw_error error) {
  if (error != LXW_NO_ERROR)
    throw OutputError(fmt::format("cannot make the workbook: {}", lxw_strerror(error)));
}

template <typename Thing>
Thing* allocated(Thing* thing) {
  if (thing == nullptr) throw std::bad_alloc();
  return thing;
}

/// The length in UTF-16 code units, which is how spreadsheets count characters.
std::int64_t character_count(std::string_view text) {
  std::int64_t count = 0;
  for (const char32_t code : code_points(text)) count += code > 0xFFFF ? 2 : 1;
  return count;
}

/// Reads the written workbook back and counts its cells, because libxlsxwriter does not notice when
/// one of its temporary files is cut short.
void check_whole(ZipArchive& archive, std::int64_t cells) try {
  for (const std::string& part : archive.parts())
    read_xml(archive, part, {[&](const XmlTag& tag) { cells -= tag.name == "c" ? 1 : 0; }});
  if (cells != 0) throw InputError("cells are missing");
} catch (const InputError&) {
  throw OutputError(
      "cannot make the workbook: its temporary files were cut short, by a full disk or a limit on "
      "the size of files");
}

}  // namespace

struct WorkbookWriter::State {
  /// libxlsxwriter can only write to a named file.
  TemporaryFolder folder;
  std::filesystem::path file = folder / "workbook.xlsx";
  std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> workbook{nullptr, lxw_workbook_free};
  lxw_format* heading = nullptr;
  lxw_format* text = nullptr;
  lxw_format* time = nullptr;
  lxw_format* date = nullptr;
  lxw_worksheet* sheet = nullptr;
  std::string sheet_name;
  std::vector<std::int64_t> widths;
  std::int64_t cells = 0;

  lxw_format* add_format(const char* code) const {
    lxw_format* format = allocated(workbook_add_format(workbook.get()));
    format_set_num_format(format, code);
    return format;
  }

  /// Checks that the cell is within a workbook's limits, and widens its column to `width` if
  /// needed.
  lxw_col_t claim(int row, int column, std::int64_t width) {
    const auto check = [&](std::int64_t index, std::int64_t limit, std::string_view what) {
      if (index < limit) return;
      throw InputError(
          fmt::format("the sheet {} would pass a workbook's limit of {} {}; write it as .json",
                      in_quotes(sheet_name), limit, what));
    };
    check(row, limits::sheet_rows, "rows");
    check(column, limits::sheet_columns, "columns");
    check(cells++, limits::written_cells, "filled cells");
    if (column >= std::ssize(widths)) widths.resize(column + 1);
    widths[column] = std::max(widths[column], width);
    return static_cast<lxw_col_t>(column);
  }

  void add_number(int row, int column, double number, std::int64_t width, lxw_format* format) {
    check_written(worksheet_write_number(sheet, row, claim(row, column, width), number, format));
  }

  void set_widths() {
    for (std::size_t place = 0; place < widths.size(); ++place) {
      const auto column = static_cast<lxw_col_t>(place);
      const auto width = static_cast<double>(std::clamp<std::int64_t>(widths[column] + 2, 8, 40));
      check_written(worksheet_set_column(sheet, column, column, width, nullptr));
    }
    widths.clear();
  }
};

WorkbookWriter::WorkbookWriter() : state_(std::make_unique<State>()) {
  std::string folder = state_->folder.path();
  lxw_workbook_options options{};
  options.tmpdir = folder.data();
  state_->workbook.reset(allocated(workbook_new_opt(state_->file.c_str(), &options)));
  lxw_doc_properties properties{};
  properties.created = 946'684'800;  // A fixed date, 1 January 2000, keeps the bytes reproducible.
  check_written(workbook_set_properties(state_->workbook.get(), &properties));
  // The format "@" keeps a cell as text when someone edits it.
  state_->text = state_->add_format("@");
  state_->heading = state_->add_format("@");
  format_set_bold(state_->heading);
  state_->time = state_->add_format("hh:mm");
  state_->date = state_->add_format("yyyy-mm-dd");
}

WorkbookWriter::~WorkbookWriter() = default;

void WorkbookWriter::add_sheet(std::string_view name) {
  state_->set_widths();
  state_->sheet_name = name;
  state_->sheet = workbook_add_worksheet(state_->workbook.get(), state_->sheet_name.c_str());
  if (state_->sheet == nullptr) throw InputError("no sheet can be named " + in_quotes(name));
  worksheet_freeze_panes(state_->sheet, 1, 1);
}

void WorkbookWriter::text(int row, int column, std::string_view text) {
  if (text.empty()) return;
  const std::string escaped = with_workbook_escapes(to_valid_utf8(text));
  const std::int64_t length = character_count(escaped);
  if (length > limits::cell_characters) {
    throw InputError(fmt::format(
        "sheet {}, cell {}: {} is past a workbook's limit of {} characters; write it as .json",
        in_quotes(state_->sheet_name), cell_address(row, column), in_quotes(text),
        limits::cell_characters));
  }
  check_written(worksheet_write_string(state_->sheet, row, state_->claim(row, column, length),
                                       escaped.c_str(), row == 0 ? state_->heading : state_->text));
}

void WorkbookWriter::number(int row, int column, std::int64_t number) {
  state_->add_number(row, column, static_cast<double>(number), std::ssize(std::to_string(number)),
                     nullptr);
}

void WorkbookWriter::time(int row, int column, int minutes_after_midnight) {
  state_->add_number(row, column, minutes_after_midnight / 1440.0, 0, state_->time);
}

void WorkbookWriter::day(int row, int column, std::string_view day) {
  const auto number = day_number(day);
  if (!number) return text(row, column, day);
  state_->add_number(row, column, *number, std::ssize(day), state_->date);
}

std::string WorkbookWriter::finish() {
  state_->set_widths();
  check_written(workbook_close(state_->workbook.release()));
  std::string bytes = read_file(state_->file);
  // A complete zip archive ends with a 22-byte record that has this signature.
  if (!bytes.substr(bytes.size() - std::min<std::size_t>(22, bytes.size())).starts_with("PK\5\6"))
    check_written(LXW_ERROR_ZIP_CLOSE);
  ZipArchive archive(bytes, "too large");
  check_whole(archive, state_->cells);
  return bytes;
}

}  // namespace trackbench::formats
