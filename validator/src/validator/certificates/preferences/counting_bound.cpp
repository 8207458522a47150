// The counting bound of `preferences`. It adds up penalties that no schedule can avoid: each talk's
// cheapest block and room, and for each track the cheapest block and room for the fewest sessions
// that can hold its talks.
#include <algorithm>

#include "validator/certificates/preferences/evidence.hpp"
#include "validator/rules/preferences/penalties.hpp"

namespace trackbench::validator::preferences {
namespace {

Objective least_cost_of_talk(const Instance& instance, const TalkPreferences& talk) {
  using enum PreferenceTerm;
  const Preferences& preferences = instance.preferences();
  std::optional<Objective> least;
  for (const BlockId block : instance.blocks().ids()) {
    if (instance.slots(block) < talk.slots) continue;
    const Objective cost =
        preferences.weight(TalkBlock) * penalty_of(talk.blocks, block) +
        preferences.weight(TimeZone) * zone_penalty(preferences, talk.zone, block);
    least = std::min(cost, least.value_or(cost));
    if (cost == 0) break;
  }
  return talk.slots * (least.value_or(0) + preferences.weight(TalkRoom) *
                                               least_penalty(talk.rooms, instance.rooms().size()));
}

}  // namespace

Objective counting_bound(const Instance& instance) {
  using enum PreferenceTerm;
  const Preferences& preferences = instance.preferences();
  const std::int64_t blocks = instance.blocks().size();
  std::int64_t cells_left = blocks * instance.rooms().size();
  if (cells_left == 0) return 0;
  Objective bound = 0;
  for (const TrackId track : instance.tracks().ids()) {
    std::int64_t slots = 0;
    for (const TalkId talk : instance.talks_of(track)) {
      slots += preferences.talks[talk].slots;
      bound += least_cost_of_talk(instance, preferences.talks[talk]);
    }
    // With more sessions than cells the instance is infeasible, so any bound is valid. The cap at
    // `cells_left` only prevents overflow.
    const std::int64_t sessions =
        std::min(cells_left, (slots + instance.max_slots() - 1) / instance.max_slots());
    cells_left -= sessions;
    if (sessions == 0) continue;
    bound +=
        sessions * (preferences.weight(TrackBlock) *
                        least_penalty(preferences.tracks[track].blocks, instance.blocks().size()) +
                    preferences.weight(TrackRoom) *
                        least_penalty(preferences.tracks[track].rooms, instance.rooms().size()));
    // With more sessions than blocks, some sessions must run in parallel, in further rooms.
    bound += preferences.weight(ParallelTrack) * std::max<std::int64_t>(0, sessions - blocks);
    bound += preferences.weight(RoomsPerTrack) * ((sessions - 1) / blocks);
  }
  return bound;
}

}  // namespace trackbench::validator::preferences
