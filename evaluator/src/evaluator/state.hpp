#pragma once

#include <array>
#include <set>
#include <tuple>
#include <vector>

#include <trackbench/instance.hpp>

namespace trackbench::evaluator {

constexpr int none = -1;

struct PlacedTalk {
  TalkId talk;
  int slot;  ///< Its first slot.
  bool operator==(const PlacedTalk&) const = default;
};

/// A session of the schedule, or a free session number.
struct SessionState {
  bool is_open = false;
  SeriesId series{};
  TrackId track{};
  BlockId block{};
  RoomId room{};
  int chair = none;
  int organizer = none;
  std::vector<PlacedTalk> talks;  ///< By rising slot, without overlaps.

  /// All that the costs and rules of a talk in this session depend on.
  auto placement() const { return std::tie(is_open, series, block, room); }
};

struct TalkState {
  TrackId track{};
  int length = 1;  ///< In slots.
  int session = none;
  int slot = 0;
  BlockId block{};
};

/// The schedule that an Evaluator holds.
struct ScheduleState {
  std::vector<SessionState> sessions;  ///< By number.
  std::set<int> closed;                ///< The numbers of the sessions that are not open.
  Table<TalkId, TalkState> talks;
  Table<BlockId, int> slots;

  int next_session() const {
    return closed.empty() ? static_cast<int>(sessions.size()) : *closed.begin();
  }
};

/// New contents for the sessions that a move changes. No move changes more than two.
struct Edit {
  int size = 0;
  std::array<int, 2> numbers{};
  std::array<SessionState, 2> sessions;
};

}  // namespace trackbench::evaluator
