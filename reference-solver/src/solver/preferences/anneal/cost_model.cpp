// Translates a `preferences` instance into the annealer's cost tables.
#include "solver/preferences/anneal/cost_model.hpp"

#include <algorithm>

#include "solver/preferences/costs.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

/// The penalty that a sorted list gives to the id, or 0.
template <typename Id>
Objective entry_for(const Penalties<Id>& list, Id id) {
  const auto found = std::lower_bound(list.begin(), list.end(), id,
                                      [](const Penalty<Id>& a, Id b) { return a.id < b; });
  return found == list.end() || found->id != id ? 0 : found->penalty;
}

/// To bound memory, a huge grid is cut down to its first rooms and those that the start schedule
/// uses. At least one room per talk remains, so a feasible instance stays feasible.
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

CostModel::CostModel(const Instance& its_instance, const std::optional<Schedule>& start)
    : instance(its_instance),
      weights(instance.preferences().weights),
      room_ids(rooms_to_search(instance, start)),
      blocks(instance.blocks().size()),
      rooms(static_cast<int>(room_ids.size())),
      tracks(instance.tracks().size()),
      track_block(blocks,
                  [this](int track, int block) {
                    const auto& preferences =
                        instance.preferences().tracks[static_cast<TrackId>(track)];
                    return weight(PreferenceTerm::TrackBlock) *
                           entry_for(preferences.blocks, static_cast<BlockId>(block));
                  }),
      track_room(
          rooms,
          [this](int track, int room) {
            const auto& preferences = instance.preferences().tracks[static_cast<TrackId>(track)];
            return weight(PreferenceTerm::TrackRoom) * entry_for(preferences.rooms, room_ids[room]);
          }),
      talk_block(blocks,
                 [this](int talk, int block) {
                   return talk_block_cost(instance, TalkId(talk), BlockId(block));
                 }),
      talk_room(rooms,
                [this](int talk, int room) {
                  return talk_room_cost(instance, TalkId(talk), room_ids[room]);
                }),
      talk_conflicts(instance),
      track_conflicts(instance) {
  using enum PreferenceTerm;
  const Preferences& preferences = instance.preferences();
  for (const BlockId block : instance.blocks().ids()) {
    for (int room = 0; room < rooms; ++room) {
      cells.push_back(
          {index_of(block), room, instance.slots(block),
           weight(BlockRoom) * entry_for(preferences.blocks[block].rooms, room_ids[room])});
    }
  }
  for (const int causes : {1, 2, 3}) {
    const int presenters = (causes & TalkConflicts::through_presenters) != 0 ? 1 : 0;
    const int attendees = (causes & TalkConflicts::through_attendees) != 0 ? 1 : 0;
    shared_block_cost[causes] =
        presenters * weight(PresenterBlock) + attendees * weight(AttendeeBlock);
    shared_slot_cost[causes] =
        presenters * weight(PresenterSlot) + attendees * weight(AttendeeSlot);
  }

  // Tracks or talks that list no penalties of their own can share a row of the table.
  const auto kind_if_unpenalised = [&](const auto& list, PreferenceTerm term, std::int64_t kind) {
    return list.empty() || weight(term) == 0 ? std::optional(kind) : std::nullopt;
  };
  for (const TrackPreferences& track : preferences.tracks) {
    track_block.add_row(kind_if_unpenalised(track.blocks, TrackBlock, 0));
    track_room.add_row(kind_if_unpenalised(track.rooms, TrackRoom, 0));
  }
  for (const TalkId id : instance.talks().ids()) {
    const TalkPreferences& requests = preferences.talks[id];
    const int talk = index_of(id);
    const std::int64_t zone_and_slots = requests.zone * (std::int64_t{1} << 32) + requests.slots;
    talk_block.add_row(kind_if_unpenalised(requests.blocks, TalkBlock, zone_and_slots));
    talk_room.add_row(kind_if_unpenalised(requests.rooms, TalkRoom, 0));
    const TalkData& data =
        talks.emplace_back(TalkData{index_of(instance.talks()[id].track), requests.slots,
                                    weight(TalkOrder) > 0 ? requests.order : 0,
                                    talk_block.least(talk) + talk_room.least(talk)});
    unavoidable += data.least;

    TrackData& track = tracks[data.track];
    track.talks.push_back(talk);
    track.slots += data.slots;
    track.longest_talk = std::max(track.longest_talk, data.slots);
    track.ordered_talks += data.order != 0 ? 1 : 0;
    int causes = talk_conflicts.is_dense(talk) ? 3 : 0;
    for (const TalkConflicts::Entry& entry : talk_conflicts.listed(talk)) causes |= entry.causes;
    track.slots_matter = track.slots_matter || data.order != 0 || shared_slot_cost[causes] > 0;
  }
}

}  // namespace trackbench::solver::preferences::annealing
