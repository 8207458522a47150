#pragma once

#include <vector>

#include "generator/preferences/packing.hpp"

namespace trackbench::generator::preferences {

/// The sizes of a conference, and the room and blocks of each track in the hidden schedule.
struct PackedGrid {
  std::vector<int> block_slots;              ///< The number of slots in each block.
  std::vector<std::vector<int>> talk_slots;  ///< For each track, the length of each talk in slots.
  RoomRuns rooms;
};

/// Chooses the sizes that the settings leave open, and packs the tracks into the rooms. Throws
/// Refusal if they cannot fit.
PackedGrid packed_grid(const SettingValues& values, const RandomStreams& streams);

}  // namespace trackbench::generator::preferences
