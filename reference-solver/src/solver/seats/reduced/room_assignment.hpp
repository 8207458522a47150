#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include <trackbench/instance.hpp>

#include "solver/search/tables.hpp"

namespace trackbench::solver::seats {

/// An optimal assignment of rooms to the sessions of one block, for instances with room lists. A
/// session is named by its series. The first goal is the fewest *misplaced* sessions, whose room is
/// closed or not on their list. The second is the fewest missing seats.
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
    /// The arrays of Dijkstra's algorithm. They have an entry for each room, and a last one for the
    /// hub node (see room_assignment.cpp).
    std::vector<std::int64_t> distance;
    std::vector<int> previous;
    std::vector<int> scanned;
    std::vector<std::pair<std::int64_t, int>> queue;
    std::int64_t steps = 0;
  };

  /// `previous_rooms` maps series to rooms. If it is given, keeping as many series as possible in
  /// those rooms takes priority over missing seats, and `cost` includes the charges for changes.
  RoomAssignment(const Instance& instance, BlockId block,
                 const std::map<int, RoomId>* previous_rooms = nullptr);

  /// Replaces one series of the block by another, and restores optimality. Pass `none` as `leaving`
  /// to only add a series, or as `arriving` to only remove one. Returns the work done, in the steps
  /// of a WorkBudget.
  std::int64_t replace(int leaving, int arriving, Workspace& workspace);
  /// Gives the series the best free room, and moves no other. The assignment may then not be
  /// optimal.
  void add_greedily(int series);

  /// The minimum, over the rooms that the series may use, of its missing seats plus the room's dual
  /// price; 0 for `none`. A replacement that misplaces no session raises the cost by at least this
  /// value for the arriving series minus this value for the leaving series.
  std::int64_t least_priced_cost(int series) const;

  const std::vector<int>& series_in_rooms() const { return occupants_; }
  Cost cost() const { return cost_; }

 private:
  bool is_open(RoomId room) const { return !has_closed_rooms_ || instance_->is_open(room, block_); }
  std::int64_t cost_of(int series, int room) const;
  int previous_room_of(int series) const;
  std::int64_t change_cost(int previous_room, int room) const {
    return previous_room == none || previous_room == room ? 0 : change_cost_;
  }

  void find_paths(int arriving, int vacated, Workspace& workspace) const;
  void assign(int series, int room);

  const Instance* instance_;
  BlockId block_;
  bool has_closed_rooms_;
  const std::map<int, RoomId>* previous_rooms_;
  std::int64_t change_cost_ = 0;
  /// The cost of a misplaced session. It exceeds all other costs of a block together.
  std::int64_t forbidden_cost_ = 1;
  std::vector<int> occupants_;
  std::vector<std::int64_t> prices_;  ///< The dual price of each room.
  Cost cost_;
};

}  // namespace trackbench::solver::seats
