#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "base/text.hpp"
#include "formats/solutions/solution.hpp"

/// The readers of solvers' text files, and the helpers that they share.
namespace trackbench::formats {

using Words = std::vector<std::string_view>;

/// Splits a line at blanks, commas, semicolons and equals signs, except inside brackets. It returns
/// at most 12 words, since no format needs more.
Words words_outside_brackets(std::string_view line);
/// Whether the text contains `part`, ignoring letter case. `part` must be in lower case.
bool mentions(std::string_view text, std::string_view part);
/// The rest of the line if it starts with `label`, ignoring letter case. `label` must be in lower
/// case.
std::optional<std::string_view> after_label(std::string_view line, std::string_view label);
/// Interprets a solver's status message. The models are never unbounded, so "infeasible or
/// unbounded" means infeasible.
Status status_in_words(std::string_view words, bool has_values);

/// Reads a solution file line by line, and collects its values in `solution`.
class SolutionLines {
 public:
  SolutionLines(std::string_view text, const std::string& source, VariableKinds kinds = {})
      : solution{source, kinds}, lines_(text) {}

  /// The next line that is not blank, trimmed. Returns nothing at the end of the file.
  std::optional<std::string_view> next() {
    while (const auto line = lines_.next()) {
      if (const std::string_view content = trim(*line); !content.empty()) return content;
    }
    return std::nullopt;
  }

  /// Reads the next line, which must start with `label`, and returns the rest of it.
  std::string_view expect(std::string_view label) {
    const auto line = next();
    if (!line) fail("the solution ends too early; the file may be cut off");
    if (const auto rest = after_label(*line, label)) return *rest;
    fail(fmt::format("expected \"{}\", found {}", label, in_quotes(*line)));
  }

  /// Adds a variable from the words "name value". Up to `extras` further words are allowed, and are
  /// ignored.
  void add(const Words& words, std::size_t extras) {
    if (words.size() < 2) fail("expected a name and a value; the file may be cut off");
    if (words.size() > 2 + extras) fail("unexpected " + in_quotes(words[2 + extras]));
    solution.add(words[0], words[1], lines_.number());
  }

  void add_unnamed(std::string_view value) {
    solution.unnamed.push_back({std::string(value), lines_.number()});
  }
  void set_objective(std::string_view value) { solution.set_objective(value, lines_.number()); }

  [[noreturn]] void fail(const std::string& cause) const {
    fail_at(solution.source, lines_.number(), cause);
  }

  Solution solution;

 private:
  LineReader lines_;
};

constexpr std::string_view cbc_mark = " - objective value";
constexpr std::string_view cbc_csv_heading = "name,solution";
constexpr std::string_view highs_old_mark = ": Number of columns and rows";

void read_cbc(SolutionLines& file);
void read_cbc_csv(SolutionLines& file);
void read_highs(SolutionLines& file);
void read_highs_table(SolutionLines& file);
void read_highs_old(SolutionLines& file);
void read_glpk_raw(SolutionLines& file);
void read_glpk_report(SolutionLines& file);
void read_minizinc(SolutionLines& file);
bool has_minizinc_marks(std::string_view text);
bool is_solution_comment(std::string_view line);
/// Reads a line in Gurobi's format, which the exported MiniZinc models also print.
void read_plain_line(SolutionLines& file, std::string_view line);

}  // namespace trackbench::formats
