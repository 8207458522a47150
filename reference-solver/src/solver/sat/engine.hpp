#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "solver/sat/formula.hpp"
#include "solver/search/work_budget.hpp"

namespace trackbench::solver {

enum class SatAnswer { Satisfiable, Unsatisfiable, Unknown };

/// The incremental SAT solver CaDiCaL, together with the Formula that feeds it clauses.
class SatEngine {
 public:
  /// Once `stop` returns true, adding clauses may throw Stopped, after which the engine must not be
  /// used. If `proof` is a path, a DRAT proof of unsatisfiability is recorded for that file.
  explicit SatEngine(Stop stop = {}, const std::filesystem::path& proof = {});
  SatEngine(const SatEngine&) = delete;
  SatEngine& operator=(const SatEngine&) = delete;
  ~SatEngine();

  Formula& formula() { return formula_; }

  /// Returns Unknown after `max_conflicts` conflicts (negative for no limit), or if it is stopped.
  SatAnswer solve(std::span<const Literal> assumptions, int max_conflicts,
                  const std::function<bool()>& stop);
  /// After Satisfiable: the variable's value in the model.
  bool is_true(Literal variable) const;
  /// After Unsatisfiable: whether the assumption is in the unsatisfiable core, which is the set of
  /// assumptions that the refutation used.
  bool is_in_core(Literal assumption) const;
  /// After Unsatisfiable: writes the DRAT proof to its file.
  void finish_proof();

 private:
  struct Native;
  std::unique_ptr<Native> native_;
  WorkBudget budget_;
  Formula formula_;
};

}  // namespace trackbench::solver
