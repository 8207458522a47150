#include "formats/solutions/solution_lines.hpp"

namespace trackbench::formats {

/// CBC lists its current values whatever its status, so they may be those of a linear relaxation.
void read_cbc(SolutionLines& file) {
  const std::string_view first = file.expect("");
  const std::size_t mark = first.find(cbc_mark);
  const std::string_view verdict = first.substr(0, mark);
  const bool is_stopped = after_label(verdict, "stopped").has_value();
  const bool has_values =
      !mentions(verdict, "no integer solution") && (is_stopped || after_label(verdict, "optimal"));
  if (!has_values && !is_stopped && !mentions(verdict, "infeasible") &&
      !mentions(verdict, "unknown") && !mentions(verdict, "unbounded"))
    file.fail(in_quotes(verdict) + " is not a verdict that CBC gives");
  // CBC also says "integer infeasible" when its time runs out during preprocessing.
  const bool is_doubtful = after_label(verdict, "integer infeasible").has_value();
  file.solution.status = is_doubtful ? Status::Unknown : status_in_words(verdict, has_values);
  if (!has_values) return;
  file.solution.is_tentative = is_stopped;
  file.set_objective(first.substr(mark + cbc_mark.size()));
  while (const auto line = file.next()) {
    Words words = words_outside_brackets(after_label(*line, "**").value_or(*line));
    if (words.empty() || !parse_integer(words[0])) file.fail("expected a column's number first");
    words.erase(words.begin());
    file.add(words, 1);
  }
}

/// CBC's CSV format has no status. "**" marks a value that is outside its bounds.
void read_cbc_csv(SolutionLines& file) {
  file.expect(cbc_csv_heading);
  file.solution.is_tentative = true;
  while (const auto line = file.next())
    file.add(words_outside_brackets(after_label(*line, "**").value_or(*line)), 0);
}

}  // namespace trackbench::formats
