#pragma once

#include "solver/search/work_budget.hpp"

namespace trackbench::solver {

/// One of the searches that `sat` and `hybrid` run side by side. It reads and writes the run's
/// Findings.
class Method {
 public:
  Method() = default;
  Method(const Method&) = delete;
  Method& operator=(const Method&) = delete;
  virtual ~Method() = default;

  /// Whether a step could be of use now.
  virtual bool has_work() const = 0;
  /// A factor from 0 to 1 on the method's share of the time.
  virtual double promise() const { return 1; }
  /// Returns whether it has improved the findings. It must call `stop` often, because that is also
  /// where it waits while other methods have their turn. It may throw Stopped.
  virtual bool step(const Stop& stop) = 0;
};

}  // namespace trackbench::solver
