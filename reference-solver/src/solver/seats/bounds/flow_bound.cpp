// Sessions flow from their series, once through each of its holdable blocks, into that block's
// rooms. A block's rooms hang on a ladder of the distinct capacities: a step up is free, and a step
// down costs the seats that it loses. A series with a room list goes straight to its rooms instead.
//
// A large network gets a head start: each cell costs the price that the seating bound puts on it,
// and stand-ins fill the cells that no session takes, so that those prices change no choice. The
// flow then has only to find what lies above that bound.
#include <algorithm>

#include "solver/seats/bounds/bounds.hpp"
#include "solver/seats/bounds/min_cost_flow.hpp"

namespace trackbench::solver::seats {
namespace {

class SeatNetwork {
 public:
  SeatNetwork(const ReducedProblem& problem, bool has_head_start)
      : problem_(problem), instance_(problem.instance), level_prices_(problem.level_count()) {
    for (const Room& room : instance_.rooms()) rungs_.push_back(room.capacity);
    std::sort(rungs_.begin(), rungs_.end());
    rungs_.erase(std::unique(rungs_.begin(), rungs_.end()), rungs_.end());
    first_series_ = flow_.add_nodes(problem.series_count);
    first_rung_ = flow_.add_nodes(problem.blocks * rung_count());
    first_cell_ = flow_.add_nodes(problem.blocks * problem.rooms);
    if (has_head_start) add_head_start();
    for (int block = 0; block < problem.blocks; ++block) add_block(block);
    for (int series = 0; series < problem.series_count; ++series) add_series(series);
  }

  std::optional<FlowBound> solve(const std::function<bool()>& stop, std::int64_t most_visits) {
    if (!flow_.solve(stop, most_visits)) return std::nullopt;
    FlowBound bound{flow_.cost() - head_start_cost_};
    if (flow_.flow() < problem_.session_count() + stand_ins_) {
      bound.crowded_tracks = tracks_of_series(
          problem_, [&](int series) { return flow_.is_reachable(first_series_ + series); });
      return bound;
    }
    // The cell of a stand-in costs nothing.
    const Seats free = flow_.potential(stand_ins_ > 0 ? stand_in_node_ : MinCostFlow::sink);
    for (const BlockId block : instance_.blocks().ids()) {
      for (const RoomId room : instance_.rooms().ids()) {
        const Seats price = free - flow_.potential(cell(index_of(block), room));
        if (price > 0 && instance_.is_open(room, block))
          bound.prices.push_back({room, block, price});
      }
    }
    return bound;
  }

 private:
  int rung_count() const { return static_cast<int>(rungs_.size()); }
  int rung(int block, int step) const { return first_rung_ + block * rung_count() + step; }
  int cell(int block, RoomId room) const {
    return first_cell_ + block * problem_.rooms + index_of(room);
  }
  int step_reaching(Seats seats) const {
    return static_cast<int>(std::lower_bound(rungs_.begin(), rungs_.end(), seats) - rungs_.begin());
  }

  /// At this price of a room, it is as good as any other for a session that needs just its seats.
  int price_at(Seats seats) const {
    return level_prices_[std::ranges::lower_bound(problem_.level_seats, seats) -
                         problem_.level_seats.begin()];
  }

  void add_head_start() {
    const std::vector<std::int64_t> lacking = room_shortage_by_level(problem_);
    for (int level = 1; level < problem_.level_count(); ++level) {
      const auto width =
          static_cast<int>(problem_.level_seats[level] - problem_.level_seats[level - 1]);
      level_prices_[level] = level_prices_[level - 1] + (lacking[level] > 0 ? width : 0);
    }
    stand_ins_ = static_cast<int>(problem_.cells_reaching(0)) - problem_.session_count();
    stand_in_node_ = flow_.add_nodes(1);
    add_supply(stand_in_node_, stand_ins_, 0);
  }

  /// Its cheapest paths start out as long as all others.
  void add_supply(int node, int sessions, Seats attendance) {
    const int cost = level_prices_.back() - price_at(attendance);
    flow_.add_arc(MinCostFlow::source, node, sessions, cost);
    head_start_cost_ += Seats{sessions} * cost;
  }

  void add_block(int block) {
    // More than can ever flow, so that these arcs never need a price.
    const int plenty = problem_.rooms + 1;
    for (int step = 1; step < rung_count(); ++step) {
      flow_.add_arc(rung(block, step - 1), rung(block, step), plenty, 0);
      flow_.add_arc(rung(block, step), rung(block, step - 1), plenty,
                    static_cast<int>(rungs_[step] - rungs_[step - 1]));
    }
    for (const RoomId room : instance_.rooms().ids()) {
      const int step = step_reaching(instance_.rooms()[room].capacity);
      flow_.add_arc(rung(block, step), cell(block, room), plenty, 0);
      if (!instance_.is_open(room, BlockId(block))) continue;
      const int price = price_at(instance_.rooms()[room].capacity);
      flow_.add_arc(cell(block, room), MinCostFlow::sink, 1, price);
      head_start_cost_ += price;
      if (stand_ins_ > 0) flow_.add_arc(stand_in_node_, cell(block, room), 2, 0);
    }
  }

  void add_series(int series) {
    const Seats attendance = problem_.series_row(series).attendance;
    const auto lack = [&](Seats seats) {
      return static_cast<int>(std::max<Seats>(0, attendance - seats));
    };
    const auto rooms = instance_.rooms_for(SeriesId(series));
    const int above = step_reaching(attendance);
    add_supply(first_series_ + series, problem_.series[series].sessions, attendance);
    for (int block = 0; block < problem_.blocks; ++block) {
      if (!problem_.eligible.has(series, block)) continue;
      const int session = flow_.add_nodes(1);
      flow_.add_arc(first_series_ + series, session, 1, 0);
      if (std::ssize(rooms) < problem_.rooms) {
        for (const RoomId room : rooms) {
          flow_.add_arc(session, cell(block, room), 2, lack(instance_.rooms()[room].capacity));
        }
        continue;
      }
      if (above < rung_count()) flow_.add_arc(session, rung(block, above), 2, 0);
      if (above > 0) flow_.add_arc(session, rung(block, above - 1), 2, lack(rungs_[above - 1]));
    }
  }

  const ReducedProblem& problem_;
  const Instance& instance_;
  std::vector<Seats> rungs_;
  MinCostFlow flow_;
  int first_series_ = 0;
  int first_rung_ = 0;
  int first_cell_ = 0;
  std::vector<int> level_prices_;
  int stand_ins_ = 0;
  int stand_in_node_ = 0;
  Seats head_start_cost_ = 0;
};

}  // namespace

std::optional<FlowBound> flow_bound_of(const ReducedProblem& problem,
                                       const std::function<bool()>& stop, std::int64_t most_visits,
                                       bool has_head_start) {
  std::int64_t arcs_per_block = 4 * problem.rooms;
  for (const Series& series : problem.instance.series())
    arcs_per_block += 3 + std::ssize(series.rooms);
  if (arcs_per_block * problem.blocks > MinCostFlow::most_arcs) return std::nullopt;
  return SeatNetwork(problem, has_head_start).solve(stop, most_visits);
}

}  // namespace trackbench::solver::seats
