#include "proofs/preferences/complete_search.hpp"

#include "formats/preferences/solution_decoder.hpp"

namespace trackbench::proofs::preferences {

bool CompleteSearch::suits(const Instance& instance) {
  // A larger formula would settle nothing anyway.
  constexpr double most_nonzeros = 300'000;
  return solver::preferences::pairs_at_most(instance) <= most_nonzeros &&
         models::preferences::IntegerProgram::nonzeros_at_most(instance) <= most_nonzeros;
}

CompleteSearch::CompleteSearch(const Instance& instance, const std::function<bool()>& stop)
    : instance_(instance), program_(instance), engine_(stop) {
  program_.measure();
  encoding_.emplace(program_, engine_.formula());
}

solver::SatAnswer CompleteSearch::ask(Objective most, int most_conflicts,
                                      const std::function<bool()>& stop) {
  if (most < most_) encoding_->require_objective_at_most(most_ = most);
  return engine_.solve({}, most_conflicts, stop);
}

Schedule CompleteSearch::schedule() const {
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
