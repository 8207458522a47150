#include "solver/preferences/costs.hpp"

#include <algorithm>
#include <map>

#include "schema/preferences/data.hpp"
#include "solver/preferences/time_zones.hpp"

namespace trackbench::solver::preferences {
namespace {

template <typename Id>
Objective listed_penalty(const Penalties<Id>& list, Id id) {
  const auto found = std::ranges::lower_bound(list, id, {}, &Penalty<Id>::id);
  return found != list.end() && found->id == id ? found->penalty : 0;
}

/// What one person does, as far as a weight makes it matter.
struct Engagements {
  std::vector<TalkId> presents;
  std::vector<TalkId> attends;
  std::vector<TrackId> chairs;
};

bool has_weight(const Instance& instance, PreferenceTerm one, PreferenceTerm other) {
  return instance.preferences().weight(one) > 0 || instance.preferences().weight(other) > 0;
}

Table<PersonId, Engagements> engagements_of(const Instance& instance) {
  using enum PreferenceTerm;
  Table<PersonId, Engagements> persons(instance.persons().size());
  const bool attendees_count = has_weight(instance, AttendeeBlock, AttendeeSlot);
  for (const TalkId talk : instance.talks().ids()) {
    const TalkPreferences& wish = instance.preferences().talks[talk];
    if (attendees_count || has_weight(instance, PresenterBlock, PresenterSlot)) {
      for (const PersonId person : wish.presenters) persons[person].presents.push_back(talk);
    }
    if (!attendees_count) continue;
    for (const PersonId person : wish.attendees) persons[person].attends.push_back(talk);
  }
  for (const TrackId track : instance.tracks().ids()) {
    for (const PersonId person : instance.chairs_of(track)) persons[person].chairs.push_back(track);
  }
  return persons;
}

}  // namespace

Objective cell_cost(const Instance& instance, TrackId track, RoomId room, BlockId block) {
  using enum PreferenceTerm;
  const Preferences& wishes = instance.preferences();
  return wishes.weight(TrackBlock) * listed_penalty(wishes.tracks[track].blocks, block) +
         wishes.weight(TrackRoom) * listed_penalty(wishes.tracks[track].rooms, room) +
         wishes.weight(BlockRoom) * listed_penalty(wishes.blocks[block].rooms, room);
}

Objective talk_block_cost(const Instance& instance, TalkId talk, BlockId block) {
  using enum PreferenceTerm;
  const Preferences& wishes = instance.preferences();
  const TalkPreferences& wish = wishes.talks[talk];
  return wish.slots *
         (wishes.weight(TalkBlock) * listed_penalty(wish.blocks, block) +
          wishes.weight(TimeZone) * penalty_in_zone(wishes, wish.zone, wishes.blocks[block].time));
}

Objective talk_room_cost(const Instance& instance, TalkId talk, RoomId room) {
  const Preferences& wishes = instance.preferences();
  return wishes.weight(PreferenceTerm::TalkRoom) * listed_penalty(wishes.talks[talk].rooms, room) *
         wishes.talks[talk].slots;
}

bool is_ordered(const Instance& instance, TalkId talk) {
  const Preferences& wishes = instance.preferences();
  return wishes.talks[talk].order != 0 && wishes.weight(PreferenceTerm::TalkOrder) > 0;
}

Instance without_weights(const Instance& instance) {
  InstanceData data = instance.data();
  data.preferences->weights = {};
  return Instance(std::move(data));
}

std::vector<TrackPair> costly_track_pairs(const Instance& instance) {
  using enum PreferenceTerm;
  const Preferences& wishes = instance.preferences();
  const auto persons = engagements_of(instance);
  std::vector<TrackPair> pairs;
  for (const TrackId track : instance.tracks().ids()) {
    std::map<TrackId, Objective> costs;
    for (const PersonId person : instance.chairs_of(track)) {
      if (wishes.weight(ChairBlock) == 0) break;
      for (const TrackId other : persons[person].chairs) costs[other] = wishes.weight(ChairBlock);
    }
    for (const auto& [other, penalty] : wishes.tracks[track].similar)
      costs[other] += wishes.weight(SimilarTracks) * penalty;
    for (const auto& [other, cost] : costs) {
      if (other > track && cost > 0) pairs.push_back({track, other, cost});
    }
  }
  return pairs;
}

std::vector<TalkPair> costly_talk_pairs(const Instance& instance) {
  using enum PreferenceTerm;
  constexpr int by_presenter = 1;
  constexpr int by_attendee = 2;
  const Preferences& wishes = instance.preferences();
  const auto persons = engagements_of(instance);
  std::map<std::pair<TalkId, TalkId>, int> causes;
  for (const Engagements& person : persons) {
    for (const int cause : {by_presenter, by_attendee}) {
      for (const TalkId talk : cause == by_presenter ? person.presents : person.attends) {
        const auto add = [&](std::span<const TalkId> others) {
          for (const TalkId other : others) {
            if (other != talk) causes[std::minmax(talk, other)] |= cause;
          }
        };
        add(person.presents);
        if (cause == by_attendee) add(person.attends);
        for (const TrackId track : person.chairs) {
          if (track != instance.talks()[talk].track) add(instance.talks_of(track));
        }
      }
    }
  }
  std::vector<TalkPair> pairs;
  for (const auto& entry : causes) {
    const auto cost = [&](PreferenceTerm presenter, PreferenceTerm attendee) {
      return ((entry.second & by_presenter) != 0 ? wishes.weight(presenter) : 0) +
             ((entry.second & by_attendee) != 0 ? wishes.weight(attendee) : 0);
    };
    const TalkPair pair{entry.first.first, entry.first.second, cost(PresenterBlock, AttendeeBlock),
                        cost(PresenterSlot, AttendeeSlot)};
    if (pair.block_cost > 0 || pair.slot_cost > 0) pairs.push_back(pair);
  }
  return pairs;
}

double pairs_at_most(const Instance& instance) {
  const Preferences& wishes = instance.preferences();
  double pairs = 0;
  for (const TrackPreferences& track : wishes.tracks)
    pairs += static_cast<double>(track.similar.size());
  for (const Engagements& person : engagements_of(instance)) {
    const auto talks = static_cast<double>(person.presents.size() + person.attends.size());
    pairs += talks * (talks - 1);
    for (const TrackId track : person.chairs) {
      pairs += talks * static_cast<double>(instance.talks_of(track).size());
      if (wishes.weight(PreferenceTerm::ChairBlock) > 0)
        pairs += static_cast<double>(person.chairs.size() - 1);
    }
  }
  return pairs;
}

}  // namespace trackbench::solver::preferences
