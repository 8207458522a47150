#include "proofs/preferences/sat_search.hpp"

#include "formats/preferences/formats.hpp"

namespace trackbench::proofs::preferences {

bool SatSearch::can_handle(const Instance& instance) {
  // The SAT solver would not finish on a larger formula.
  constexpr double max_nonzeros = 300'000;
  return solver::preferences::pairs_at_most(instance) <= max_nonzeros &&
         models::preferences::IntegerProgram::nonzeros_at_most(instance) <= max_nonzeros;
}

SatSearch::SatSearch(const Instance& instance, const std::function<bool()>& stop)
    : instance_(instance), program_(instance), engine_(stop) {
  program_.measure();
  encoding_.emplace(program_, engine_.formula());
}

solver::SatAnswer SatSearch::solve(Objective max_objective, int max_conflicts,
                                   const std::function<bool()>& stop) {
  if (max_objective < max_objective_)
    encoding_->require_objective_at_most(max_objective_ = max_objective);
  return engine_.solve({}, max_conflicts, stop);
}

Schedule SatSearch::schedule() const {
  formats::Solution solution{"the SAT search", formats::preferences::model_variables()};
  for (const auto& [symbol, literal] : encoding_->variables()) {
    if (!engine_.is_true(literal)) continue;
    std::string name;
    program_.names.append_name(name, symbol, "[]");
    solution.add(name, "1", 0);
  }
  solution.finish();
  return formats::preferences::decode_solution(solution, instance_);
}

}  // namespace trackbench::proofs::preferences
