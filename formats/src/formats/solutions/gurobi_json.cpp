#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/solutions/solution.hpp"

namespace trackbench::formats {

bool looks_like_gurobi_json(const Field& root) {
  return root.is_table() && root.find("SolutionInfo");
}

/// Some releases of Gurobi write numbers as strings, so this reads the text of each value.
Solution solution_from_gurobi_json(const Document& document, VariableKinds kinds) {
  enum GurobiStatus { Optimal = 2, Infeasible = 3, InfeasibleOrUnbounded = 4 };
  const Field summary = document.root().at("SolutionInfo");
  const std::int64_t code = parse_integer(summary.at("Status").spelling()).value_or(0);
  const auto variables = document.root().find("Vars");
  Solution solution{document.source(), kinds};
  if (code == Infeasible || code == InfeasibleOrUnbounded) {
    solution.status = Status::Infeasible;
  } else if (!variables && code != Optimal) {
    solution.status = Status::Unknown;
  } else {
    solution.status = code == Optimal ? Status::Optimal : Status::Feasible;
    if (const auto value = summary.find("ObjVal")) {
      solution.set_objective(value->spelling(), value->line());
    }
    const auto bound = summary.find("ObjBound");
    const auto proved = bound ? parse_number(bound->spelling()) : std::nullopt;
    solution.proves_optimum = proved && solution.objective < *proved + 1 - 1e-6;
    for (const Field& variable : document.root().at("Vars").items(limits::solution_values)) {
      solution.add(variable.at("VarName").spelling(), variable.at("X").spelling(), variable.line());
    }
  }
  solution.finish();
  return solution;
}

}  // namespace trackbench::formats
