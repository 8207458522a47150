#pragma once

#include <optional>
#include <vector>

#include <trackbench/detail/run_record.hpp>

/// Runs reduced to what the scoring rules may see.
namespace trackbench::board {

using detail::Improvement;

/// As it stands by default, a failure: a rejected run and an absent one look the same.
struct Attempt {
  std::optional<Seats> missing_seats;
  bool proves = false;  ///< It claims optimality or infeasibility, and a record or bound agrees.
  bool timed = true;
  double seconds = 0;              ///< Until the solver ended.
  std::vector<Improvement> trace;  ///< Of a timed schedule: not empty, and ends at its cost.

  bool answers() const { return missing_seats || proves; }
};

/// All solvers on one instance with one seed.
using Heat = std::vector<Attempt>;

/// One instance, with a heat for each seed.
struct Contest {
  std::optional<Seats> best_known;
  bool best_is_optimal = false;
  double time_limit = 0;  ///< The longest that any solver had, so that a short one gains nothing.
  std::vector<Heat> heats;
};

}  // namespace trackbench::board
