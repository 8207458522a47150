#include <algorithm>

#include "validator/certificates/preferences/evidence.hpp"
#include "validator/rules/preferences/terms.hpp"

namespace trackbench::validator::preferences {
namespace {

Objective least_cost_of_talk(const Instance& instance, const TalkPreferences& talk) {
  using enum PreferenceTerm;
  const Preferences& wishes = instance.preferences();
  std::optional<Objective> least;
  for (const BlockId block : instance.blocks().ids()) {
    if (instance.slots(block) < talk.slots) continue;
    const Objective cost = wishes.weight(TalkBlock) * penalty_of(talk.blocks, block) +
                           wishes.weight(TimeZone) * zone_penalty(wishes, talk.zone, block);
    least = std::min(cost, least.value_or(cost));
    if (cost == 0) break;
  }
  return talk.slots * (least.value_or(0) + wishes.weight(TalkRoom) *
                                               least_penalty(talk.rooms, instance.rooms().size()));
}

}  // namespace

Objective counting_bound(const Instance& instance) {
  using enum PreferenceTerm;
  const Preferences& wishes = instance.preferences();
  const std::int64_t blocks = instance.blocks().size();
  std::int64_t cells_left = blocks * instance.rooms().size();
  if (cells_left == 0) return 0;
  Objective bound = 0;
  for (const TrackId track : instance.tracks().ids()) {
    std::int64_t slots = 0;
    for (const TalkId talk : instance.talks_of(track)) {
      slots += wishes.talks[talk].slots;
      bound += least_cost_of_talk(instance, wishes.talks[talk]);
    }
    // More sessions than cells leave no schedule, and would only take the sum out of range.
    const std::int64_t sessions =
        std::min(cells_left, (slots + instance.max_slots() - 1) / instance.max_slots());
    cells_left -= sessions;
    if (sessions == 0) continue;
    bound += sessions * (wishes.weight(TrackBlock) *
                             least_penalty(wishes.tracks[track].blocks, instance.blocks().size()) +
                         wishes.weight(TrackRoom) *
                             least_penalty(wishes.tracks[track].rooms, instance.rooms().size()));
    bound += wishes.weight(ParallelTrack) * std::max<std::int64_t>(0, sessions - blocks);
    bound += wishes.weight(RoomsPerTrack) * ((sessions - 1) / blocks);
  }
  return bound;
}

}  // namespace trackbench::validator::preferences
