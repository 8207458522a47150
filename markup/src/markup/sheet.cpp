#include "markup/sheet.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/csv.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "markup/escaping.hpp"
#include "markup/view.hpp"

namespace trackbench::markup {
namespace {

bool holds_numbers(const Column& column) {
  return column.kind == Column::Kind::Number;
}

std::string_view css_class(const Column& column) {
  return holds_numbers(column) ? "number" : column.kind == Column::Kind::Prose ? "prose" : "label";
}

/// The syntax of a table row in a text format.
struct RowSyntax {
  std::string (*escaped)(std::string_view);
  std::string_view bold_start, bold_end, start, separator, end;

  std::string cell(const Cell& cell) const {
    std::string text = escaped(cell.text);
    if (cell.is_best) text = fmt::format("{}{}{}", bold_start, text, bold_end);
    return cell.note.empty() ? text : fmt::format("{} ({})", text, escaped(cell.note));
  }

  std::string row(const std::vector<Cell>& cells) const {
    std::string text(start);
    for (const Cell& each : cells)
      text.append(&each == cells.data() ? "" : separator) += cell(each);
    return text.append(end);
  }
};

std::vector<Cell> heading_cells(const Sheet& sheet) {
  std::vector<Cell> cells;
  cells.reserve(sheet.columns.size());
  for (const Column& column : sheet.columns) cells.push_back({.text = column.heading});
  return cells;
}

/// Returns the filter tags that every row has. The page stores them only once.
std::vector<std::string> common_tags(const Sheet& sheet) {
  std::vector<std::string> common;
  if (!sheet.row_tags.empty()) common = sheet.row_tags[0];
  for (const std::vector<std::string>& tags : sheet.row_tags)
    std::erase_if(common, [&](const auto& tag) { return std::ranges::count(tags, tag) == 0; });
  return common;
}

std::string tags_attribute(const std::vector<std::string>& tags) {
  return tags.empty() ? "" : json_line(tags);
}

std::string row_html(const Sheet& sheet, const std::vector<Cell>& row,
                     const std::vector<std::string>& tags) {
  Views cells;
  for (std::size_t position = 0; position < row.size(); ++position) {
    const Cell& cell = row[position];
    cells.push_back({{"kind", css_class(sheet.columns[position])},
                     {"text", cell.text},
                     {"heading", sheet.is_list_on_phones ? sheet.columns[position].heading : ""},
                     {"value", cell.value ? fmt::format("{:.15g}", *cell.value) : ""},
                     {"note", cell.note},
                     {"link", cell.link},
                     {"is_best", cell.is_best},
                     {"is_failure", cell.is_failure},
                     {"is_key", position + 1 == sheet.key_columns},
                     {"has_details", !cell.details.empty()},
                     {"details", cell.details}});
  }
  return render(web_files(), "sheet-row.html",
                {{"cells", std::move(cells)}, {"tags", tags_attribute(tags)}});
}

}  // namespace

std::string Origin::sentence() const {
  return fmt::format("Made with trackbench {} from the results {}.{}{}", release, results,
                     subset.empty() ? "" : " ", subset);
}

std::string sheet_html(const Sheet& sheet) {
  constexpr std::size_t most_rows_in_view = 30;
  if (sheet.rows.empty()) return "";
  Views columns;
  for (const Column& column : sheet.columns) {
    columns.push_back({{"heading", column.heading},
                       {"kind", css_class(column)},
                       {"is_name", !column.key.empty()},
                       {"is_key", columns.size() + 1 == sheet.key_columns}});
  }
  const std::vector<std::string> common = common_tags(sheet);
  std::string rows;
  for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
    std::vector<std::string> tags;
    if (!sheet.row_tags.empty()) tags = sheet.row_tags[row];
    std::erase_if(tags, [&](const auto& tag) { return std::ranges::count(common, tag) > 0; });
    rows += row_html(sheet, sheet.rows[row], tags);
  }
  return render(web_files(), "sheet.html",
                {{"name", sheet.name},
                 {"columns", columns},
                 {"count", columns.size()},
                 {"tags", tags_attribute(common)},
                 {"is_list", sheet.is_list_on_phones},
                 {"is_long", sheet.may_scroll && sheet.rows.size() > most_rows_in_view},
                 {"rows", rows}});
}

std::vector<std::string> csv_headings(const std::vector<Column>& columns) {
  std::vector<std::string> cells;
  for (const Column& column : columns) {
    cells.push_back(column.heading);
    if (!column.note_heading.empty()) cells.push_back(column.heading + " " + column.note_heading);
  }
  cells.insert(cells.end(), {"Release", "Results"});
  return cells;
}

std::vector<std::string> csv_cells(const std::vector<Column>& columns, const std::vector<Cell>& row,
                                   const Origin& origin) {
  std::vector<std::string> cells;
  for (std::size_t position = 0; position < row.size(); ++position) {
    const Column& column = columns[position];
    const bool lacks_number = holds_numbers(column) && !row[position].value;
    cells.push_back(lacks_number ? "" : row[position].text);
    if (column.note_heading.empty()) continue;
    // Text such as "crash" in a numeric column would confuse a statistics program, so it goes into
    // the note column.
    const bool has_words = lacks_number && row[position].text != "–";
    cells.push_back(has_words ? row[position].text : row[position].note);
  }
  cells.insert(cells.end(),
               {origin.release, origin.results + (origin.subset.empty() ? "" : " (a subset)")});
  return cells;
}

std::string sheet_csv(const Sheet& sheet, const Origin& origin) {
  std::string text = csv_line(csv_headings(sheet.columns));
  for (const auto& row : sheet.rows) text += csv_line(csv_cells(sheet.columns, row, origin));
  return text;
}

std::string sheet_markdown(const Sheet& sheet, const Origin& origin) {
  const RowSyntax syntax{markdown_text, "**", "**", "| ", " | ", " |\n"};
  std::string rule = "|";
  for (const Column& column : sheet.columns) rule += holds_numbers(column) ? " ---: |" : " --- |";
  std::string text = syntax.row(heading_cells(sheet)) + rule + "\n";
  for (const auto& row : sheet.rows) text += syntax.row(row);
  return text + "\n" + markdown_text(sheet.caption + " " + origin.sentence()) + "\n";
}

std::string sheet_text(const Sheet& sheet) {
  const RowSyntax syntax{printable};
  std::vector<std::vector<Cell>> rows = {heading_cells(sheet)};
  rows.insert(rows.end(), sheet.rows.begin(), sheet.rows.end());
  std::vector<std::string> lines(rows.size());
  for (std::size_t column = 0; column < sheet.columns.size(); ++column) {
    int width = 0;
    for (const auto& row : rows) width = std::max(width, display_width(syntax.cell(row[column])));
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::string cell = syntax.cell(rows[row][column]);
      const std::string padding(width - display_width(cell), ' ');
      lines[row] += (holds_numbers(sheet.columns[column]) ? padding + cell : cell + padding) + "  ";
    }
  }
  std::string text;
  for (const std::string& line : lines)
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  return text;
}

}  // namespace trackbench::markup
