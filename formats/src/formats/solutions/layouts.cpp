// Recognises which solver wrote a text solution file. Also reads SCIP's format, and plain lines of
// names and values.

#include <utility>

#include "formats/solutions/solution_lines.hpp"

namespace trackbench::formats {
namespace {

void read_scip(SolutionLines& file) {
  std::string_view line = file.expect("");
  const auto verdict = after_label(line, "solution status:");
  if (verdict) line = file.expect("");
  const auto objective = after_label(line, "objective value:");
  if (!objective && !after_label(line, "no solution available")) {
    file.fail("expected \"objective value:\", found " + in_quotes(line));
  }
  file.solution.status = status_in_words(verdict.value_or(""), objective.has_value());
  if (objective) file.set_objective(*objective);
  while (const auto next = file.next()) {
    const Words words = words_outside_brackets(*next);
    file.add(words, words.size() > 2 && words[2].starts_with("(obj:") ? 1 : 0);
  }
}

void read_plain(SolutionLines& file) {
  bool first = true;
  while (const auto line = file.next()) {
    if (first && !is_solution_comment(*line)) {
      first = false;
      const Words words = words_outside_brackets(*line);
      if (words.empty()) continue;
      if (lower_case(words[0]) == "inf") {
        file.solution.status = Status::Infeasible;
        if (file.next()) file.fail("there is more text after INF, which stands for no solution");
        continue;
      }
      if (parse_number(words[0])) {
        file.set_objective(words[0]);
        continue;
      }
    }
    read_plain_line(file, *line);
  }
}

bool starts_with_variable(std::string_view line) {
  const std::size_t bracket =
      line.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
  return bracket > 0 && bracket < line.size() && (line[bracket] == '[' || line[bracket] == '(');
}

/// Recognises the .slx, .prt and .asc files of Xpress.
bool is_from_xpress(std::string_view text, std::string_view first_line) {
  const Words words = split_words(first_line, ", ");
  return (first_line.starts_with("NAME") && text.find("ENDATA") != std::string_view::npos) ||
         first_line == "Problem Statistics" ||
         (words.size() > 4 && parse_integer(words[0]) && words[1].starts_with('"'));
}

void refuse_xpress(SolutionLines& file) {
  file.fail(
      "this is a solution file of Xpress, which is not read. Write a line \"name value\" for each "
      "variable instead: from a .slx file, awk '$1 == \"C\" {print $2, $3}' does that");
}

using LayoutReader = void (*)(SolutionLines&);

LayoutReader layout_of(std::string_view text) {
  SolutionLines lines(text, "");
  auto first = lines.next();
  bool gives_objective = false;
  for (; first && is_solution_comment(*first); first = lines.next()) {
    gives_objective = gives_objective || after_label(*first, "# objective value =");
  }
  const std::string_view line = first.value_or("");
  if (line.find(cbc_mark) != std::string_view::npos) return read_cbc;
  if (after_label(line, "model status")) return read_highs;
  if (line == cbc_csv_heading) return read_cbc_csv;
  if (line == "Columns") return read_highs_table;
  if (line.find(highs_old_mark) != std::string_view::npos) return read_highs_old;
  if (after_label(line, "c problem:")) return read_glpk_raw;
  if (after_label(line, "problem:")) return read_glpk_report;
  if (is_from_xpress(text, line)) return refuse_xpress;
  for (const char* label : {"solution status:", "objective value:", "no solution available"}) {
    if (after_label(line, label)) return read_scip;
  }
  if (has_minizinc_marks(text)) return read_minizinc;
  const Words words = words_outside_brackets(line);
  const bool says_inf = !words.empty() && lower_case(words[0]) == "inf";
  const bool is_plain = gives_objective || says_inf || starts_with_variable(line) ||
                        starts_with_variable(lines.next().value_or(""));
  return is_plain ? read_plain : nullptr;
}

}  // namespace

bool looks_like_solution(std::string_view text) {
  return layout_of(text) != nullptr;
}

Solution solution_from_text(std::string_view text, const std::string& source, VariableKinds kinds) {
  SolutionLines file(text, source, kinds);
  layout_of(text)(file);
  file.solution.finish();
  return std::move(file.solution);
}

}  // namespace trackbench::formats
