// States the missing seats as a lower bound plus costs that are never negative. These are the
// reduced costs under the prices of the flow bound. Any prices give the same total for every
// schedule. With the best prices, the constant is the flow bound, and a schedule meets that bound
// exactly when it pays no reduced cost. The SAT solver could hardly find this bound itself, since
// it is poor at counting.
//
// Without room lists, rooms need no variables. Let D be the number of a block's sessions whose
// attendance reaches a seat level, R the number of its rooms that do, and w the seats between that
// level and the one below. The level misses w × max(0, D − R) seats. For any price p from 0 to w,
// that is equal to
//
//     p × D − p × R + (w − p) × max(0, D − R) + p × max(0, R − D).
//
// Each of the D sessions pays the first part, and a unary counter for D gives the last two.
#include <algorithm>

#include "solver/seats/bounds/bounds.hpp"
#include "solver/seats/sat/encoding.hpp"

namespace trackbench::solver::seats {
namespace {

Table<BlockId, Table<RoomId, Seats>> price_table(const ReducedProblem& problem,
                                                 std::span<const CellPrice> prices) {
  Table<BlockId, Table<RoomId, Seats>> table(problem.blocks, Table<RoomId, Seats>(problem.rooms));
  for (const auto& [room, block, price] : prices) table[block][room] = price;
  return table;
}

/// For each level, the least missing seats plus price of a session with that attendance.
std::vector<Seats> cheapest_cells(const ReducedProblem& problem, BlockId block,
                                  const Table<RoomId, Seats>& prices) {
  const Instance& instance = problem.instance;
  std::vector<Seats> costs(problem.level_count(), instance.open_rooms(block) > 0 ? INT64_MAX : 0);
  for (const RoomId room : instance.rooms().ids()) {
    for (int level = 0; level < problem.level_count() && instance.is_open(room, block); ++level) {
      const Seats missing = problem.level_seats[level] - instance.rooms()[room].capacity;
      costs[level] = std::min(costs[level], std::max<Seats>(0, missing) + prices[room]);
    }
  }
  return costs;
}

/// The same under the prices of the seating bound, which are equal in all blocks. Where the
/// sessions of a level exactly fill its rooms, every price is optimal. Half of the width then gives
/// a cost to both too many and too few sessions.
std::vector<Seats> seating_prices(const ReducedProblem& problem,
                                  const std::vector<std::int64_t>& shortage) {
  std::vector<Seats> costs(problem.level_count());
  for (int level = 1; level < problem.level_count(); ++level) {
    const Seats width = problem.level_seats[level] - problem.level_seats[level - 1];
    costs[level] = costs[level - 1] + (shortage[level] > 0    ? width
                                       : shortage[level] == 0 ? width / 2
                                                              : 0);
  }
  return costs;
}

}  // namespace

/// Charges `block_costs` for each session of the series. The constant gets its cheapest blocks.
void Encoding::charge_sessions(int series, const std::vector<Seats>& block_costs,
                               Costs& costs) const {
  std::vector<Seats> sorted;
  std::ptrdiff_t to_choose = problem_.series_row(series).sessions;
  for (int block = 0; block < problem_.blocks; ++block) {
    if (held(series, block) == Formula::yes) {
      costs.constant += block_costs[block];
      --to_choose;
    } else if (held(series, block) != Formula::no) {
      sorted.push_back(block_costs[block]);
    }
  }
  if (to_choose <= 0 || to_choose > std::ssize(sorted)) return;
  std::ranges::sort(sorted);
  const Seats threshold = sorted[to_choose - 1];
  for (int nth = 0; nth < to_choose; ++nth) costs.constant += sorted[nth];
  for (int block = 0; block < problem_.blocks; ++block) {
    if (std::abs(held(series, block)) == Formula::yes) continue;
    costs.charge(held(series, block), block_costs[block] - threshold);
    costs.charge(-held(series, block), threshold - block_costs[block]);
  }
}

Costs Encoding::costs_by_level(Seats limit, std::span<const CellPrice> prices) {
  std::vector<std::vector<int>> series_at_level(problem_.level_count());
  for (int series = 0; series < problem_.series_count; ++series)
    series_at_level[problem_.series[series].level].push_back(series);
  const std::vector<std::int64_t> shortage = room_shortage_by_level(problem_);
  const Seats gap = std::max<Seats>(0, limit - seating_bound_of(problem_));
  const auto cell_prices = price_table(problem_, prices);
  std::vector<std::vector<Seats>> session_costs(problem_.series_count);
  Costs costs;
  for (int block = 0; block < problem_.blocks; ++block) {
    const std::vector<Seats> totals =
        prices.empty() ? seating_prices(problem_, shortage)
                       : cheapest_cells(problem_, BlockId(block), cell_prices[BlockId(block)]);
    Formula::Counter demand = {Formula::yes};
    for (int level = problem_.level_count() - 1; level >= 0; --level) {
      for (const int series : series_at_level[level]) {
        formula_.count(demand, held(series, block), problem_.open_rooms[block] + 1);
        session_costs[series].push_back(totals[level]);
      }
      const int rooms = problem_.rooms_reaching(block, level);
      const Seats width =
          level > 0 ? problem_.level_seats[level] - problem_.level_seats[level - 1] : 0;
      const Seats price = totals[level] - (level > 0 ? totals[level - 1] : 0);
      costs.constant -= price * rooms;
      for (int count = 1; count <= rooms; ++count)
        costs.charge(-Formula::at_least(demand, count), price);
      for (int count = rooms + 1; count <= problem_.open_rooms[block]; ++count)
        costs.charge(Formula::at_least(demand, count), width - price);
      // Sessions that this block lacks must be in others, and the other way round. The limit allows
      // only so many of them, which the SAT solver could not derive.
      const std::int64_t allowed = level > 0 ? gap / width : 0;
      const std::int64_t fewest = rooms + std::min<std::int64_t>(0, shortage[level]) - allowed;
      const std::int64_t most = std::min<std::int64_t>(
          problem_.open_rooms[block], rooms + std::max<std::int64_t>(0, shortage[level]) + allowed);
      if (fewest > 0) formula_.add_clause({Formula::at_least(demand, fewest)});
      formula_.add_clause({-Formula::at_least(demand, most + 1)});
    }
  }
  for (int series = 0; series < problem_.series_count; ++series)
    charge_sessions(series, session_costs[series], costs);
  return costs;
}

/// A session pays its missing seats plus the price of its cell, and an empty cell pays its price.
/// That adds the sum of all prices to every schedule, which the constant takes off again.
Costs Encoding::costs_by_room(std::span<const CellPrice> prices) {
  const Instance& instance = problem_.instance;
  const auto cell_prices = price_table(problem_, prices);
  std::map<std::pair<BlockId, RoomId>, std::vector<Literal>> users;
  Costs costs;
  for (const SeriesId id : instance.series().ids()) {
    const int series = index_of(id);
    std::vector<Seats> block_costs(problem_.blocks);
    for (const BlockId block : instance.blocks().ids()) {
      std::vector<WeightedLiteral> options;
      std::vector<WeightedLiteral> one_room = {{-held(series, index_of(block))}};
      for (const RoomId room : instance.rooms_for(id)) {
        const Literal literal = may_have_room(series, index_of(block), room);
        if (literal == Formula::no) continue;
        const Seats missing = instance.series()[id].attendance - instance.rooms()[room].capacity;
        options.push_back({literal, std::max<Seats>(0, missing) + cell_prices[block][room]});
        one_room.push_back({literal});
        users[{block, room}].push_back(literal);
      }
      if (options.empty()) continue;
      if (!prices.empty()) formula_.require_at_most(one_room, 1);
      const Seats least = std::ranges::min(options, {}, &WeightedLiteral::weight).weight;
      block_costs[index_of(block)] = least;
      for (const auto& [literal, cost] : options) costs.charge(literal, cost - least);
    }
    charge_sessions(series, block_costs, costs);
  }
  for (const auto& [room, block, price] : prices) {
    costs.constant -= price;
    costs.charge(-formula_.any_of(users[{block, room}]), price);
  }
  return costs;
}

Costs Encoding::missing_seats(Seats limit, std::span<const CellPrice> prices) {
  Costs costs = costs_by_level(limit, prices);
  if (problem_.instance.has_room_lists()) costs = costs_by_room(prices);
  costs.limit = limit;
  return costs;
}

void Encoding::require_missing_seats_at_most(Seats limit) {
  // With room lists, the costs by room are the exact ones. Those by level are then redundant, but
  // the SAT solver could hardly derive them.
  std::vector<Costs> objectives = {costs_by_level(limit, {})};
  if (problem_.instance.has_room_lists()) objectives.push_back(costs_by_room({}));
  for (const Costs& costs : objectives) {
    std::vector<WeightedLiteral> terms;
    terms.reserve(costs.weights.size());
    for (const auto& [literal, weight] : costs.weights) terms.push_back({literal, weight});
    formula_.require_at_most(terms, limit - costs.constant);
  }
}

}  // namespace trackbench::solver::seats
