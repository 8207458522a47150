#pragma once

#include <algorithm>

#include <trackbench/preferences.hpp>

namespace trackbench::solver::preferences {

/// The penalty for each slot of a talk from this zone, in a block at these local hours.
inline Objective penalty_in_zone(const Preferences& wishes, int zone, TimeSpan local) {
  constexpr int day = 24 * 60;
  const int start = (local.start + zone - wishes.local_zone + 2 * day) % day;
  const int end = (local.end + zone - wishes.local_zone + 2 * day) % day;
  // Each time is moved to the day on which the window opens, or to the next.
  const auto fits = [&](TimeSpan window) {
    if (window == TimeSpan{0, 0}) return true;
    const int closing = window.reaches_midnight() ? window.end + day : window.end;
    const int first = start < window.start ? start + day : start;
    return first + (end < start ? end + day : end) - start <= closing;
  };
  const TimeSpan wide = wishes.less_suitable;
  if (wide.reaches_midnight() ? !fits(wide) : std::min(start, end) < wide.start || end > wide.end)
    return wishes.unsuitable_penalty;
  const bool is_suitable = wide.reaches_midnight() || wishes.suitable.reaches_midnight()
                               ? fits(wishes.suitable)
                               : start >= wishes.suitable.start && end <= wishes.suitable.end;
  return is_suitable ? 0 : wishes.less_suitable_penalty;
}

}  // namespace trackbench::solver::preferences
