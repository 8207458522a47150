// Writes a table as LaTeX, split into pieces that fit the page. The font size is fixed, and this
// code breaks the lines itself from estimated text widths. If a piece is still slightly too wide,
// graphicx scales it down.

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "markup/escaping.hpp"
#include "markup/sheet.hpp"
#include "markup/wrapping.hpp"

namespace trackbench::markup {
namespace {

// Widths are in em of the 7-point font. One em is about 7.3 pt.
constexpr double paper_column = 30;
constexpr double paper_width = 62;
/// A table up to this factor too wide is scaled down instead of split. The font still keeps at
/// least three quarters of its size, because text widths are overestimated.
constexpr double most_overhang = 1.6;
constexpr double column_gap = 0.7;
constexpr double widest_number = 12;
constexpr double narrow_note = 5;
constexpr double widest_tight_label = 16;
constexpr double longest_name_in_heading = 6;
constexpr std::size_t most_lines = 52;

class LatexTable {
 public:
  LatexTable(const Sheet& sheet, double room) : sheet_(sheet), room_(room) {
    for (const Column& column : sheet.columns)
      uses_keys_ = uses_keys_ ||
                   (!column.key.empty() && text_width(column.heading) > longest_name_in_heading);
    // Wrap the text in cells only if the table does not fit otherwise.
    for (const bool is_tight : {false, true}) {
      widths_.clear();
      for (std::size_t column = 0; column < sheet.columns.size(); ++column)
        widths_.push_back(width_of(column, is_tight));
      if (bands().size() == 1) return;
    }
    double whole = -column_gap;
    for (const double width : widths_) whole += width + column_gap;
    is_scaled_ = whole <= most_overhang * room;
  }

  std::vector<std::string> pieces() const {
    std::vector<std::string> all;
    for (const Band& band : bands()) {
      std::vector<Cell> headings(sheet_.columns.size());
      for (const std::size_t column : band) headings[column].text = heading(column);
      const Row head = row(headings, band, 'b');
      const Row foot = legend(band);
      Row body;
      const auto finish = [&] {
        all.push_back(tabular(band, head.text, body.text, foot.text));
        body = {};
      };
      for (const std::vector<Cell>& cells : sheet_.rows) {
        const Row next = row(cells, band, 't');
        if (body.lines > 0 && head.lines + body.lines + next.lines + foot.lines > most_lines)
          finish();
        body.text += next.text;
        body.lines += next.lines;
      }
      finish();
    }
    return all;
  }

 private:
  using Band = std::vector<std::size_t>;  ///< The columns of one piece.
  struct Row {
    std::string text;
    std::size_t lines = 0;
  };

  char alignment(std::size_t column) const {
    return sheet_.columns[column].kind == Column::Kind::Number ? 'r' : 'l';
  }

  const std::string& heading(std::size_t column) const {
    const Column& own = sheet_.columns[column];
    return uses_keys_ && !own.key.empty() ? own.key : own.heading;
  }

  static std::string note_of(const Cell& cell) {
    return cell.note.empty() ? "" : "(" + cell.note + ")";
  }

  /// Returns the note with a space after its dash, so that a long range can be broken there.
  static std::string breakable_note(const Cell& cell) {
    constexpr std::string_view dash = "–";
    std::string note = note_of(cell);
    if (const std::size_t at = note.find(dash); at != note.npos && text_width(note) > narrow_note)
      note.insert(at + dash.size(), " ");
    return note;
  }

  double width_of(std::size_t column, bool is_tight) const {
    double width = is_tight ? 0 : word_width(heading(column));
    for (const std::string_view piece : split_words(heading(column), " -"))
      width = std::max(width,
                       text_width(piece) +
                           (heading(column).find('-') == std::string::npos ? 0 : text_width("-")));
    double longest_figure = 0;
    for (const std::vector<Cell>& cells : sheet_.rows) {
      const Cell& cell = cells[column];
      width = std::max(
          {width,
           is_tight && alignment(column) == 'r' ? word_width(cell.text) : text_width(cell.text),
           is_tight ? word_width(breakable_note(cell)) : text_width(note_of(cell))});
      if (cell.value) longest_figure = std::max(longest_figure, text_width(cell.text));
    }
    if (alignment(column) == 'r') return std::max(longest_figure, std::min(width, widest_number));
    const auto labels = std::count_if(
        sheet_.columns.begin(), sheet_.columns.begin() + static_cast<int>(sheet_.key_columns),
        [](const Column& each) { return each.kind != Column::Kind::Number; });
    return std::min(
        {width, room_ * (labels > 1 ? 0.3 : 0.42), is_tight ? widest_tight_label : room_});
  }

  std::vector<Band> bands() const {
    Band keys;
    double of_keys = -column_gap;
    for (std::size_t column = 0; column < sheet_.key_columns; ++column) {
      keys.push_back(column);
      of_keys += widths_[column] + column_gap;
    }
    std::vector<Band> all = {keys};
    double used = of_keys;
    for (std::size_t column = keys.size(); column < widths_.size(); ++column) {
      if (used + widths_[column] + column_gap > room_ && all.back() != keys && !is_scaled_) {
        all.push_back(keys);
        used = of_keys;
      }
      all.back().push_back(column);
      used += widths_[column] + column_gap;
    }
    return all;
  }

  static std::vector<std::string> lines_of(const Cell& cell, double width) {
    std::vector<std::string> lines;
    for (const std::string& line : wrapped(cell.text, width))
      lines.push_back(cell.is_best ? "\\textbf{" + latex_text(line) + "}" : latex_text(line));
    if (cell.note.empty()) return lines;
    if (text_width(cell.text + " " + note_of(cell)) <= width) {
      lines.back() += " " + latex_text(note_of(cell));
    } else {
      for (const std::string& line : wrapped(
               text_width(note_of(cell)) <= width ? note_of(cell) : breakable_note(cell), width))
        lines.push_back(latex_text(line));
    }
    return lines;
  }

  static std::string stacked(const std::vector<std::string>& lines, char edge, char alignment) {
    if (lines.size() == 1) return lines[0];
    return fmt::format("\\begin{{tabular}}[{}]{{@{{}}{}@{{}}}}{}\\end{{tabular}}", edge, alignment,
                       fmt::join(lines, "\\\\"));
  }

  Row row(const std::vector<Cell>& cells, const Band& band, char edge) const {
    Row result;
    for (const std::size_t column : band) {
      const std::vector<std::string> lines = lines_of(cells[column], widths_[column]);
      result.text += (column == 0 ? "" : " & ") + stacked(lines, edge, alignment(column));
      result.lines = std::max(result.lines, lines.size());
    }
    result.text += " \\\\\n";
    return result;
  }

  Row legend(const Band& band) const {
    Row result;
    for (const std::size_t column : band) {
      const Column& own = sheet_.columns[column];
      if (!uses_keys_ || own.key.empty()) continue;
      const std::vector<std::string> lines = lines_of({own.key + ": " + own.heading}, room_);
      result.text += fmt::format("\\multicolumn{{{}}}{{@{{}}l@{{}}}}{{{}}} \\\\\n", band.size(),
                                 stacked(lines, 't', 'l'));
      result.lines += lines.size();
    }
    return result;
  }

  std::string tabular(const Band& band, const std::string& head, const std::string& body,
                      const std::string& foot) const {
    std::string alignments;
    for (const std::size_t column : band) alignments += alignment(column);
    std::string table = "\\begin{tabular}{@{}" + alignments + "@{}}\n\\toprule\n" + head +
                        "\\midrule\n" + body + "\\bottomrule\n" + foot + "\\end{tabular}";
    if (is_scaled_) {
      table = "\\sbox0{%\n" + table +
              "}%\n\\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth"
              "\\sbox0{\\resizebox{0.999\\linewidth}{!}{\\usebox0}}\\fi\\fi\\usebox0";
    }
    return "{\\fontsize{7}{8.5}\\selectfont\\setlength{\\tabcolsep}{2.5pt}\\noindent\n" + table +
           "}";
  }

  const Sheet& sheet_;
  double room_;
  bool uses_keys_ = false;
  bool is_scaled_ = false;  ///< Whether the table is scaled down instead of split between columns.
  std::vector<double> widths_;
};

std::string latex_preface(const Sheet& sheet, const Origin& origin) {
  return fmt::format("% {}\n% {}\n% Needs \\usepackage{{booktabs,graphicx}}.\n",
                     latex_text(sheet.caption), latex_text(origin.sentence()));
}

}  // namespace

std::string sheet_latex(const Sheet& sheet, const Origin& origin) {
  return fmt::format("{}{}\n", latex_preface(sheet, origin),
                     fmt::join(LatexTable(sheet, paper_column).pieces(), "\\par\\medskip\n"));
}

std::string sheet_latex_floats(const Sheet& sheet, const Origin& origin) {
  // LaTeX can queue only a limited number of floats.
  constexpr std::size_t most_waiting = 12;
  const std::vector<std::string> pieces = LatexTable(sheet, paper_width).pieces();
  const std::string caption =
      latex_text(sheet.caption + (origin.subset.empty() ? "" : " " + origin.subset));
  std::string text = latex_preface(sheet, origin);
  for (std::size_t number = 1; number <= pieces.size(); ++number) {
    text += fmt::format(
        "\\begin{{table*}}\\centering\n\\caption{{{}{}}}{}\\smallskip\n{}\n\\end{{table*}}\n",
        caption, pieces.size() > 1 ? fmt::format(" Part {} of {}.", number, pieces.size()) : "",
        number == 1 ? "\\label{tab:" + sheet.name + "}" : "", pieces[number - 1]);
    if (number % most_waiting == 0) text += "\\clearpage\n";
  }
  return text;
}

}  // namespace trackbench::markup
