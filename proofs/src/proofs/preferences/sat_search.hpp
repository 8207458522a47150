#pragma once

#include <functional>
#include <optional>

#include <trackbench/schedule.hpp>

#include "models/linear/linear_encoding.hpp"
#include "models/preferences/integer_program.hpp"
#include "solver/sat/engine.hpp"

namespace trackbench::proofs::preferences {

/// Solves the exported integer program of `preferences` with a SAT solver. Unlike the price bound
/// it covers every term, but it is practical only for small instances.
class SatSearch {
 public:
  static bool can_handle(const Instance& instance);

  /// Once `stop` returns true, the constructor and `solve` may throw Stopped.
  SatSearch(const Instance& instance, const std::function<bool()>& stop);

  /// Looks for a schedule whose objective is at most `max_objective`, which must never rise from
  /// one call to the next.
  solver::SatAnswer solve(Objective max_objective, int max_conflicts,
                          const std::function<bool()>& stop);
  /// The schedule found, after `solve` has returned Satisfiable.
  Schedule schedule() const;

 private:
  const Instance instance_;
  models::preferences::IntegerProgram program_;
  solver::SatEngine engine_;
  std::optional<models::LinearEncoding> encoding_;
  Objective max_objective_ = INT64_MAX;
};

}  // namespace trackbench::proofs::preferences
