#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include <trackbench/instance.hpp>

#include "solver/search/tables.hpp"

namespace trackbench::solver::seats {

/// The best rooms for the series of one block under room lists, kept optimal by one step of the
/// Hungarian method for each change. It first minimises the series in a room that is closed or off
/// their list.
class RoomAssignment {
 public:
  struct Cost {
    Seats missing_seats = 0;
    int misplaced = 0;
    bool operator==(const Cost&) const = default;
  };

  /// Scratch space that all blocks can share.
  struct Workspace {
    explicit Workspace(const Instance& instance);
    /// By room, and then for *anywhere*, through which a series reaches the rooms off its list, and
    /// a
    /// free room's stand-in all rooms.
    std::vector<std::int64_t> distance;
    std::vector<int> previous;
    std::vector<int> settled;
    std::vector<std::pair<std::int64_t, int>> queue;
    std::int64_t steps = 0;
  };

  /// With `homes`, it keeps the most series in theirs, at any cost in seats. Its cost then mixes
  /// both.
  RoomAssignment(const Instance& instance, BlockId block,
                 const std::map<int, RoomId>* homes = nullptr);

  /// Either series may be `none`, for a free room. The leaving one must be in the block.
  /// Returns the work, in the steps of a WorkBudget.
  std::int64_t replace(int leaving, int arriving, Workspace& workspace);
  /// Gives it the best free room, and moves nobody. The assignment is then no longer optimal.
  void add_greedily(int series);

  /// The least that the series, or `none`, would pay for a room on its list: missing seats and
  /// price. A replacement that misplaces nobody adds at least the arriving rent less the leaving
  /// one.
  std::int64_t least_priced_cost(int series) const;

  const std::vector<int>& series_in_rooms() const {
    return holders_;
  }  ///< The series in each room.
  Cost cost() const { return cost_; }

 private:
  bool is_open(RoomId room) const { return !has_closed_rooms_ || instance_->is_open(room, block_); }
  std::int64_t cost_of(int series, int room) const;
  int home_of(int series) const;
  std::int64_t eviction_cost(int home, int room) const {
    return home == none || home == room ? 0 : eviction_cost_;
  }

  void find_paths(int arriving, int vacated, Workspace& workspace) const;
  void seat(int series, int room);

  const Instance* instance_;
  BlockId block_;
  bool has_closed_rooms_;
  const std::map<int, RoomId>* homes_;
  std::int64_t eviction_cost_ = 0;
  std::int64_t off_list_cost_ = 1;  ///< More than all missing seats of a block.
  std::vector<int> holders_;
  std::vector<std::int64_t> prices_;
  Cost cost_;
};

}  // namespace trackbench::solver::seats
