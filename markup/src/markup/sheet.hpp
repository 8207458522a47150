#pragma once

#include <optional>
#include <string>
#include <vector>

namespace trackbench::markup {

struct Cell {
  std::string text;
  std::optional<double> value;  ///< What a page sorts by, in a column of numbers.
  std::string note;             ///< Small print after the text. In CSV, a column of its own.
  std::string link;
  bool is_best = false;
  bool is_failure = false;
  std::vector<std::string> details;  ///< On a page, a list that folds out.
};

struct Column {
  enum class Kind { Label, Prose, Number };

  std::string heading;
  Kind kind = Kind::Label;
  std::string note_heading;  ///< What the notes of its cells are, if it has any.
  std::string key;           ///< Of a column that is headed by a name: what stands for it in LaTeX.
};

/// One table, which every format shows alike.
struct Sheet {
  std::string name;  ///< Of its files, and its id in a page.
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows;
  std::size_t key_columns = 1;  ///< The first ones, which say what a row is about.
  std::string caption;          ///< What it shows, with the units, for a reader without its page.
  /// For a page's filter: nothing, or each row's "KEY=VALUE" texts.
  std::vector<std::vector<std::string>> row_tags;
  bool is_list_on_phones = false;  ///< Then every value has its heading, and none is off screen.
  bool may_scroll = true;          ///< In a box of its own, if it is long.
};

/// What every download says of where it came from.
struct Origin {
  std::string release;
  std::string results;  ///< The start of the digest of the site's evidence.
  std::string subset;   ///< A sentence, if the site shows only some of the results.

  std::string sentence() const;
};

std::string sheet_html(const Sheet& sheet);
/// The origin stands in two further columns, since CSV has no comments.
std::string sheet_csv(const Sheet& sheet, const Origin& origin);
/// Its lines one by one, for a table too large to hold.
std::vector<std::string> csv_headings(const std::vector<Column>& columns);
std::vector<std::string> csv_cells(const std::vector<Column>& columns, const std::vector<Cell>& row,
                                   const Origin& origin);

std::string sheet_markdown(const Sheet& sheet, const Origin& origin);
/// One `tabular` or several, each of which fits a column of a two-column paper.
std::string sheet_latex(const Sheet& sheet, const Origin& origin);
/// The same as floats with captions, which span both columns.
std::string sheet_latex_floats(const Sheet& sheet, const Origin& origin);
std::string sheet_text(const Sheet& sheet);

}  // namespace trackbench::markup
