#pragma once

#include <optional>
#include <string>

#include <trackbench/solver.hpp>

namespace trackbench::solver::preferences {

/// Where each talk is in the start, and what it costs to have it elsewhere.
struct ChangeCosts {
  struct Place {
    BlockId block{};
    RoomId room{};
    int slot = 0;
    std::string withdrawn_room;  ///< If not empty, it replaces `room`.
  };

  /// If the schedule has a talk twice, its first place counts.
  static Table<TalkId, std::optional<Place>> places_in(
      const Instance& instance, const Schedule& schedule,
      const std::map<std::size_t, std::string>& withdrawn_rooms = {});

  /// The cost of a talk that stays in its block, for another room and for another slot.
  Objective other_change() const { return (move - 1) / 10 + 1; }
  Objective cost_of(const ScheduleChanges& changes) const {
    return move * changes.moved_talks + other_change() * changes.other_changes;
  }
  ScheduleChanges changes_to(const Instance& instance, const Schedule& schedule) const;

  Table<TalkId, std::optional<Place>> places;
  Objective move = 1;  ///< The cost of a talk in another block.
};

}  // namespace trackbench::solver::preferences
