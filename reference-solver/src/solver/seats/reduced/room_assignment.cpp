#include "solver/seats/reduced/room_assignment.hpp"

#include <algorithm>
#include <functional>

namespace trackbench::solver::seats {

RoomAssignment::Workspace::Workspace(const Instance& instance)
    : distance(instance.rooms().size() + 1), previous(distance.size()) {}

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

int RoomAssignment::home_of(int series) const {
  if (homes_ == nullptr) return none;
  const auto home = homes_->find(series);
  return home == homes_->end() ? none : index_of(home->second);
}

std::int64_t RoomAssignment::cost_of(int series, int room) const {
  if (series == none) return 0;
  if (!instance_->series()[SeriesId(series)].may_use(RoomId(room)) || !is_open(RoomId(room)))
    return off_list_cost_;
  return std::max<Seats>(0, instance_->series()[SeriesId(series)].attendance -
                                instance_->rooms()[RoomId(room)].capacity) +
         eviction_cost(home_of(series), room);
}

std::int64_t RoomAssignment::least_priced_cost(int series) const {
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

/// Dijkstra's search from the arriving series to the vacated room. Reaching a room lets its holder
/// move on; a free room is held by a stand-in that costs nothing anywhere.
void RoomAssignment::find_paths(int arriving, int vacated, Workspace& workspace) const {
  const auto anywhere = static_cast<int>(holders_.size());
  std::vector<std::int64_t>& distances = workspace.distance;
  auto& queue = workspace.queue;
  std::ranges::fill(distances, INT64_MAX);
  workspace.settled.clear();
  queue.clear();
  const auto reach = [&](int room, std::int64_t distance, int from) {
    ++workspace.steps;
    if (distance >= std::min(distances[room], distances[vacated])) return;
    distances[room] = distance;
    workspace.previous[room] = from;
    // Among equals a free room comes first, since it ends most searches.
    queue.emplace_back(distance, room == anywhere || holders_[room] == none ? ~room : room);
    std::ranges::push_heap(queue, std::greater());
  };
  const auto move_on = [&](int mover, std::int64_t base, int from) {
    reach(anywhere, base + (mover == none ? 0 : off_list_cost_), from);
    if (mover == none) return;
    const int home = home_of(mover);
    const Seats attendance = instance_->series()[SeriesId(mover)].attendance;
    const auto& rooms = instance_->rooms();
    for (const RoomId room : instance_->rooms_for(SeriesId(mover))) {
      if (!is_open(room)) continue;
      const Seats cost = std::max<Seats>(0, attendance - rooms[room].capacity) +
                         eviction_cost(home, index_of(room));
      reach(index_of(room), base + cost + prices_[index_of(room)], from);
    }
  };
  for (move_on(arriving, 0, none); queue.front().first < distances[vacated];) {
    std::ranges::pop_heap(queue, std::greater());
    const std::int64_t distance = queue.back().first;
    const int room = std::max(queue.back().second, ~queue.back().second);
    queue.pop_back();
    if (distance > distances[room]) continue;
    if (room != anywhere) {
      workspace.settled.push_back(room);
      move_on(holders_[room], distance - cost_of(holders_[room], room) - prices_[room], room);
      continue;
    }
    reach(vacated, distance + prices_[vacated], workspace.previous[anywhere]);
    for (int other = 0; other < anywhere && distance < distances[vacated]; ++other)
      reach(other, distance + prices_[other], workspace.previous[anywhere]);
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

void RoomAssignment::add_greedily(int series) {
  int best = static_cast<int>(std::ranges::find(holders_, none) - holders_.begin());
  for (const RoomId id : instance_->rooms_for(SeriesId(series))) {
    const int room = index_of(id);
    if (holders_[room] == none && cost_of(series, room) < cost_of(series, best)) best = room;
  }
  seat(series, best);
}

std::int64_t RoomAssignment::replace(int leaving, int arriving, Workspace& workspace) {
  const auto vacated = static_cast<int>(std::ranges::find(holders_, leaving) - holders_.begin());
  workspace.steps = 0;
  find_paths(arriving, vacated, workspace);
  for (const int room : workspace.settled)
    prices_[room] += workspace.distance[vacated] - workspace.distance[room];
  // The way through anywhere needs the lowest price to be 0.
  if (prices_[vacated] > 0) {
    const std::int64_t lowest = std::ranges::min(prices_);
    for (std::int64_t& price : prices_) price -= lowest;
  }
  for (int room = vacated; room != none; room = workspace.previous[room]) {
    const int from = workspace.previous[room];
    seat(from == none ? arriving : holders_[from], room);
  }
  return std::ssize(holders_) + 10 * workspace.steps;
}

}  // namespace trackbench::solver::seats
