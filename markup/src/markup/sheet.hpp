#pragma once

#include <optional>
#include <string>
#include <vector>

namespace trackbench::markup {

struct Cell {
  std::string text;
  std::optional<double> value;  ///< The value by which a page sorts a numeric column.
  std::string note;             ///< Small print after the text. In CSV it gets a column of its own.
  std::string link;
  bool is_best = false;
  bool is_failure = false;
  std::vector<std::string> details;  ///< Shown on a page as an expandable list.
};

struct Column {
  enum class Kind { Label, Prose, Number };

  std::string heading;
  Kind kind = Kind::Label;
  /// The CSV heading for the cells' notes. If empty, CSV omits the notes.
  std::string note_heading;
  std::string key;  ///< A short label, such as "S1", that replaces a long heading in LaTeX.
};

/// A table that can be written as HTML, CSV, Markdown, LaTeX or plain text.
struct Sheet {
  std::string name;  ///< The stem of its files, and its id in a page.
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows;
  std::size_t key_columns = 1;  ///< The number of leading columns that identify a row.
  /// Describes the table and its units, so that a download can be understood on its own.
  std::string caption;
  /// For a page's filter: each row's "KEY=VALUE" tags. May be empty.
  std::vector<std::vector<std::string>> row_tags;
  /// On a narrow screen, show each row as a list of headings and values.
  bool is_list_on_phones = false;
  bool may_scroll = true;  ///< Whether a long table gets its own scroll box.
};

/// The source of a table or figure, which every download states.
struct Origin {
  std::string release;
  std::string results;  ///< The start of the digest of the site's evidence.
  /// A sentence that describes the subset, if the site shows only some of the results.
  std::string subset;

  std::string sentence() const;
};

std::string sheet_html(const Sheet& sheet);
/// CSV has no comments, so the origin goes into two additional columns.
std::string sheet_csv(const Sheet& sheet, const Origin& origin);
/// These give the CSV line by line, for a table that is too large to hold as a `Sheet`.
std::vector<std::string> csv_headings(const std::vector<Column>& columns);
std::vector<std::string> csv_cells(const std::vector<Column>& columns, const std::vector<Cell>& row,
                                   const Origin& origin);

std::string sheet_markdown(const Sheet& sheet, const Origin& origin);
/// Returns one or more `tabular` environments, each of which fits one column of a two-column paper.
std::string sheet_latex(const Sheet& sheet, const Origin& origin);
/// Returns the table as captioned floats that span both columns of a paper.
std::string sheet_latex_floats(const Sheet& sheet, const Origin& origin);
std::string sheet_text(const Sheet& sheet);

}  // namespace trackbench::markup
