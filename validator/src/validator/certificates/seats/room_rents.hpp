#pragma once

#include <vector>

#include <trackbench/instance.hpp>

namespace trackbench::validator::seats {

/// The least that a session pays for an open room: the seats that it misses, and the cell's price.
class RoomRents {
 public:
  using CellPrices = Table<BlockId, Table<RoomId, Objective>>;

  /// A missing seat costs `seat_price`.
  RoomRents(const Instance& instance, CellPrices prices, Objective seat_price);

  /// The series must have an open room in the block.
  Objective least(SeriesId series, BlockId block) const;

 private:
  static constexpr Objective no_room = INT64_MAX / 2;

  const Instance& instance_;
  CellPrices prices_;
  Objective seat_price_;
  std::vector<RoomId> smallest_first_;
  /// By a place in that order: the least price from there on, and the least price less seats
  /// before.
  Table<BlockId, std::vector<Objective>> among_larger_;
  Table<BlockId, std::vector<Objective>> among_smaller_;
};

}  // namespace trackbench::validator::seats
