#pragma once

#include <algorithm>

#include <trackbench/preferences.hpp>

namespace trackbench::solver::preferences {

/// The unweighted `time-zone` penalty for one slot of a talk whose presenter is in `zone`, if its
/// block has the hours `local` at the conference. docs/reference/preferences.md defines it.
inline Objective penalty_in_zone(const Preferences& preferences, int zone, TimeSpan local) {
  constexpr int day = 24 * 60;
  const int start = (local.start + zone - preferences.local_zone + 2 * day) % day;
  const int end = (local.end + zone - preferences.local_zone + 2 * day) % day;
  // Whether the block lies within the window. Either may continue past midnight, so times before
  // the window's start count as times of the next day.
  const auto fits = [&](TimeSpan window) {
    if (window == TimeSpan{0, 0}) return true;
    const int closing = window.reaches_midnight() ? window.end + day : window.end;
    const int first = start < window.start ? start + day : start;
    return first + (end < start ? end + day : end) - start <= closing;
  };
  const TimeSpan wide = preferences.less_suitable;
  if (wide.reaches_midnight() ? !fits(wide) : std::min(start, end) < wide.start || end > wide.end)
    return preferences.unsuitable_penalty;
  const bool is_suitable =
      wide.reaches_midnight() || preferences.suitable.reaches_midnight()
          ? fits(preferences.suitable)
          : start >= preferences.suitable.start && end <= preferences.suitable.end;
  return is_suitable ? 0 : preferences.less_suitable_penalty;
}

}  // namespace trackbench::solver::preferences
