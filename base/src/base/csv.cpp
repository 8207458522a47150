#include "base/csv.hpp"

#include <memory>

#include <csv.h>
#include <fmt/format.h>

#include "base/text.hpp"

namespace trackbench::inline base {
namespace {

constexpr std::size_t most_columns = 20'000;

struct PartialRow {
  CsvRow row;
  bool complete = false;
};

void collect_cell(void* bytes, std::size_t size, void* state) {
  std::vector<std::string>& cells = static_cast<PartialRow*>(state)->row.cells;
  if (cells.size() <= most_columns) cells.emplace_back(static_cast<const char*>(bytes), size);
}

void close_row(int /*terminator*/, void* state) {
  static_cast<PartialRow*>(state)->complete = true;
}

bool looks_like_formula(std::string_view cell) {
  const std::size_t start = cell.find_first_not_of('\'');
  if (start == std::string_view::npos) return false;
  const bool negative_number = cell[0] == '-' && parse_number(cell);
  return std::string_view("=+-@\t\r").find(cell[start]) != std::string_view::npos &&
         !negative_number;
}

}  // namespace

void read_csv(std::string_view text, char separator, const std::string& source,
              const std::function<void(const CsvRow&)>& on_row) {
  csv_parser parser{};
  csv_init(&parser, CSV_STRICT | CSV_REPALL_NL);
  const std::unique_ptr<csv_parser, void (*)(csv_parser*)> release(&parser, csv_free);
  csv_set_delim(&parser, separator);
  csv_set_blk_size(&parser, 1 << 20);  // The default grows a long cell 128 bytes at a time.

  // Feed libcsv line by line and call `on_row` from here, so that its exceptions never pass through
  // C code.
  PartialRow state;
  LineReader lines(text);
  while (const auto line = lines.next()) {
    if (state.row.line == 0) state.row.line = lines.number();
    for (const std::string_view piece : {*line, std::string_view("\n")}) {
      if (csv_parse(&parser, piece.data(), piece.size(), collect_cell, close_row, &state) !=
          piece.size()) {
        fail_at(source, lines.number(),
                "a stray double quote; quote the whole cell, and double the quotes inside it");
      }
    }
    if (state.row.cells.size() > most_columns) {
      fail_at(source, lines.number(), fmt::format("more than {} columns", most_columns));
    }
    if (!state.complete) continue;
    on_row(state.row);
    state.row.cells.clear();
    state.row.line = 0;
    state.complete = false;
  }
  if (state.row.line != 0) {
    fail_at(source, state.row.line, "a quoted cell never ends; the file may be cut off");
  }
}

std::string csv_line(const std::vector<std::string>& cells) {
  std::string line;
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) line += ',';
    const bool quote = cell.find_first_of(",;\t\"\n\r") != std::string::npos || trim(cell) != cell;
    if (quote) line += '"';
    if (looks_like_formula(cell)) line += '\'';
    for (const char c : cell) line.append(c == '"' ? 2 : 1, c);
    if (quote) line += '"';
  }
  return line += '\n';
}

std::string_view without_formula_guard(std::string_view cell) {
  return cell.starts_with('\'') && looks_like_formula(cell.substr(1)) ? cell.substr(1) : cell;
}

}  // namespace trackbench::inline base
