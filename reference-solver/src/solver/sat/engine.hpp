#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "solver/sat/formula.hpp"
#include "solver/search/work_budget.hpp"

namespace trackbench::solver {

enum class SatAnswer { Satisfiable, Unsatisfiable, Unknown };

/// A formula inside CaDiCaL.
class SatEngine {
 public:
  /// Once `stop` says so, adding to the formula may throw Stopped, and the engine is of no more
  /// use.
  /// With a path, the refutation is written there as DRAT text by `finish_proof`.
  explicit SatEngine(Stop stop = {}, const std::filesystem::path& proof = {});
  SatEngine(const SatEngine&) = delete;
  SatEngine& operator=(const SatEngine&) = delete;
  ~SatEngine();

  Formula& formula() { return formula_; }

  /// A negative number of conflicts is no limit.
  SatAnswer solve(std::span<const Literal> assumptions, int most_conflicts,
                  const std::function<bool()>& stop);
  /// After Yes, of a variable.
  bool is_true(Literal variable) const;
  /// After No: whether the refutation used this assumption.
  bool is_in_core(Literal assumption) const;
  void finish_proof();

 private:
  struct Native;
  std::unique_ptr<Native> native_;
  WorkBudget budget_;
  Formula formula_;
};

}  // namespace trackbench::solver
