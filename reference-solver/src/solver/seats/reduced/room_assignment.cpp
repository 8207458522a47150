#include "solver/seats/reduced/room_assignment.hpp"

#include <algorithm>

namespace trackbench::solver::seats {

RoomAssignment::Workspace::Workspace(const Instance& instance)
    : distance(instance.rooms().size()),
      costs(distance.size()),
      previous(distance.size()),
      settled(distance.size()) {}

RoomAssignment::RoomAssignment(const Instance& instance, BlockId block,
                               const std::map<int, RoomId>* homes)
    : instance_(&instance),
      block_(block),
      has_closed_rooms_(instance.open_rooms(block) < instance.rooms().size()),
      homes_(homes),
      holders_(instance.rooms().size(), none),
      prices_(holders_.size()) {
  for (const Series& series : instance.series()) off_list_cost_ += series.attendance;
  if (homes == nullptr) return;
  eviction_cost_ = off_list_cost_;
  off_list_cost_ *= std::ssize(*homes) + 1;
}

std::int64_t RoomAssignment::eviction_cost(int series, RoomId room) const {
  if (homes_ == nullptr) return 0;
  const auto home = homes_->find(series);
  return home != homes_->end() && home->second != room ? eviction_cost_ : 0;
}

std::int64_t RoomAssignment::cost_of(int series, int room) const {
  if (series == none) return 0;
  if (!instance_->series()[SeriesId(series)].may_use(RoomId(room)) || !is_open(RoomId(room)))
    return off_list_cost_;
  return std::max<Seats>(0, instance_->series()[SeriesId(series)].attendance -
                                instance_->rooms()[RoomId(room)].capacity) +
         eviction_cost(series, RoomId(room));
}

std::int64_t RoomAssignment::rent_of(int series) const {
  if (series == none) return 0;
  const Seats attendance = instance_->series()[SeriesId(series)].attendance;
  const auto& rooms = instance_->rooms();
  std::int64_t rent = INT64_MAX;
  for (const RoomId room : instance_->rooms_for(SeriesId(series))) {
    if (!is_open(room)) continue;
    rent = std::min(
        rent, std::max<Seats>(0, attendance - rooms[room].capacity) + prices_[index_of(room)]);
  }
  return rent == INT64_MAX ? off_list_cost_ : rent;
}

void RoomAssignment::fill_costs(int series, std::vector<std::int64_t>& costs) const {
  std::fill(costs.begin(), costs.end(), series == none ? 0 : off_list_cost_);
  if (series == none) return;
  const Seats attendance = instance_->series()[SeriesId(series)].attendance;
  const auto& rooms = instance_->rooms();
  for (const RoomId room : instance_->rooms_for(SeriesId(series))) {
    if (!is_open(room)) continue;
    costs[index_of(room)] =
        std::max<Seats>(0, attendance - rooms[room].capacity) + eviction_cost(series, room);
  }
}

/// Dijkstra's search from the arriving series to the vacated room. Reaching a room lets its holder
/// move on; a free room is held by a stand-in that costs nothing anywhere.
void RoomAssignment::find_paths(int arriving, int vacated, Workspace& workspace) const {
  const int rooms = static_cast<int>(holders_.size());
  std::fill(workspace.distance.begin(), workspace.distance.end(), INT64_MAX);
  std::fill(workspace.settled.begin(), workspace.settled.end(), 0);
  for (int from = none; from != vacated;) {
    const int mover = from == none ? arriving : holders_[from];
    fill_costs(mover, workspace.costs);
    const std::int64_t base =
        from == none ? 0 : workspace.distance[from] - workspace.costs[from] - prices_[from];
    int nearest = vacated;
    for (int room = 0; room < rooms; ++room) {
      if (workspace.settled[room] != 0) continue;
      const std::int64_t distance = base + workspace.costs[room] + prices_[room];
      if (distance < workspace.distance[room]) {
        workspace.distance[room] = distance;
        workspace.previous[room] = from;
      }
      // All stand-ins are alike, so the first one to move speaks for the others.
      if (mover == none && from != none && holders_[room] == none && room != vacated) {
        workspace.settled[room] = 1;
      } else if (workspace.distance[room] < workspace.distance[nearest]) {
        nearest = room;
      }
    }
    from = workspace.distance[vacated] <= workspace.distance[nearest] ? vacated : nearest;
    workspace.settled[from] = 1;
  }
}

void RoomAssignment::seat(int series, int room) {
  const auto count = [&](std::int64_t cost, int sign) {
    if (cost == off_list_cost_) {
      cost_.misplaced += sign;
    } else {
      cost_.missing_seats += sign * cost;
    }
  };
  count(cost_of(holders_[room], room), -1);
  count(cost_of(series, room), 1);
  holders_[room] = series;
}

void RoomAssignment::replace(int leaving, int arriving, Workspace& workspace) {
  const int vacated =
      static_cast<int>(std::find(holders_.begin(), holders_.end(), leaving) - holders_.begin());
  find_paths(arriving, vacated, workspace);
  std::int64_t lowest = INT64_MAX;
  for (std::size_t room = 0; room < prices_.size(); ++room) {
    if (workspace.settled[room] != 0) {
      prices_[room] += workspace.distance[vacated] - workspace.distance[room];
    }
    lowest = std::min(lowest, prices_[room]);
  }
  for (std::int64_t& price : prices_) price -= lowest;
  for (int room = vacated; room != none; room = workspace.previous[room]) {
    const int from = workspace.previous[room];
    seat(from == none ? arriving : holders_[from], room);
  }
}

}  // namespace trackbench::solver::seats
