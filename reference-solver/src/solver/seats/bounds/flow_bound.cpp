// The flow bound, as a minimum-cost flow in which each unit of flow is a session. It flows from its
// series through one of the series' eligible blocks (at most one unit for each) into a cell of that
// block (at most one unit for each), and costs the missing seats. Every valid schedule gives such a
// flow, so the minimum cost is a lower bound. To save arcs, each block has a chain of nodes for the
// distinct room capacities. Moving to a larger capacity is free, and moving to a smaller one costs
// the seats lost. A series with a room list has direct arcs to its cells instead.
//
// The warm start charges each cell the dual price that the seating bound implies, and lets dummy
// sessions fill all unused cells. Every complete flow then pays the same extra amount, so the
// optimum stays the same, but far fewer shortest-path rounds are needed.
#include <algorithm>

#include "solver/seats/bounds/bounds.hpp"
#include "solver/seats/bounds/min_cost_flow.hpp"

namespace trackbench::solver::seats {
namespace {

class SeatNetwork {
 public:
  SeatNetwork(const ReducedProblem& problem, bool use_warm_start)
      : problem_(problem), instance_(problem.instance), level_prices_(problem.level_count()) {
    for (const Room& room : instance_.rooms()) capacities_.push_back(room.capacity);
    std::sort(capacities_.begin(), capacities_.end());
    capacities_.erase(std::unique(capacities_.begin(), capacities_.end()), capacities_.end());
    first_series_ = flow_.add_nodes(problem.series_count);
    first_capacity_ = flow_.add_nodes(problem.blocks * capacity_count());
    first_cell_ = flow_.add_nodes(problem.blocks * problem.rooms);
    if (use_warm_start) add_warm_start();
    for (int block = 0; block < problem.blocks; ++block) add_block(block);
    for (int series = 0; series < problem.series_count; ++series) add_series(series);
  }

  std::optional<FlowBound> solve(const std::function<bool()>& stop, std::int64_t max_visits) {
    if (!flow_.solve(stop, max_visits)) return std::nullopt;
    FlowBound bound{flow_.cost() - warm_start_cost_};
    if (flow_.flow() < problem_.session_count() + dummies_) {
      bound.crowded_tracks = tracks_of_series(
          problem_, [&](int series) { return flow_.is_reachable(first_series_ + series); });
      return bound;
    }
    // Prices are differences of potentials, chosen so that a cell without a session has the price
    // 0.
    const Seats base_potential = flow_.potential(dummies_ > 0 ? dummy_node_ : MinCostFlow::sink);
    for (const BlockId block : instance_.blocks().ids()) {
      for (const RoomId room : instance_.rooms().ids()) {
        const Seats price = base_potential - flow_.potential(cell(index_of(block), room));
        if (price > 0 && instance_.is_open(room, block))
          bound.prices.push_back({room, block, price});
      }
    }
    return bound;
  }

 private:
  int capacity_count() const { return static_cast<int>(capacities_.size()); }
  int capacity_node(int block, int rank) const {
    return first_capacity_ + block * capacity_count() + rank;
  }
  int cell(int block, RoomId room) const {
    return first_cell_ + block * problem_.rooms + index_of(room);
  }
  int first_rank_with(Seats seats) const {
    return static_cast<int>(std::lower_bound(capacities_.begin(), capacities_.end(), seats) -
                            capacities_.begin());
  }

  /// The seating bound's dual price for a room with this many seats.
  int price_at(Seats seats) const {
    return level_prices_[std::ranges::lower_bound(problem_.level_seats, seats) -
                         problem_.level_seats.begin()];
  }

  void add_warm_start() {
    const std::vector<std::int64_t> shortage = room_shortage_by_level(problem_);
    for (int level = 1; level < problem_.level_count(); ++level) {
      const auto width =
          static_cast<int>(problem_.level_seats[level] - problem_.level_seats[level - 1]);
      level_prices_[level] = level_prices_[level - 1] + (shortage[level] > 0 ? width : 0);
    }
    dummies_ = static_cast<int>(problem_.cells_reaching(0)) - problem_.session_count();
    dummy_node_ = flow_.add_nodes(1);
    add_supply(dummy_node_, dummies_, 0);
  }

  /// The cost of the supply arc makes the shortest paths of all series equally long at the start.
  void add_supply(int node, int sessions, Seats attendance) {
    const int cost = level_prices_.back() - price_at(attendance);
    flow_.add_arc(MinCostFlow::source, node, sessions, cost);
    warm_start_cost_ += Seats{sessions} * cost;
  }

  void add_block(int block) {
    // These arcs can never be saturated, so their capacities need no dual prices.
    const int unbounded = problem_.rooms + 1;
    for (int rank = 1; rank < capacity_count(); ++rank) {
      flow_.add_arc(capacity_node(block, rank - 1), capacity_node(block, rank), unbounded, 0);
      flow_.add_arc(capacity_node(block, rank), capacity_node(block, rank - 1), unbounded,
                    static_cast<int>(capacities_[rank] - capacities_[rank - 1]));
    }
    for (const RoomId room : instance_.rooms().ids()) {
      const int rank = first_rank_with(instance_.rooms()[room].capacity);
      flow_.add_arc(capacity_node(block, rank), cell(block, room), unbounded, 0);
      if (!instance_.is_open(room, BlockId(block))) continue;
      const int price = price_at(instance_.rooms()[room].capacity);
      flow_.add_arc(cell(block, room), MinCostFlow::sink, 1, price);
      warm_start_cost_ += price;
      if (dummies_ > 0) flow_.add_arc(dummy_node_, cell(block, room), 2, 0);
    }
  }

  void add_series(int series) {
    const Seats attendance = problem_.series_row(series).attendance;
    const auto missing_seats = [&](Seats seats) {
      return static_cast<int>(std::max<Seats>(0, attendance - seats));
    };
    const auto rooms = instance_.rooms_for(SeriesId(series));
    const int above = first_rank_with(attendance);
    add_supply(first_series_ + series, problem_.series[series].sessions, attendance);
    for (int block = 0; block < problem_.blocks; ++block) {
      if (!problem_.eligible.has(series, block)) continue;
      const int session = flow_.add_nodes(1);
      flow_.add_arc(first_series_ + series, session, 1, 0);
      if (std::ssize(rooms) < problem_.rooms) {
        for (const RoomId room : rooms) {
          flow_.add_arc(session, cell(block, room), 2,
                        missing_seats(instance_.rooms()[room].capacity));
        }
        continue;
      }
      if (above < capacity_count()) flow_.add_arc(session, capacity_node(block, above), 2, 0);
      if (above > 0)
        flow_.add_arc(session, capacity_node(block, above - 1), 2,
                      missing_seats(capacities_[above - 1]));
    }
  }

  const ReducedProblem& problem_;
  const Instance& instance_;
  std::vector<Seats> capacities_;
  MinCostFlow flow_;
  int first_series_ = 0;
  int first_capacity_ = 0;
  int first_cell_ = 0;
  std::vector<int> level_prices_;
  int dummies_ = 0;
  int dummy_node_ = 0;
  Seats warm_start_cost_ = 0;
};

}  // namespace

std::optional<FlowBound> flow_bound_of(const ReducedProblem& problem,
                                       const std::function<bool()>& stop, std::int64_t max_visits,
                                       bool use_warm_start) {
  std::int64_t arcs_per_block = 4 * problem.rooms;
  for (const Series& series : problem.instance.series())
    arcs_per_block += 3 + std::ssize(series.rooms);
  if (arcs_per_block * problem.blocks > MinCostFlow::max_arcs) return std::nullopt;
  return SeatNetwork(problem, use_warm_start).solve(stop, max_visits);
}

}  // namespace trackbench::solver::seats
