#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "formats/solutions/solution.hpp"
#include "formats/xlsx/xml.hpp"

namespace trackbench::formats {
namespace {

/// The codes are those of CPLEX's manual. Code 102 means optimal only within the gap tolerance.
Status status_of_code(std::int64_t code) {
  constexpr std::array infeasible = {3, 4, 103, 119};
  constexpr std::array without_solution = {2, 106, 108, 110, 112, 114, 117, 118, 132};
  if (std::ranges::count(infeasible, code) > 0) return Status::Infeasible;
  if (std::ranges::count(without_solution, code) > 0) return Status::Unknown;
  return code == 1 || code == 101 || code == 129 ? Status::Optimal : Status::Feasible;
}

}  // namespace

bool looks_like_cplex_xml(std::string_view text) {
  return trim(text).starts_with('<') &&
         text.substr(0, 1000).find("<CPLEXSolution") != std::string_view::npos;
}

/// If the file has a pool of solutions, only the first is read. It is the incumbent.
Solution solution_from_cplex_xml(std::string_view text, const std::string& source,
                                 VariableKinds kinds) {
  Solution solution{source, kinds};
  int headers = 0;
  const auto open = [&](const XmlTag& tag) {
    if (tag.name == "header" && ++headers == 1) {
      solution.status = status_of_code(parse_integer(tag["solutionStatusValue"]).value_or(0));
      solution.is_tentative = solution.status != Status::Optimal;
      if (!tag["objectiveValue"].empty()) solution.set_objective(tag["objectiveValue"], tag.line);
    }
    const bool has_values =
        solution.status == Status::Optimal || solution.status == Status::Feasible;
    if (tag.name != "variable" || headers != 1 || !has_values) return;
    if (tag["name"].empty())
      fail_at(source, tag.line,
              "the variable has no name; let CPLEX read the model with its names");
    solution.add(tag["name"], tag["value"], tag.line);
  };
  read_xml(trim(text), source, {open});
  if (headers == 0) fail_at(source, 0, "the solution has no header");
  solution.finish();
  return solution;
}

}  // namespace trackbench::formats
