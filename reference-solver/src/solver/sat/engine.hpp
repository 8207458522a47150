#pragma once

#include <cmath>
#include <filesystem>
#include <functional>
#include <memory>

#include "solver/sat/formula.hpp"
#include "solver/search/work_budget.hpp"

namespace trackbench::solver {

/// Larger formulas are not searched. This many clauses take about a gigabyte inside CaDiCaL.
constexpr double max_searched_clauses = 6e6;

/// Thrown when a formula exceeds its limit on clauses, after which the engine must not be used.
struct FormulaTooLarge : std::exception {};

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

  /// Returns Unknown at one of the two limits (negative for none), or if it is stopped.
  SatAnswer solve(std::span<const Literal> assumptions, int max_conflicts, const Stop& stop,
                  std::int64_t max_decisions = -1);
  /// The conflicts of all calls so far.
  std::int64_t conflicts() const;
  /// Estimates of a formula's size can be too low. Further clauses throw FormulaTooLarge.
  void limit_clauses(double clauses) { clauses_left_ = clauses; }
  void set_seed(std::uint64_t seed);
  /// For calls with thousands of assumptions, which each restart has to propagate again.
  void restart_seldom();
  /// Keeps the solver from eliminating a variable that later calls will assume.
  void freeze(Literal literal);
  /// Makes the solver try this value whenever it branches on the literal's variable.
  void prefer(Literal literal);
  /// After Satisfiable: the literal's value in the model.
  bool is_true(Literal literal) const;
  /// After Unsatisfiable: whether the assumption is in the unsatisfiable core, which is the set of
  /// assumptions that the refutation used.
  bool is_in_core(Literal assumption) const;
  /// After Unsatisfiable: writes the DRAT proof to its file.
  void finish_proof();

 private:
  struct Native;
  std::unique_ptr<Native> native_;
  WorkBudget budget_;
  double clauses_left_ = HUGE_VAL;
  Formula formula_;
};

}  // namespace trackbench::solver
