#include "validator/rules/preferences/penalties.hpp"

#include "schema/preferences/data.hpp"

namespace trackbench::validator::preferences {
namespace {

/// Whether the window holds all of the span. Either may go on past midnight.
bool holds_whole(TimeSpan window, TimeSpan span) {
  constexpr int day = schema::preferences::minutes_per_day;
  if (window.start == 0 && window.end == 0) return true;
  const auto minutes_from = [](int start, int end) { return (end - start + day) % day; };
  return minutes_from(window.start, span.start) + minutes_from(span.start, span.end) <=
         minutes_from(window.start, window.end);
}

}  // namespace

TimeSpan time_in_zone(const Preferences& preferences, int zone, BlockId block) {
  constexpr int day = schema::preferences::minutes_per_day;
  const int shift = zone - preferences.local_zone + 2 * day;
  const TimeSpan local = preferences.blocks[block].time;
  return {(local.start + shift) % day, (local.end + shift) % day};
}

Objective zone_penalty(const Preferences& preferences, int zone, BlockId block) {
  const auto [start, end] = time_in_zone(preferences, zone, block);
  const TimeSpan wide = preferences.less_suitable;
  if (wide.reaches_midnight() ? !holds_whole(wide, {start, end})
                              : start < wide.start || end < wide.start || end > wide.end)
    return preferences.unsuitable_penalty;
  if (wide.reaches_midnight() || preferences.suitable.reaches_midnight())
    return holds_whole(preferences.suitable, {start, end}) ? 0 : preferences.less_suitable_penalty;
  return start < preferences.suitable.start || end > preferences.suitable.end
             ? preferences.less_suitable_penalty
             : 0;
}

}  // namespace trackbench::validator::preferences
