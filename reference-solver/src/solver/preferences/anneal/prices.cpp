#include "solver/preferences/anneal/prices.hpp"

#include <algorithm>

#include "schema/preferences/data.hpp"
#include "solver/preferences/time_zones.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

template <typename Id>
Objective entry_for(const Penalties<Id>& list, Id id) {
  const auto found = std::lower_bound(list.begin(), list.end(), id,
                                      [](const Penalty<Id>& a, Id b) { return a.id < b; });
  return found == list.end() || found->id != id ? 0 : found->penalty;
}

/// A vast grid is cut to a room for each talk, which loses no instance its schedule.
std::vector<RoomId> rooms_to_search(const Instance& instance,
                                    const std::optional<Schedule>& start) {
  constexpr int ample_cells = 500'000;
  const int enough =
      std::max(instance.talks().size(), ample_cells / std::max(1, instance.blocks().size()));
  Table<RoomId, char> is_in_start(instance.rooms().size());
  if (start) {
    for (const Session& session : start->sessions) is_in_start[session.room] = 1;
  }
  std::vector<RoomId> rooms;
  for (const RoomId room : instance.rooms().ids()) {
    if (index_of(room) < enough || is_in_start[room] != 0) rooms.push_back(room);
  }
  return rooms;
}

}  // namespace

Prices::Prices(const Instance& its_instance, const std::optional<Schedule>& start)
    : instance(its_instance),
      weights(instance.preferences().weights),
      room_ids(rooms_to_search(instance, start)),
      blocks(instance.blocks().size()),
      rooms(static_cast<int>(room_ids.size())),
      tracks(instance.tracks().size()),
      track_block(blocks,
                  [this](int track, int block) {
                    const auto& wishes = instance.preferences().tracks[static_cast<TrackId>(track)];
                    return weight(PreferenceTerm::TrackBlock) *
                           entry_for(wishes.blocks, static_cast<BlockId>(block));
                  }),
      track_room(rooms,
                 [this](int track, int room) {
                   const auto& wishes = instance.preferences().tracks[static_cast<TrackId>(track)];
                   return weight(PreferenceTerm::TrackRoom) *
                          entry_for(wishes.rooms, room_ids[room]);
                 }),
      talk_block(blocks,
                 [this](int talk, int column) {
                   const auto& wishes = instance.preferences().talks[static_cast<TalkId>(talk)];
                   const auto block = static_cast<BlockId>(column);
                   return wishes.slots *
                          (weight(PreferenceTerm::TalkBlock) * entry_for(wishes.blocks, block) +
                           weight(PreferenceTerm::TimeZone) *
                               penalty_in_zone(instance.preferences(), wishes.zone,
                                               instance.preferences().blocks[block].time));
                 }),
      talk_room(rooms,
                [this](int talk, int room) {
                  const auto& wishes = instance.preferences().talks[static_cast<TalkId>(talk)];
                  return wishes.slots * weight(PreferenceTerm::TalkRoom) *
                         entry_for(wishes.rooms, room_ids[room]);
                }),
      talk_rivals(instance),
      track_rivals(instance) {
  using enum PreferenceTerm;
  const Preferences& wishes = instance.preferences();
  for (const BlockId block : instance.blocks().ids()) {
    for (int room = 0; room < rooms; ++room) {
      cells.push_back({index_of(block), room, instance.slots(block),
                       weight(BlockRoom) * entry_for(wishes.blocks[block].rooms, room_ids[room])});
    }
  }
  for (const int conflict : {1, 2, 3}) {
    const int presenters = (conflict & TalkRivals::through_presenters) != 0 ? 1 : 0;
    const int attendees = (conflict & TalkRivals::through_attendees) != 0 ? 1 : 0;
    of_shared_block[conflict] =
        presenters * weight(PresenterBlock) + attendees * weight(AttendeeBlock);
    of_shared_slot[conflict] =
        presenters * weight(PresenterSlot) + attendees * weight(AttendeeSlot);
  }

  const auto kind_unless_wished = [&](const auto& list, PreferenceTerm term, std::int64_t kind) {
    return list.empty() || weight(term) == 0 ? std::optional(kind) : std::nullopt;
  };
  for (const TrackPreferences& track : wishes.tracks) {
    track_block.add_row(kind_unless_wished(track.blocks, TrackBlock, 0));
    track_room.add_row(kind_unless_wished(track.rooms, TrackRoom, 0));
  }
  for (const TalkId id : instance.talks().ids()) {
    const TalkPreferences& wish = wishes.talks[id];
    const int talk = index_of(id);
    const std::int64_t zone_and_slots = wish.zone * (std::int64_t{1} << 32) + wish.slots;
    talk_block.add_row(kind_unless_wished(wish.blocks, TalkBlock, zone_and_slots));
    talk_room.add_row(kind_unless_wished(wish.rooms, TalkRoom, 0));
    const PricedTalk& priced = talks.emplace_back(PricedTalk{
        index_of(instance.talks()[id].track), wish.slots, weight(TalkOrder) > 0 ? wish.order : 0,
        talk_block.least(talk) + talk_room.least(talk)});
    unavoidable += priced.least;

    PricedTrack& track = tracks[priced.track];
    track.talks.push_back(talk);
    track.slots += priced.slots;
    track.longest_talk = std::max(track.longest_talk, priced.slots);
    track.ordered_talks += priced.order != 0 ? 1 : 0;
    int conflicts = talk_rivals.is_crowded(talk) ? 3 : 0;
    for (const TalkRivals::Entry& rival : talk_rivals.listed(talk)) conflicts |= rival.conflict;
    track.minds_slots = track.minds_slots || priced.order != 0 || of_shared_slot[conflicts] > 0;
  }
}

}  // namespace trackbench::solver::preferences::annealing
