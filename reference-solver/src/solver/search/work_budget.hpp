#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <utility>

namespace trackbench::solver {

/// Returns true when the work should stop. An empty function means that it never should.
using Stop = std::function<bool()>;

/// Thrown to abandon a computation whose partial result would be useless.
struct Stopped : std::exception {};

/// Throws Stopped if the work should stop.
inline void throw_if_stopped(const Stop& stop) {
  if (stop && stop()) throw Stopped();
}

/// Limits work by counting steps, each of which takes roughly a nanosecond. Unlike a time limit, a
/// count of steps gives the same result on every machine.
class WorkBudget {
 public:
  /// `stop` is called after every million steps, and uses up the budget if it returns true.
  explicit WorkBudget(std::int64_t steps, Stop stop = {}) : left_(steps), stop_(std::move(stop)) {}

  /// A budget that only `stop` ends.
  static WorkBudget until(Stop stop) { return WorkBudget(INT64_MAX, std::move(stop)); }
  /// Ignores `stop` for the first 100 million steps. So even with a time limit of 0, the first
  /// schedule is constructed completely, unless the instance is very large.
  static WorkBudget for_first_schedule(Stop stop) {
    WorkBudget budget = until(std::move(stop));
    budget.unasked_ = -100'000'000;
    return budget;
  }

  void spend(std::int64_t steps) {
    left_ -= steps;
    if ((unasked_ += steps) < 1'000'000) return;
    unasked_ = 0;
    if (stop_ && stop_()) left_ = 0;
  }
  /// Spends the steps, and returns whether the work may continue.
  bool affords(std::int64_t steps) {
    spend(steps);
    return !is_spent();
  }
  bool is_spent() const { return left_ <= 0; }

 private:
  std::int64_t left_;
  std::int64_t unasked_ = 0;  ///< The steps since `stop` was last called.
  Stop stop_;
};

}  // namespace trackbench::solver
