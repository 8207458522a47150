#include <algorithm>
#include <set>

#include "base/csv.hpp"
#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/folder_change.hpp"
#include "base/text.hpp"
#include "formats/extra_data.hpp"
#include "formats/seats/tables/layout.hpp"
#include "formats/seats/tables/tables.hpp"
#include "formats/xlsx/writer.hpp"

namespace trackbench::formats::seats {
namespace {

void refuse_misspelled_table(const std::string& name, const std::string& place) {
  const std::string lower = lower_case(name);
  for (const std::string_view table : {layouts::sessions.name, layouts::conference.name}) {
    if (lower != table && nearest_name(lower, {table}))
      fail_at(place, 0, "this table is unknown. Did you mean " + in_quotes(table) + "?");
  }
}

/// The name of the table's CSV file in the folder. As with sheets, letter case does not matter.
std::string table_file(const std::filesystem::path& folder, const TableLayout& layout) {
  std::string name = std::string(layout.name) + ".csv";
  std::error_code error;
  if (std::filesystem::is_regular_file(folder / name, error)) return name;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (lower_case(entry.path().filename().string()) == name) return entry.path().filename();
  }
  return name;
}

/// Checks the folder's other files, such as "sessions (1).csv", for data that may state a rule.
void check_other_files(const std::filesystem::path& folder, ExtraData& extra) {
  const TableLayout any = {"", layouts::headings()};
  std::set<std::filesystem::path> files;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (entry.is_regular_file(error)) files.insert(entry.path());
  }
  for (const TableLayout* layout : layouts::all) files.erase(folder / table_file(folder, *layout));
  for (const std::filesystem::path& file : files) {
    const std::string name = file.stem().string();
    const std::string extension = extension_of(file);
    if (name.starts_with('.') || name.starts_with('#') || name.starts_with("~$")) continue;
    refuse_misspelled_table(name, file.string());
    std::optional<Worksheet> sheet;
    if (extension == ".csv" || extension == ".tsv" || extension == ".txt" || extension.empty()) {
      try {
        sheet = table_from_csv(to_valid_utf8(read_unguarded(file)), file.string(), any);
      } catch (const InputError&) {
        // The file is not CSV, so only its name is checked below.
      }
    } else if (extension != ".xlsx" && extension != ".xls" && extension != ".ods") {
      continue;
    }
    if (sheet) {
      extra.check_sheet(*sheet, name, any.required);
    } else if (names_table_or_rule(name)) {
      fail_at(
          file.string(), 0,
          "this file is not read, and its name suggests that it holds a rule. Save it as one of "
          "the CSV tables, or start its name with # to have it ignored");
    }
  }
}

/// Guesses the separator: the one that yields the most known headings in a line near the top.
char separator_of(std::string_view text, const TableLayout& layout) {
  constexpr int most_title_lines = 100;
  constexpr std::size_t longest_header = 1 << 16;
  const auto is_heading = [&](std::string_view cell) {
    const std::string word = case_folded(single_id(cell));
    return std::ranges::count(layout.required, word) + std::ranges::count(layout.optional, word) >
           0;
  };
  std::pair<std::ptrdiff_t, char> best(0, ',');
  LineReader lines(text);
  for (auto line = lines.next(); line && lines.number() <= most_title_lines; line = lines.next()) {
    for (const char separator : {',', ';', '\t'}) {
      const auto count =
          std::ranges::count_if(split(line->substr(0, longest_header), separator), is_heading);
      if (count > best.first) best = {count, separator};
    }
  }
  return best.second;
}

}  // namespace

Worksheet table_from_csv(std::string_view text, const std::string& source,
                         const TableLayout& layout) {
  Worksheet sheet(source, "", DateSystem::From1900);
  int number = 0;
  read_csv(text, separator_of(text, layout), source, [&](const CsvRow& row) {
    for (int column = 0; column < std::ssize(row.cells); ++column) {
      if (!trim(row.cells[column]).empty())
        sheet.add(number, column, CellKind::Text, without_formula_guard(row.cells[column]));
    }
    ++number;
  });
  return sheet;
}

bool holds_tables(const WorkbookReader& workbook) {
  const auto has = [&](const TableLayout& layout) { return workbook.has_sheet(layout.name); };
  return !workbook.has_sheet("submissions") &&
         (has(layouts::talks) || has(layouts::blocks) || has(layouts::persons));
}

InstanceData instance_from_workbook(WorkbookReader& workbook, const WarningSink& warn) {
  const auto sheet = [&](const TableLayout& layout, bool is_optional) -> std::optional<Worksheet> {
    if (is_optional && !workbook.has_sheet(layout.name)) return std::nullopt;
    return workbook.read_sheet(layout.name);
  };
  for (const std::string& name : workbook.sheet_names())
    refuse_misspelled_table(normalised_text(name),
                            workbook.source() + ": sheet " + in_quotes(name));
  InstanceData data = instance_from_tables(sheet, warn);
  std::vector<std::string_view> own_sheets;
  own_sheets.reserve(std::size(layouts::all));
  for (const TableLayout* layout : layouts::all) own_sheets.push_back(layout->name);
  ExtraData(data, warn).check_other_sheets(workbook, own_sheets, layouts::headings());
  return data;
}

std::string instance_to_workbook(const Instance& instance, const WarningSink& /*warn*/) {
  WorkbookWriter writer;
  for (const WrittenTable& table : instance_to_tables(instance)) {
    writer.add_sheet(table.name);
    for (int row = 0; row < std::ssize(table.rows); ++row) {
      for (int column = 0; column < std::ssize(table.rows[row]); ++column) {
        const WrittenTable::Cell& cell = table.rows[row][column];
        const auto* number = std::get_if<std::int64_t>(&cell);
        number != nullptr ? writer.number(row, column, *number)
                          : writer.text(row, column, std::get<std::string>(cell));
      }
    }
  }
  return writer.finish();
}

bool holds_tables(const std::filesystem::path& folder) {
  return is_there(folder, table_file(folder, layouts::talks));
}

InstanceData instance_from_folder(const std::filesystem::path& folder, const WarningSink& warn) {
  const auto sheet = [&](const TableLayout& layout, bool is_optional) -> std::optional<Worksheet> {
    const std::string name = table_file(folder, layout);
    const std::string source = (folder / name).string();
    protect_input(folder / name);
    if (auto bytes = read_if_there(folder, name))
      return table_from_csv(decode_text(std::move(*bytes), source), source, layout);
    if (is_optional) return std::nullopt;
    fail_at(folder.string(), 0,
            "this is a folder, and lacks the " + name + " of an instance's tables");
  };
  InstanceData data = instance_from_tables(sheet, warn);
  ExtraData extra(data, warn);
  check_other_files(folder, extra);
  return data;
}

void write_folder(const std::filesystem::path& folder, const Instance& instance) {
  for (const TableLayout* layout : layouts::all)
    refuse_if_input(folder / table_file(folder, *layout));
  FolderChange change(folder);
  for (const WrittenTable& table : instance_to_tables(instance)) {
    std::string text;
    for (const std::vector<WrittenTable::Cell>& row : table.rows) {
      std::vector<std::string> cells;
      for (const WrittenTable::Cell& cell : row) {
        const auto* number = std::get_if<std::int64_t>(&cell);
        cells.push_back(number != nullptr ? std::to_string(*number) : std::get<std::string>(cell));
      }
      text += csv_line(cells);
    }
    change.write(table_file(folder, {table.name}), text);
  }
  change.commit();
}

}  // namespace trackbench::formats::seats
