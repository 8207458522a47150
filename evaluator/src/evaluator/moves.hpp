#pragma once

#include <trackbench/evaluator.hpp>

#include "evaluator/state.hpp"

namespace trackbench::evaluator {

/// Throws InputError, which names the `noun`, for a number that is not from 0 to `count` - 1.
[[noreturn]] void fail_out_of_range(const char* noun, int number, int count);

template <typename Id>
Id checked(const char* noun, int number, int count) {
  if (number < 0 || number >= count) fail_out_of_range(noun, number, count);
  return Id(number);
}

/// Throws InputError unless the session is open.
const SessionState& checked_session(const ScheduleState& state, int number);

/// Checks the move, and writes the sessions as they would be after it into `edit`. Reusing one Edit
/// avoids allocating memory.
void plan_move(const Instance& instance, const ScheduleState& state, const Move& move, Edit& edit);

}  // namespace trackbench::evaluator
