#include "formats/xlsx/sheet_xml.hpp"

#include <map>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/xlsx/xml.hpp"

namespace trackbench::formats {
namespace {

/// Collects the text of a value, which the XML may split into differently formatted runs. Phonetic
/// readings are left out.
class ValueText {
 public:
  void open(std::string_view tag) {
    if (tag == "rPh") is_phonetic_ = true;
    is_inside_ = !is_phonetic_ && (tag == "t" || tag == "v");
  }
  void close(std::string_view tag) {
    if (tag == "rPh") is_phonetic_ = false;
    is_inside_ = false;
  }
  void add(std::string_view piece) {
    if (is_inside_) text_ += piece;
  }
  std::string take() {
    std::string whole = without_workbook_escapes(text_);
    text_.clear();
    return whole;
  }

 private:
  std::string text_;
  bool is_inside_ = false;
  bool is_phonetic_ = false;
};

/// Converts "2021-07-28T09:30:00" to the form that `date_time_text` gives, "2021-07-28 09:30".
std::string from_iso_date_time(std::string text) {
  if (text.ends_with('Z')) text.pop_back();
  if (const auto point = text.find('.');
      text.find_first_not_of('0', point + 1) == std::string::npos)
    text.resize(std::min(point, text.size()));
  if (text.ends_with("T00:00:00")) text.resize(text.find('T'));
  if (text.size() >= 8 && text.ends_with(":00") && text[text.size() - 6] == ':')
    text.resize(text.size() - 3);
  if (const auto mark = text.find('T'); mark != std::string::npos) text[mark] = ' ';
  return text;
}

class CellReader {
 public:
  CellReader(CellTables& tables, Worksheet& sheet) : tables_(tables), sheet_(sheet) {}

  void open(const XmlTag& tag) {
    if (tag.name == "sheetData") is_in_data_ = true;
    if (tag.name == "mergeCell") merged_.push_back(range_named(tag["ref"]));
    if (!is_in_data_) return;
    is_in_formula_ = tag.name == "f";
    value_.open(tag.name);
    if (tag.name == "row") {
      move_to_row(tag["r"]);
      column_ = -1;
    } else if (tag.name == "c") {
      move_to_cell(tag["r"]);
      type_ = tag["t"];
      style_ = tag["s"];
      has_formula_ = false;
      formula_.clear();
    } else if (tag.name == "f") {
      has_formula_ = true;
    }
  }

  void close(std::string_view tag) {
    value_.close(tag);
    is_in_formula_ = false;
    if (tag == "sheetData") is_in_data_ = false;
    if (tag == "c" && is_in_data_) store(value_.take());
  }

  void text(std::string_view piece) {
    value_.add(piece);
    if (is_in_formula_ && formula_.size() < 16) formula_ += piece.substr(0, 16);
  }

  void finish() { count_text(sheet_.fill_merged(merged_)); }

 private:
  /// A row or cell without an address follows the previous one.
  void move_to_row(std::string_view digits) {
    const std::int64_t number = digits.empty() ? row_ + 2 : parse_integer(digits).value_or(0);
    if (number < 1 || number > limits::sheet_rows)
      sheet_.fail("the workbook is damaged: a sheet has no row " + in_quotes(digits));
    row_ = static_cast<int>(number - 1);
  }

  void move_to_cell(std::string_view address) {
    int number = 0;
    std::string_view rest = address;
    while (!rest.empty() && rest[0] >= 'A' && rest[0] <= 'Z' && number <= limits::sheet_columns) {
      number = number * 26 + (rest[0] - 'A' + 1);
      rest.remove_prefix(1);
    }
    column_ = address.empty() ? column_ + 1 : number - 1;
    if (!rest.empty()) move_to_row(rest);
    if (row_ < 0 || column_ < 0 || column_ >= limits::sheet_columns)
      sheet_.fail("the workbook is damaged: a sheet has no cell " + in_quotes(address));
  }

  CellRange range_named(std::string_view name) {
    const std::vector<std::string_view> corners = split(name, ':');
    move_to_cell(corners.front());
    const int top = row_;
    const int left = column_;
    move_to_cell(corners.back());
    if (row_ < top || column_ < left || std::ssize(merged_) == limits::written_cells)
      sheet_.fail("the workbook is damaged: it cannot merge the range " + in_quotes(name));
    return {top, left, row_, column_};
  }

  void store(const std::string& value) {
    const std::string_view bare = trim(value);
    // Libraries that cannot calculate formulas store 0 or nothing as their value.
    if (has_formula_ && tables_.is_uncalculated && (bare.empty() || parse_number(bare) == 0)) {
      add(CellKind::BareFormula, "");
    } else if (bare.empty()) {
      if (has_formula_ && type_ != "str") add(CellKind::BareFormula, "");
    } else if (type_ == "s") {
      add(CellKind::Text, shared_string(bare));
    } else if (type_ == "b") {
      add(CellKind::Text, bare == "0" || bare == "false" ? "FALSE" : "TRUE");
    } else if (type_ == "e") {
      add(CellKind::Error, bare);
    } else if (type_ == "d") {
      add(CellKind::Text, from_iso_date_time(std::string(bare)));
    } else if (type_.empty() || type_ == "n") {
      const std::uint64_t style = parse_unsigned(style_).value_or(0);
      const std::vector<bool>& shows_date_time = tables_.style_shows_date_time;
      add(style < shows_date_time.size() && shows_date_time[style] ? CellKind::DateTime
                                                                   : CellKind::Number,
          bare);
    } else {
      add(CellKind::Text, value);
    }
  }

  std::string_view shared_string(std::string_view digits) const {
    const std::vector<std::uint32_t>& starts = tables_.string_starts;
    const auto index = parse_unsigned(digits);
    if (!index || *index >= starts.size() - 1)
      fail("the workbook is damaged: it has no shared string " + in_quotes(digits));
    return std::string_view(tables_.strings)
        .substr(starts[*index], starts[*index + 1] - starts[*index]);
  }

  void add(CellKind kind, std::string_view stored) {
    if (stored.size() > limits::value_bytes)
      fail(fmt::format("the text is past the limit of {} MiB", limits::value_bytes >> 20));
    count_text(stored.size());
    const bool is_sum = formula_.starts_with("SUM(") || formula_.starts_with("SUBTOTAL(");
    if (kind != CellKind::Text || !trim(stored).empty())
      sheet_.add(row_, column_, kind, stored, is_sum);
  }

  void count_text(std::size_t bytes) {
    tables_.text_bytes += bytes;
    if (tables_.text_bytes > limits::unpacked_bytes) {
      fail(fmt::format("the text of all cells is past the limit of {} MiB",
                       limits::unpacked_bytes >> 20));
    }
  }

  [[noreturn]] void fail(const std::string& cause) const {
    WorksheetCell{&sheet_, row_, column_}.fail(cause);
  }

  CellTables& tables_;
  Worksheet& sheet_;
  ValueText value_;
  std::string type_;
  std::string style_;
  int row_ = -1;
  int column_ = -1;
  bool is_in_data_ = false;
  bool has_formula_ = false;
  bool is_in_formula_ = false;
  std::string formula_;  ///< The first characters of the cell's formula.
  std::vector<CellRange> merged_;
};

}  // namespace

void read_shared_strings(ZipArchive& archive, const std::string& part, CellTables& tables) {
  ValueText value;
  const auto close = [&](std::string_view tag) {
    value.close(tag);
    if (tag != "si") return;
    tables.strings += value.take();
    tables.string_starts.push_back(static_cast<std::uint32_t>(tables.strings.size()));
  };
  read_xml(archive, part,
           {[&](const XmlTag& tag) { value.open(tag.name); }, close,
            [&](std::string_view piece) { value.add(piece); }});
}

void read_styles(ZipArchive& archive, const std::string& part, CellTables& tables) {
  std::map<std::uint16_t, bool> own_formats;
  bool is_in_cell_styles = false;
  const auto open = [&](const XmlTag& tag) {
    const auto id = static_cast<std::uint16_t>(parse_unsigned(tag["numFmtId"]).value_or(0));
    if (tag.name == "numFmt") own_formats[id] = is_date_time_format(id, tag["formatCode"]);
    if (tag.name == "cellXfs") is_in_cell_styles = true;
    if (tag.name != "xf" || !is_in_cell_styles) return;
    const auto own = own_formats.find(id);
    tables.style_shows_date_time.push_back(own == own_formats.end() ? is_date_time_format(id, "")
                                                                    : own->second);
  };
  const auto close = [&](std::string_view tag) {
    if (tag == "cellXfs") is_in_cell_styles = false;
  };
  read_xml(archive, part, {open, close});
}

void read_cells(ZipArchive& archive, const std::string& part, CellTables& tables,
                Worksheet& sheet) {
  CellReader reader(tables, sheet);
  read_xml(archive, part,
           {[&](const XmlTag& tag) { reader.open(tag); },
            [&](std::string_view tag) { reader.close(tag); },
            [&](std::string_view piece) { reader.text(piece); }});
  reader.finish();
}

}  // namespace trackbench::formats
