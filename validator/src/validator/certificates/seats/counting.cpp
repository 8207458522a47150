// Proofs of infeasibility by counting. Each function compares something that every valid schedule
// needs with an upper bound on what is available, and describes the shortage if there is one.
#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "schema/wording.hpp"
#include "validator/certificates/seats/evidence.hpp"

namespace trackbench::validator::seats {
namespace {

using Reason = std::optional<std::string>;

/// The blocks in which the track could have any of its sessions.
std::vector<BlockId> blocks_of_track(const Instance& instance, TrackId track) {
  std::set<BlockId> blocks;
  for (const SeriesId series : instance.series_of(track)) {
    if (instance.series()[series].sessions == 0) continue;
    for (const BlockId block : eligible_blocks(instance, series)) blocks.insert(block);
  }
  return {blocks.begin(), blocks.end()};
}

/// The blocks among these that could hold all of the track's nominees.
std::vector<BlockId> nominee_blocks(const Instance& instance, TrackId track,
                                    std::vector<BlockId> blocks) {
  const auto nominees = instance.nominees_of(track);
  std::erase_if(blocks, [&](BlockId block) { return !fits_block(instance, nominees, block); });
  return blocks;
}

Reason count_within_track(const Instance& instance, TrackId track) {
  const schema::Wording say(instance);
  const int sessions = instance.session_count(track);
  const auto talks = instance.talks_of(track);
  if (std::ssize(talks) > static_cast<std::int64_t>(sessions) * instance.max_slots()) {
    return fmt::format("{} has {} for {} of at most {}", say(track),
                       counted(std::ssize(talks), "talk"), counted(sessions, "session"),
                       counted(instance.max_slots(), "slot"));
  }
  const std::vector<BlockId> blocks = blocks_of_track(instance, track);
  if (std::ssize(blocks) < sessions) {
    return fmt::format("{} needs {}, but can be held in {}", say(track),
                       counted(sessions, "session"), counted(std::ssize(blocks), "block"));
  }
  std::vector<std::int64_t> slots;
  slots.reserve(blocks.size());
  for (const BlockId block : blocks) slots.push_back(instance.slots(block));
  std::sort(slots.begin(), slots.end(), std::greater<>());
  const auto available = std::accumulate(slots.begin(), slots.begin() + sessions, std::int64_t{0});
  if (available < std::ssize(talks)) {
    return fmt::format("{} has {}, but its longest possible sessions hold {}", say(track),
                       counted(std::ssize(talks), "talk"), available);
  }
  if (!instance.nominees_of(track).empty() && nominee_blocks(instance, track, blocks).empty()) {
    return fmt::format("no block holds the nominees of {} with a chair and an organizer",
                       say(track));
  }
  return std::nullopt;
}

Reason count_within_series(const Instance& instance, SeriesId id) {
  const Series& series = instance.series()[id];
  const auto blocks = std::ssize(eligible_blocks(instance, id));
  if (blocks >= series.sessions) return std::nullopt;
  const std::string name = schema::Wording(instance)(series);
  if (series.listed) return name + " can be held in no block";
  return fmt::format("{} needs {}, but those can be held in {}", name,
                     counted(series.sessions, "plain session"), counted(blocks, "block"));
}

/// A block holds no more sessions than it has series, open rooms, chairs or organizers for.
Reason count_sessions(const Instance& instance) {
  struct Supply {
    std::size_t series = 0;
    std::set<PersonId> chairs;
    std::set<PersonId> organizers;
    std::set<RoomId> rooms;
    bool any_room = false;
  };
  Table<BlockId, Supply> supplies(instance.blocks().size());
  for (const SeriesId id : instance.series().ids()) {
    const Series& series = instance.series()[id];
    if (series.sessions == 0) continue;
    for (const BlockId block : eligible_blocks(instance, id)) {
      Supply& supply = supplies[block];
      ++supply.series;
      supply.any_room = supply.any_room || series.rooms.empty();
      for (const RoomId room : series.rooms) {
        if (instance.is_open(room, block)) supply.rooms.insert(room);
      }
      for (const PersonId chair : series.chairs) {
        if (instance.is_available(chair, block)) supply.chairs.insert(chair);
      }
      for (const PersonId organizer : series.organizers) {
        if (instance.is_available(organizer, block)) supply.organizers.insert(organizer);
      }
    }
  }
  std::int64_t available = 0;
  for (const BlockId block : supplies.ids()) {
    const Supply& supply = supplies[block];
    const std::size_t rooms = supply.any_room ? instance.open_rooms(block) : supply.rooms.size();
    available += static_cast<std::int64_t>(
        std::min({supply.series, rooms, supply.chairs.size(), supply.organizers.size()}));
  }
  if (available >= instance.session_count()) return std::nullopt;
  return fmt::format("the tracks need {}, but rooms, chairs and organizers suffice for {}",
                     counted(instance.session_count(), "session"), available);
}

Reason count_best_paper_sessions(const Instance& instance) {
  if (!instance.best_paper_cap()) return std::nullopt;
  std::int64_t needed = 0;
  Table<BlockId, int> candidates(instance.blocks().size());
  for (const TrackId track : instance.tracks().ids()) {
    if (instance.nominees_of(track).empty() || !is_first_track_of_its_sessions(instance, track))
      continue;
    ++needed;
    for (const BlockId block : nominee_blocks(instance, track, blocks_of_track(instance, track))) {
      ++candidates[block];
    }
  }
  std::int64_t available = 0;
  for (const int count : candidates) available += std::min(count, *instance.best_paper_cap());
  if (available >= needed) return std::nullopt;
  return fmt::format("{} with nominees must be held, but the cap allows {}",
                     counted(needed, "session"), available);
}

/// A presenter can give at most one talk in each slot of a block, and so can a room.
Reason count_talks(const Instance& instance) {
  const schema::Wording say(instance);
  std::map<PersonId, std::int64_t> talks_by_presenter;
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId presenter : instance.presenters_of(talk)) ++talks_by_presenter[presenter];
  }
  for (const auto& [presenter, talks] : talks_by_presenter) {
    std::int64_t slots = 0;
    for (const BlockId block : instance.blocks().ids()) {
      if (instance.is_available(presenter, block)) slots += instance.slots(block);
    }
    if (slots < talks) {
      return fmt::format("{} has {}, but is available for {}", say(presenter),
                         counted(talks, "talk"), counted(slots, "slot"));
    }
  }
  std::int64_t slots = 0;
  for (const BlockId block : instance.blocks().ids()) {
    slots += static_cast<std::int64_t>(instance.slots(block)) * instance.open_rooms(block);
  }
  if (slots >= instance.talks().size()) return std::nullopt;
  return fmt::format("there are {} for {} in all rooms and blocks",
                     counted(instance.talks().size(), "talk"), counted(slots, "slot"));
}

}  // namespace

std::optional<std::string> refute_by_counting(const Instance& instance) {
  for (const TrackId track : instance.tracks().ids()) {
    if (Reason reason = count_within_track(instance, track)) return reason;
  }
  for (const SeriesId series : instance.series().ids()) {
    if (Reason reason = count_within_series(instance, series)) return reason;
  }
  if (Reason reason = count_talks(instance)) return reason;
  if (Reason reason = count_sessions(instance)) return reason;
  return count_best_paper_sessions(instance);
}

}  // namespace trackbench::validator::seats
