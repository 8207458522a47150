// Without a room list, a session's cheapest room is found by binary search. Among the rooms that
// are large enough only the price matters, and among the smaller rooms the price minus `seat_price`
// × capacity. Both minima are tabulated for every position in the order of capacity.
#include "validator/certificates/seats/room_costs.hpp"

#include <algorithm>
#include <utility>

namespace trackbench::validator::seats {

RoomCosts::RoomCosts(const Instance& instance, CellPrices prices, Objective seat_price)
    : instance_(instance), prices_(std::move(prices)), seat_price_(seat_price) {
  const auto capacity = [&](RoomId room) { return instance.rooms()[room].capacity; };
  for (const RoomId room : instance.rooms().ids()) smallest_first_.push_back(room);
  std::ranges::sort(smallest_first_, {}, capacity);
  const std::size_t rooms = smallest_first_.size();
  for (const BlockId block : instance.blocks().ids()) {
    const auto price = [&](RoomId room, Objective for_a_seat) {
      return instance.is_open(room, block) ? prices_[block][room] - for_a_seat * capacity(room)
                                           : no_room;
    };
    std::vector<Objective> larger(rooms + 1, no_room);
    std::vector<Objective> smaller(rooms + 1, no_room);
    for (std::size_t place = rooms; place > 0; --place)
      larger[place - 1] = std::min(larger[place], price(smallest_first_[place - 1], 0));
    for (std::size_t place = 0; place < rooms; ++place)
      smaller[place + 1] = std::min(smaller[place], price(smallest_first_[place], seat_price));
    among_larger_.add(std::move(larger));
    among_smaller_.add(std::move(smaller));
  }
}

Objective RoomCosts::least(SeriesId series, BlockId block) const {
  const Series& row = instance_.series()[series];
  const auto missing = [&](RoomId room) {
    return std::max<Seats>(0, row.attendance - instance_.rooms()[room].capacity);
  };
  if (row.rooms.empty()) {
    const auto too_small = std::ranges::partition_point(
                               smallest_first_, [&](RoomId room) { return missing(room) > 0; }) -
                           smallest_first_.begin();
    return std::min(among_larger_[block][too_small],
                    among_smaller_[block][too_small] + seat_price_ * row.attendance);
  }
  Objective least = no_room;
  for (const RoomId room : row.rooms) {
    if (instance_.is_open(room, block))
      least = std::min(least, seat_price_ * missing(room) + prices_[block][room]);
  }
  return least;
}

}  // namespace trackbench::validator::seats
