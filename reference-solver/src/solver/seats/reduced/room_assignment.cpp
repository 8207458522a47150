// The Hungarian method, run incrementally. Each room has a dual price, and each session is in a
// room that minimises its cost plus the price, which proves the assignment optimal. When a session
// is replaced, one shortest augmenting path from the arriving session to the vacated room restores
// this condition. A free room counts as occupied by a dummy session that costs nothing in any room.
// Dummies and misplaced sessions could move to every room, so to save arcs they move through a
// single hub node.
#include "solver/seats/reduced/room_assignment.hpp"

#include <algorithm>
#include <functional>

namespace trackbench::solver::seats {

RoomAssignment::Workspace::Workspace(const Instance& instance)
    : distance(instance.rooms().size() + 1), previous(distance.size()) {}

RoomAssignment::RoomAssignment(const Instance& instance, BlockId block,
                               const std::map<int, RoomId>* previous_rooms)
    : instance_(&instance),
      block_(block),
      has_closed_rooms_(instance.open_rooms(block) < instance.rooms().size()),
      previous_rooms_(previous_rooms),
      occupants_(instance.rooms().size(), none),
      prices_(occupants_.size()) {
  for (const Series& series : instance.series()) forbidden_cost_ += series.attendance;
  if (previous_rooms == nullptr) return;
  change_cost_ = forbidden_cost_;
  forbidden_cost_ *= std::ssize(*previous_rooms) + 1;
}

int RoomAssignment::previous_room_of(int series) const {
  if (previous_rooms_ == nullptr) return none;
  const auto previous_room = previous_rooms_->find(series);
  return previous_room == previous_rooms_->end() ? none : index_of(previous_room->second);
}

std::int64_t RoomAssignment::cost_of(int series, int room) const {
  if (series == none) return 0;
  if (!instance_->series()[SeriesId(series)].may_use(RoomId(room)) || !is_open(RoomId(room)))
    return forbidden_cost_;
  return std::max<Seats>(0, instance_->series()[SeriesId(series)].attendance -
                                instance_->rooms()[RoomId(room)].capacity) +
         change_cost(previous_room_of(series), room);
}

std::int64_t RoomAssignment::least_priced_cost(int series) const {
  if (series == none) return 0;
  const Seats attendance = instance_->series()[SeriesId(series)].attendance;
  const auto& rooms = instance_->rooms();
  std::int64_t least = INT64_MAX;
  for (const RoomId room : instance_->rooms_for(SeriesId(series))) {
    if (!is_open(room)) continue;
    least = std::min(
        least, std::max<Seats>(0, attendance - rooms[room].capacity) + prices_[index_of(room)]);
  }
  return least == INT64_MAX ? forbidden_cost_ : least;
}

/// Dijkstra's algorithm on reduced costs, from the arriving series to the vacated room. Once a room
/// is reached, the path continues with the moves of its occupant.
void RoomAssignment::find_paths(int arriving, int vacated, Workspace& workspace) const {
  const auto hub = static_cast<int>(occupants_.size());
  std::vector<std::int64_t>& distances = workspace.distance;
  auto& queue = workspace.queue;
  std::ranges::fill(distances, INT64_MAX);
  workspace.scanned.clear();
  queue.clear();
  const auto relax = [&](int room, std::int64_t distance, int from) {
    ++workspace.steps;
    if (distance >= std::min(distances[room], distances[vacated])) return;
    distances[room] = distance;
    workspace.previous[room] = from;
    // At equal distance a free room is scanned first, since that ends most searches.
    queue.emplace_back(distance, room == hub || occupants_[room] == none ? ~room : room);
    std::ranges::push_heap(queue, std::greater());
  };
  const auto relax_arcs_of = [&](int mover, std::int64_t base, int from) {
    relax(hub, base + (mover == none ? 0 : forbidden_cost_), from);
    if (mover == none) return;
    const int previous_room = previous_room_of(mover);
    const Seats attendance = instance_->series()[SeriesId(mover)].attendance;
    const auto& rooms = instance_->rooms();
    for (const RoomId room : instance_->rooms_for(SeriesId(mover))) {
      if (!is_open(room)) continue;
      const Seats cost = std::max<Seats>(0, attendance - rooms[room].capacity) +
                         change_cost(previous_room, index_of(room));
      relax(index_of(room), base + cost + prices_[index_of(room)], from);
    }
  };
  for (relax_arcs_of(arriving, 0, none); queue.front().first < distances[vacated];) {
    std::ranges::pop_heap(queue, std::greater());
    const std::int64_t distance = queue.back().first;
    const int room = std::max(queue.back().second, ~queue.back().second);
    queue.pop_back();
    if (distance > distances[room]) continue;
    if (room != hub) {
      workspace.scanned.push_back(room);
      relax_arcs_of(occupants_[room], distance - cost_of(occupants_[room], room) - prices_[room],
                    room);
      continue;
    }
    relax(vacated, distance + prices_[vacated], workspace.previous[hub]);
    for (int other = 0; other < hub && distance < distances[vacated]; ++other)
      relax(other, distance + prices_[other], workspace.previous[hub]);
  }
}

void RoomAssignment::assign(int series, int room) {
  const auto count = [&](std::int64_t cost, int sign) {
    if (cost == forbidden_cost_) {
      cost_.misplaced += sign;
    } else {
      cost_.missing_seats += sign * cost;
    }
  };
  count(cost_of(occupants_[room], room), -1);
  count(cost_of(series, room), 1);
  occupants_[room] = series;
}

void RoomAssignment::add_greedily(int series) {
  int best = static_cast<int>(std::ranges::find(occupants_, none) - occupants_.begin());
  for (const RoomId id : instance_->rooms_for(SeriesId(series))) {
    const int room = index_of(id);
    if (occupants_[room] == none && cost_of(series, room) < cost_of(series, best)) best = room;
  }
  assign(series, best);
}

std::int64_t RoomAssignment::replace(int leaving, int arriving, Workspace& workspace) {
  const auto vacated =
      static_cast<int>(std::ranges::find(occupants_, leaving) - occupants_.begin());
  workspace.steps = 0;
  find_paths(arriving, vacated, workspace);
  for (const int room : workspace.scanned)
    prices_[room] += workspace.distance[vacated] - workspace.distance[room];
  // Paths through the hub are priced correctly only if the lowest price is 0.
  if (prices_[vacated] > 0) {
    const std::int64_t lowest = std::ranges::min(prices_);
    for (std::int64_t& price : prices_) price -= lowest;
  }
  for (int room = vacated; room != none; room = workspace.previous[room]) {
    const int from = workspace.previous[room];
    assign(from == none ? arriving : occupants_[from], room);
  }
  return std::ssize(occupants_) + 10 * workspace.steps;
}

}  // namespace trackbench::solver::seats
