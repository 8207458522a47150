// Reads the solution styles of HiGHS. Two of them are also the formats of GLPK.

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "formats/solutions/solution_lines.hpp"

namespace trackbench::formats {
namespace {

/// Reads the status and the objective, and returns whether variable values follow. Unless the
/// status is "optimal", those values may not be a solution.
bool read_glpk_summary(SolutionLines& file, std::string_view lead) {
  std::optional<std::string_view> verdict;
  while (!verdict) verdict = after_label(trim(file.expect(lead)), "status:");
  const std::string_view words = after_label(*verdict, "integer").value_or(*verdict);
  const bool has_values = mentions(words, "optimal") || after_label(words, "feasible");
  file.solution.status = after_label(words, "empty") || mentions(words, "infeasible (final)")
                             ? Status::Infeasible
                         : !has_values                   ? Status::Unknown
                         : after_label(words, "optimal") ? Status::Optimal
                                                         : Status::Feasible;
  if (!has_values) return false;
  file.solution.is_tentative = file.solution.status != Status::Optimal;
  const std::string_view objective = file.expect(lead);
  const Words parts = words_outside_brackets(objective.substr(0, objective.rfind('(')));
  if (parts.size() < 2) file.fail("expected the objective");
  file.set_objective(parts.back());
  return true;
}

}  // namespace

void read_highs(SolutionLines& file) {
  const std::string_view same_line = file.expect("model status");
  const std::string_view verdict = same_line.empty() ? file.expect("") : trim(same_line.substr(1));
  file.expect("# primal solution values");
  const bool has_values = after_label(file.expect(""), "feasible").has_value();
  file.solution.status = status_in_words(verdict, has_values);
  if (!has_values) return;
  file.set_objective(file.expect("objective"));
  // In HiGHS's sparse style, the count is negative, and each line ends with the column's number.
  const auto count = parse_integer(file.expect("# columns"));
  if (!count || *count == INT64_MIN) file.fail("expected the number of columns");
  for (std::int64_t column = 0; column < std::abs(*count); ++column) {
    file.add(words_outside_brackets(file.expect("")), *count < 0 ? 1 : 0);
  }
}

/// Reads the "pretty" style, whose rows have an index, bounds, a value, a type and a name. The
/// status comes at the end of the file.
void read_highs_table(SolutionLines& file) {
  file.expect("columns");
  file.expect("index");
  SolutionLines columns = file;
  std::optional<std::string_view> verdict;
  while (!verdict) verdict = after_label(file.expect(""), "model status:");
  columns.solution.is_tentative = !after_label(*verdict, "optimal");
  for (auto line = columns.expect(""); line != "Rows"; line = columns.expect("")) {
    const Words words = words_outside_brackets(line);
    // If there is no solution, the value is blank, so the row has one word fewer.
    if (mentions(*verdict, "infeasible") || (words.size() == 5 && !parse_number(words[3]))) break;
    if (words.size() != 6) columns.fail("expected index, bounds, value, type and name");
    columns.add({words[5], words[3]}, 0);
  }
  file.solution = std::move(columns.solution);
  const bool has_values = !file.solution.values.empty() && !file.solution.is_fractional;
  file.solution.status = status_in_words(*verdict, has_values);
  if (has_values) file.set_objective(file.expect("objective value:"));
}

/// Reads HiGHS's style -1, which has a line for each column, but no status and no names.
void read_highs_old(SolutionLines& file) {
  const Words sizes = words_outside_brackets(file.expect(""));
  const auto count = sizes.empty() ? std::nullopt : parse_integer(sizes[0]);
  if (!count) file.fail("expected the number of columns");
  if (!after_label(file.expect(""), "t primal")) {
    file.solution.status = Status::Unknown;
    return;
  }
  file.solution.is_tentative = true;
  while (file.expect("") != "Columns") {
  }
  for (std::int64_t column = 0; column < *count; ++column)
    file.add_unnamed(split_words(file.expect("")).at(0));
}

/// Reads HiGHS's style 2, which `glpsol --write` also writes. A column's line has "j", its number,
/// its basis status (only for a linear program) and its value.
void read_glpk_raw(SolutionLines& file) {
  if (!read_glpk_summary(file, "c")) return;
  for (auto line = file.expect(""); line != "e o f"; line = file.expect("")) {
    const Words words = words_outside_brackets(line);
    if (words.empty() || words[0] != "j") continue;
    if (words.size() < 3 || parse_integer(words[1]) != std::ssize(file.solution.unnamed) + 1)
      file.fail("expected the next column's number and its value");
    file.add_unnamed(words[words.size() > 3 ? 3 : 2]);
  }
}

/// Reads HiGHS's style 3, which `glpsol --output` also writes. After a long name, the row continues
/// on the next line.
void read_glpk_report(SolutionLines& file) {
  if (!read_glpk_summary(file, "")) return;
  while (!mentions(file.expect(""), "column name")) {
  }
  file.expect("------");
  for (;;) {
    Words words = words_outside_brackets(file.expect(""));
    if (words.size() < 2 || !parse_integer(words[0])) return;
    const std::string_view name = words[1];
    words = words.size() > 2 ? Words(words.begin() + 2, words.end())
                             : words_outside_brackets(file.expect(""));
    const auto value =
        std::ranges::find_if(words, [](auto word) { return parse_number(word).has_value(); });
    if (value == words.end()) file.fail("expected the value of " + printable(name));
    file.add({name, *value}, 0);
  }
}

}  // namespace trackbench::formats
