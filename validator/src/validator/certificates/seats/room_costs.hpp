#pragma once

#include <vector>

#include <trackbench/instance.hpp>

namespace trackbench::validator::seats {

/// Finds the cheapest open room for a session, where a room costs its missing seats plus the price
/// of the cell.
class RoomCosts {
 public:
  using CellPrices = Table<BlockId, Table<RoomId, Objective>>;

  /// A missing seat costs `seat_price`.
  RoomCosts(const Instance& instance, CellPrices prices, Objective seat_price);

  /// The series must have an open room in the block.
  Objective least(SeriesId series, BlockId block) const;

 private:
  static constexpr Objective no_room = INT64_MAX / 2;

  const Instance& instance_;
  CellPrices prices_;
  Objective seat_price_;
  std::vector<RoomId> smallest_first_;
  /// By block and position k in `smallest_first_`: the least price among the rooms from k on, and
  /// the least price minus `seat_price_` × capacity among the rooms before k.
  Table<BlockId, std::vector<Objective>> among_larger_;
  Table<BlockId, std::vector<Objective>> among_smaller_;
};

}  // namespace trackbench::validator::seats
