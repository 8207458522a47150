#pragma once

#include <algorithm>

#include <trackbench/preferences.hpp>

/// Looks up the unweighted penalties of a `preferences` instance.
namespace trackbench::validator::preferences {

/// The penalty that the sorted list gives to this id, or 0.
template <typename Id>
Objective penalty_of(const Penalties<Id>& list, Id id) {
  const auto found = std::ranges::lower_bound(list, id, {}, &Penalty<Id>::id);
  return found != list.end() && found->id == id ? found->penalty : 0;
}

/// The least penalty among `choices` ids, of which those that are not in the list have 0.
template <typename Id>
Objective least_penalty(const Penalties<Id>& list, int choices) {
  if (list.empty() || std::ssize(list) < choices) return 0;
  return std::ranges::min(list, {}, &Penalty<Id>::penalty).penalty;
}

/// The hours of the block in the given time zone.
TimeSpan time_in_zone(const Preferences& preferences, int zone, BlockId block);

/// The `time-zone` penalty for one slot of a talk whose presenter is in the given zone.
Objective zone_penalty(const Preferences& preferences, int zone, BlockId block);

}  // namespace trackbench::validator::preferences
