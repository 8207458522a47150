#include <map>

#include "formats/solutions/solution_lines.hpp"

namespace trackbench::formats {
namespace {

constexpr std::string_view minizinc_separator = "----------";

}  // namespace

/// Reads the last complete solution. A solver that was stopped may have printed only part of a
/// later one.
void read_minizinc(SolutionLines& file) {
  SolutionLines start_of_next = file;
  std::optional<SolutionLines> start_of_last;
  std::string_view verdict;
  while (const auto line = file.next()) {
    if (line->starts_with("=====")) verdict = *line;
    if (line != minizinc_separator) continue;
    start_of_last = start_of_next;
    start_of_next = file;
  }
  if (!start_of_last) {
    if (mentions(verdict, "error")) file.fail("MiniZinc reports an error, and no solution");
    file.solution.status = mentions(verdict, "unsat") ? Status::Infeasible : Status::Unknown;
    return;
  }
  file = *start_of_last;
  for (auto line = file.expect(""); line != minizinc_separator; line = file.expect("")) {
    read_plain_line(file, line);
  }
  file.solution.proves_optimum = true;
  file.solution.status = verdict == "==========" ? Status::Optimal : Status::Feasible;
}

bool has_minizinc_marks(std::string_view text) {
  for (SolutionLines lines(text, ""); const auto line = lines.next();) {
    const bool is_verdict = line->starts_with("=====UN") || line == "=====ERROR=====";
    if (is_verdict || line == minizinc_separator) return true;
  }
  return false;
}

bool looks_like_minizinc_stream(std::string_view text) {
  const Words first = split_words(text.substr(0, 40), "{: \t\r\n");
  return first.size() > 1 && first[0] == "\"type\"" && trim(text).starts_with('{');
}

std::string minizinc_stream_as_text(std::string_view stream, const std::string& source) {
  static const std::map<std::string, std::string> marks = {
      {"OPTIMAL_SOLUTION", "=========="},
      {"ALL_SOLUTIONS", "=========="},
      {"UNSATISFIABLE", "=====UNSATISFIABLE====="},
      {"UNSAT_OR_UNBOUNDED", "=====UNSATISFIABLE====="},
      {"ERROR", "=====ERROR====="}};
  std::string solution;
  std::string verdict = "=====UNKNOWN=====";
  // A solver that was stopped may leave half a line.
  if (!trim(stream).ends_with('}')) stream = stream.substr(0, stream.rfind('\n') + 1);
  for (LineReader lines(stream); const auto line = lines.next();) {
    if (trim(*line).empty()) continue;
    const Document document =
        Document::from_json(std::string(*line), fmt::format("{}, line {}", source, lines.number()));
    const Field message = document.root();
    const std::string type = message.text_at("type");
    const auto mark = marks.find(type == "error"    ? "ERROR"
                                 : type == "status" ? message.text_at("status")
                                                    : "");
    if (mark != marks.end()) verdict = mark->second;
    if (type != "solution") continue;
    const Field output = message.at("output");
    solution = fmt::format("{}\n{}\n", output.at(output.find("raw") ? "raw" : "default").text(),
                           minizinc_separator);
  }
  return solution + verdict + "\n";
}

}  // namespace trackbench::formats
