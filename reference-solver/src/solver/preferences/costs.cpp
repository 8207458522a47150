#include "solver/preferences/costs.hpp"

#include <algorithm>
#include <map>

#include "solver/preferences/time_zones.hpp"

namespace trackbench::solver::preferences {
namespace {

/// The talks and tracks of one person. Roles whose terms all have the weight 0 may be left out.
struct PersonRoles {
  std::vector<TalkId> presents;
  std::vector<TalkId> attends;
  std::vector<TrackId> chairs;
};

bool has_weight(const Instance& instance, PreferenceTerm one, PreferenceTerm other) {
  return instance.preferences().weight(one) > 0 || instance.preferences().weight(other) > 0;
}

Table<PersonId, PersonRoles> roles_of_persons(const Instance& instance) {
  using enum PreferenceTerm;
  Table<PersonId, PersonRoles> persons(instance.persons().size());
  const bool attendees_count = has_weight(instance, AttendeeBlock, AttendeeSlot);
  for (const TalkId talk : instance.talks().ids()) {
    const TalkPreferences& preference = instance.preferences().talks[talk];
    if (attendees_count || has_weight(instance, PresenterBlock, PresenterSlot)) {
      for (const PersonId person : preference.presenters) persons[person].presents.push_back(talk);
    }
    if (!attendees_count) continue;
    for (const PersonId person : preference.attendees) persons[person].attends.push_back(talk);
  }
  for (const TrackId track : instance.tracks().ids()) {
    for (const PersonId person : instance.chairs_of(track)) persons[person].chairs.push_back(track);
  }
  return persons;
}

}  // namespace

Objective cell_cost(const Instance& instance, TrackId track, RoomId room, BlockId block) {
  using enum PreferenceTerm;
  const Preferences& preferences = instance.preferences();
  return preferences.weight(TrackBlock) * listed_penalty(preferences.tracks[track].blocks, block) +
         preferences.weight(TrackRoom) * listed_penalty(preferences.tracks[track].rooms, room) +
         preferences.weight(BlockRoom) * listed_penalty(preferences.blocks[block].rooms, room);
}

Objective talk_block_cost(const Instance& instance, TalkId talk, BlockId block) {
  using enum PreferenceTerm;
  const Preferences& preferences = instance.preferences();
  const TalkPreferences& preference = preferences.talks[talk];
  return preference.slots *
         (preferences.weight(TalkBlock) * listed_penalty(preference.blocks, block) +
          preferences.weight(TimeZone) *
              penalty_in_zone(preferences, preference.zone, preferences.blocks[block].time));
}

Objective talk_room_cost(const Instance& instance, TalkId talk, RoomId room) {
  const Preferences& preferences = instance.preferences();
  return preferences.weight(PreferenceTerm::TalkRoom) *
         listed_penalty(preferences.talks[talk].rooms, room) * preferences.talks[talk].slots;
}

bool is_ordered(const Instance& instance, TalkId talk) {
  const Preferences& preferences = instance.preferences();
  return preferences.talks[talk].order != 0 && preferences.weight(PreferenceTerm::TalkOrder) > 0;
}

Instance without_weights(const Instance& instance) {
  InstanceData data = instance.data();
  data.preferences->weights = {};
  return Instance(std::move(data));
}

std::vector<TrackPair> costly_track_pairs(const Instance& instance) {
  using enum PreferenceTerm;
  const Preferences& preferences = instance.preferences();
  const auto persons = roles_of_persons(instance);
  std::vector<TrackPair> pairs;
  for (const TrackId track : instance.tracks().ids()) {
    std::map<TrackId, Objective> costs;
    for (const PersonId person : instance.chairs_of(track)) {
      if (preferences.weight(ChairBlock) == 0) break;
      for (const TrackId other : persons[person].chairs)
        costs[other] = preferences.weight(ChairBlock);
    }
    std::map<TrackId, Objective> chair_costs = costs;
    for (const auto& [other, penalty] : preferences.tracks[track].similar)
      costs[other] += preferences.weight(SimilarTracks) * penalty;
    for (const auto& [other, cost] : costs) {
      if (other > track && cost > 0) pairs.push_back({track, other, cost, chair_costs[other]});
    }
  }
  return pairs;
}

std::vector<TalkPair> costly_talk_pairs(const Instance& instance) {
  using enum PreferenceTerm;
  constexpr int by_presenter = 1;
  constexpr int by_attendee = 2;
  const Preferences& preferences = instance.preferences();
  const auto persons = roles_of_persons(instance);
  std::map<std::pair<TalkId, TalkId>, int> causes;
  for (const PersonRoles& person : persons) {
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
  for (const auto& [talks, cause] : causes) {
    TalkPair pair{
        talks.first, talks.second, 0, 0, (cause & by_presenter) != 0, (cause & by_attendee) != 0};
    const auto cost = [&](PreferenceTerm presenter, PreferenceTerm attendee) {
      return (pair.by_presenter ? preferences.weight(presenter) : 0) +
             (pair.by_attendee ? preferences.weight(attendee) : 0);
    };
    pair.block_cost = cost(PresenterBlock, AttendeeBlock);
    pair.slot_cost = cost(PresenterSlot, AttendeeSlot);
    if (pair.block_cost > 0 || pair.slot_cost > 0) pairs.push_back(pair);
  }
  return pairs;
}

double pairs_at_most(const Instance& instance) {
  const Preferences& preferences = instance.preferences();
  double pairs = 0;
  for (const TrackPreferences& track : preferences.tracks)
    pairs += static_cast<double>(track.similar.size());
  for (const PersonRoles& person : roles_of_persons(instance)) {
    const auto talks = static_cast<double>(person.presents.size() + person.attends.size());
    pairs += talks * (talks - 1);
    for (const TrackId track : person.chairs) {
      pairs += talks * static_cast<double>(instance.talks_of(track).size());
      if (preferences.weight(PreferenceTerm::ChairBlock) > 0)
        pairs += static_cast<double>(person.chairs.size() - 1);
    }
  }
  return pairs;
}

}  // namespace trackbench::solver::preferences
