#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include <trackbench/evaluator.hpp>

#include "evaluator/state.hpp"

namespace trackbench::evaluator {

/// One number for each row of some table and each block.
template <typename Value>
class ByBlock {
 public:
  ByBlock(int rows, int blocks) : blocks_(blocks), values_(rows * blocks_) {}

  template <typename Id>
  decltype(auto) operator()(Id row, BlockId block) {
    return values_[index_of(row) * blocks_ + index_of(block)];
  }

 private:
  std::size_t blocks_;
  std::vector<Value> values_;
};

/// Adds an item to a count (`sign` is 1) or removes it (-1). Returns the count without that item.
inline int count_others(int& count, int sign) {
  count += sign;
  return sign > 0 ? count - 1 : count;
}

/// Counts the terms and rules that belong to one problem, as sessions and talks enter the schedule
/// (`sign` is 1) and leave it (-1). Each function adds to `change` what the item costs, given the
/// items that are counted at that moment, times the sign.
class Counter {
 public:
  Counter() = default;
  Counter(const Counter&) = delete;
  Counter& operator=(const Counter&) = delete;
  virtual ~Counter() = default;

  /// The session without its talks.
  virtual void count_session(int number, const SessionState& session, int sign,
                             Evaluation& change) = 0;
  /// During this call, the schedule's state has the talk in no session.
  virtual void count_talk(int number, const SessionState& session, PlacedTalk placed, int sign,
                          Evaluation& change) = 0;
  /// Called at the end of a move, for costs that cannot be counted item by item.
  virtual void finish_move(Evaluation& /*change*/) {}

  std::vector<std::string_view> terms;
  std::vector<Rule> rules;
  /// True while a priced move is taken back. Only the counts must then be restored, and `change` is
  /// ignored.
  bool is_restoring = false;
};

/// Each of these sets the lengths of the talks in `state` where they are not 1. It also adds to
/// `total` what an empty schedule violates of the problem's own rules.
namespace seats {
std::unique_ptr<Counter> make_counter(const Instance& instance, ScheduleState& state,
                                      Evaluation& total);
}
namespace preferences {
std::unique_ptr<Counter> make_counter(const Instance& instance, ScheduleState& state,
                                      Evaluation& total);
}

}  // namespace trackbench::evaluator
