#pragma once

#include <functional>
#include <optional>

#include <trackbench/schedule.hpp>

#include "models/linear/linear_encoding.hpp"
#include "models/preferences/integer_program.hpp"
#include "solver/sat/engine.hpp"

namespace trackbench::proofs::preferences {

/// The integer program in a SAT solver. It sees every term, but suits only small instances.
class CompleteSearch {
 public:
  static bool suits(const Instance& instance);

  /// Once `stop` says so, this and `ask` may throw Stopped.
  CompleteSearch(const Instance& instance, const std::function<bool()>& stop);

  /// Is there a schedule that costs at most so much? That must never rise from call to call.
  solver::SatAnswer ask(Objective most, int most_conflicts, const std::function<bool()>& stop);
  /// After Yes.
  Schedule schedule() const;

 private:
  const Instance instance_;
  models::preferences::IntegerProgram program_;
  solver::SatEngine engine_;
  std::optional<models::LinearEncoding> encoding_;
  Objective most_ = INT64_MAX;
};

}  // namespace trackbench::proofs::preferences
