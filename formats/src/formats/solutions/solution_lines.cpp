#include "formats/solutions/solution_lines.hpp"

namespace trackbench::formats {

Words words_outside_brackets(std::string_view line) {
  constexpr std::size_t most_words = 12;
  Words words;
  std::size_t start = 0;
  bool in_brackets = false;
  for (std::size_t end = 0; end <= line.size() && words.size() < most_words; ++end) {
    const char c = end < line.size() ? line[end] : '\n';
    if (c == '[' || c == '(') in_brackets = true;
    if (c == ']' || c == ')') in_brackets = false;
    const bool separates = c == ' ' || c == '\t' || c == ',' || c == ';' || c == '=';
    if (c != '\n' && (in_brackets || !separates)) continue;
    if (end > start) words.push_back(line.substr(start, end - start));
    start = end + 1;
  }
  return words;
}

bool mentions(std::string_view text, std::string_view part) {
  return lower_case(text).find(part) != std::string::npos;
}

std::optional<std::string_view> after_label(std::string_view line, std::string_view label) {
  if (lower_case(line.substr(0, label.size())) != label) return std::nullopt;
  return trim(line.substr(label.size()));
}

Status status_in_words(std::string_view words, bool has_values) {
  if (mentions(words, "infeasible")) return Status::Infeasible;
  if (!has_values) return Status::Unknown;
  const bool within_gap = mentions(words, "gap");
  return after_label(words, "optimal") && !within_gap ? Status::Optimal : Status::Feasible;
}

bool is_solution_comment(std::string_view line) {
  return line.starts_with('#') || line.starts_with('%');
}

void read_plain_line(SolutionLines& file, std::string_view line) {
  if (const auto objective = after_label(line, "# objective value =")) {
    file.set_objective(*objective);
  } else if (!is_solution_comment(line)) {
    const Words words = words_outside_brackets(line);
    if (!words.empty()) file.add(words, 0);
  }
}

}  // namespace trackbench::formats
