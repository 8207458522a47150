#pragma once

#include <map>
#include <optional>
#include <vector>

#include "generator/streams.hpp"

namespace trackbench::generator::preferences {

/// Maps a length in slots to the number of talks of that length, with the longest first.
using TalkLengths = std::map<int, int, std::greater<>>;

/// A run: sessions of one track in consecutive blocks of one room.
struct TrackRun {
  int track = 0;
  int first_block = 0;
  std::vector<std::vector<int>> sessions;  ///< For each session, the lengths of its talks.

  int end_block() const { return first_block + static_cast<int>(sessions.size()); }
};

/// For each room, the runs that it hosts.
using RoomRuns = std::vector<std::vector<TrackRun>>;

/// Whether greedy packing fits these talks into one room that is free in all blocks.
bool fits_one_room(TalkLengths talks, const std::vector<int>& block_slots);

/// Packs each track as one run. A track is split into several runs only if it is too long for an
/// empty room or, with `may_split`, for the room with the most blocks left. Returns nothing if the
/// rooms do not suffice.
std::optional<RoomRuns> pack_tracks(const std::vector<TalkLengths>& tracks,
                                    const std::vector<int>& block_slots, int rooms, bool may_split);

/// Shuffles rooms, runs and sessions to hide the order of packing. Each run stays in consecutive
/// blocks of one room.
void shuffle_runs(RoomRuns& rooms, const std::vector<int>& block_slots, RandomStream stream);

}  // namespace trackbench::generator::preferences
