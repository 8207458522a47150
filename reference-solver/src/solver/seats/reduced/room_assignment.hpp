#pragma once

#include <cstdint>
#include <map>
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
    std::vector<std::int64_t> distance;
    std::vector<std::int64_t> costs;
    std::vector<int> previous;
    std::vector<char> settled;
  };

  /// With `homes`, it keeps the most series in theirs, at any cost in seats. Its cost then mixes
  /// both.
  RoomAssignment(const Instance& instance, BlockId block,
                 const std::map<int, RoomId>* homes = nullptr);

  /// Either series may be `none`, for a free room. The leaving one must be in the block.
  void replace(int leaving, int arriving, Workspace& workspace);

  /// The least that the series, or `none`, would pay for a room on its list: missing seats and
  /// price. A replacement that misplaces nobody adds at least the arriving rent less the leaving
  /// one.
  std::int64_t rent_of(int series) const;

  int series_in(int room) const { return holders_[room]; }
  Cost cost() const { return cost_; }

 private:
  bool is_open(RoomId room) const { return !has_closed_rooms_ || instance_->is_open(room, block_); }
  std::int64_t cost_of(int series, int room) const;
  std::int64_t eviction_cost(int series, RoomId room) const;
  void fill_costs(int series, std::vector<std::int64_t>& costs) const;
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
