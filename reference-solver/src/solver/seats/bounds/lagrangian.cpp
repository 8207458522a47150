// Lagrangian relaxation of `seats`. Once the constraints that link different series are priced
// instead of enforced, the problem splits into one subproblem for each series. In each eligible
// block, a session takes its cheapest room, staff and talks at the given prices, and the series
// then takes its cheapest set of blocks. The sum of these optima, minus each price times its
// right-hand side, is a lower bound for any prices of 0 or more. The validator computes the same
// value with its own code (docs/reference/proofs.md, "The dual bound").
#include "solver/seats/bounds/lagrangian.hpp"

#include <algorithm>
#include <cmath>

#include "schema/seats/block_layout.hpp"
#include "solver/seats/reduced/block_sets.hpp"

namespace trackbench::solver::seats {

Lagrangian::Lagrangian(const ReducedProblem& problem, const Stop& stop)
    : problem_(problem),
      rows_(problem),
      largest_first_(schema::seats::rooms_largest_first(problem.instance)),
      staff_talks_of_unit_(problem.unit_count()),
      staff_talks_of_person_(problem.person_count()),
      units_of_series_(problem.series_count),
      best_rooms_(problem.blocks * (problem.rooms + 1)),
      block_costs_(problem.blocks) {
  const Instance& instance = problem.instance;
  for (const Room& room : instance.rooms())
    capacities_.push_back(static_cast<double>(room.capacity));
  for (int series = 0; series < problem.series_count; ++series) {
    throw_if_stopped(stop);
    const Series& row = problem.series_row(series);
    const auto too_small = std::ranges::partition_point(largest_first_, [&](RoomId room) {
      return instance.rooms()[room].capacity >= row.attendance;
    });
    large_enough_.push_back(static_cast<int>(too_small - largest_first_.begin()));
    const bool has_only_plain_sessions = !problem.tracks[index_of(row.tracks[0])].is_mixed;
    const auto talks = static_cast<int>(instance.talks_of(row.tracks[0]).size());
    min_talks_.push_back(has_only_plain_sessions ? talks - (row.sessions - 1) * instance.max_slots()
                                                 : 0);
    block_sets_.push_back(has_only_plain_sessions ? block_sets(problem, series)
                                                  : std::vector<int>());
    for (int block = 0; block < problem.blocks; ++block) {
      if (problem.eligible.has(series, block)) eligible_blocks_.add(block);
    }
    eligible_blocks_.end_list();
  }
  for (int number = 0; number < std::ssize(rows_.staff_talks()); ++number) {
    staff_talks_of_unit_[rows_.staff_talks()[number].unit].push_back(number);
    staff_talks_of_person_[rows_.staff_talks()[number].person].push_back(number);
  }
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    const ReducedProblem::Unit& own = problem.units[unit];
    is_capped_.push_back(problem.best_paper_cap != none && own.has_nominees &&
                                 problem.is_first_track_of_its_sessions(own.track)
                             ? 1
                             : 0);
    for (const int series : problem.series_of_domain[own.domain])
      units_of_series_[series].push_back(unit);
  }
}

double Lagrangian::evaluate(std::span<const double> prices, std::span<double> subgradient) {
  prices_ = prices;
  subgradient_ = subgradient;
  double bound = 0;
  const auto right_hand_sides = rows_.right_hand_sides();
  for (std::size_t row = 0; row < right_hand_sides.size(); ++row) {
    subgradient[row] = -right_hand_sides[row];
    bound -= right_hand_sides[row] * prices[row];
  }
  for (int block = 0; block < problem_.blocks; ++block) rank_rooms(block);
  for (int series = 0; series < problem_.series_count; ++series) {
    if (problem_.series[series].sessions > 0) bound += choose_blocks(series);
  }
  return bound;
}

/// Tabulates the best room for every attendance. Among the rooms that are large enough, the best
/// has the lowest price. Among the others, it has the lowest price minus capacity.
void Lagrangian::rank_rooms(int block) {
  const auto better = [&](int best, int rank, double seat_value) {
    const int room = index_of(largest_first_[rank]);
    const auto cost = [&](int one) {
      return prices_[rows_.cell(one, block)] - seat_value * capacities_[one];
    };
    return problem_.instance.is_open(RoomId(room), BlockId(block)) &&
                   (best == none || cost(room) <= cost(best))
               ? room
               : best;
  };
  auto* const best = &best_rooms_[block * (problem_.rooms + 1)];
  best[0].first = best[problem_.rooms].second = none;
  for (int rank = 0; rank < problem_.rooms; ++rank)
    best[rank + 1].first = better(best[rank].first, rank, 0);
  for (int rank = problem_.rooms - 1; rank >= 0; --rank)
    best[rank].second = better(best[rank + 1].second, rank, 1);
}

double Lagrangian::choose_blocks(int series) {
  const int sessions = problem_.series[series].sessions;

  for (const int block : eligible_blocks_[series])
    block_costs_[block] = session_cost(series, block, Use::Evaluate);
  const std::vector<int>& sets = block_sets_[series];
  if (sets.empty()) {
    chosen_.assign(eligible_blocks_[series].begin(), eligible_blocks_[series].end());
    std::ranges::partial_sort(chosen_, chosen_.begin() + sessions, {},
                              [&](int block) { return std::pair(block_costs_[block], block); });
  }
  double least = HUGE_VAL;
  for (std::size_t first = 0; first < sets.size(); first += sessions) {
    double sum = 0;
    for (int nth = 0; nth < sessions; ++nth) sum += block_costs_[sets[first + nth]];
    if (sum >= least) continue;
    least = sum;
    chosen_.assign(&sets[first], &sets[first] + sessions);
  }
  double sum = 0;
  for (int nth = 0; nth < sessions; ++nth) sum += session_cost(series, chosen_[nth], Use::Select);
  return sum;
}

double Lagrangian::session_cost(int series, int block, Use use) {
  double sum = room_cost(series, block, use);
  sum += staff_cost(series, block, use);
  sum += talk_cost(series, block, use);
  if (!problem_.has_listed_sessions) return sum;
  for (const int track : problem_.tracks_of_series[series]) {
    sum += prices_[rows_.track(track, block)];
    if (use == Use::Select) ++subgradient_[rows_.track(track, block)];
  }
  return sum;
}

double Lagrangian::room_cost(int series, int block, Use use) {
  const Series& row = problem_.series_row(series);
  std::pair<double, int> best(HUGE_VAL, none);
  const auto consider = [&](int room) {
    if (room == none) return;
    const double missing = std::max(0.0, static_cast<double>(row.attendance) - capacities_[room]);
    best = std::min(best, {missing + prices_[rows_.cell(room, block)], room});
  };
  if (row.rooms.empty()) {
    const auto [large, small] = best_rooms_[block * (problem_.rooms + 1) + large_enough_[series]];
    consider(large);
    consider(small);
  }
  for (const RoomId room : row.rooms) {
    if (problem_.instance.is_open(room, BlockId(block))) consider(index_of(room));
  }
  if (use == Use::Select) ++subgradient_[rows_.cell(best.second, block)];
  return best.first;
}

template <typename Visit>
void Lagrangian::for_duty_rows(int person, int series, int block, const Visit& visit) const {
  visit(rows_.duty(person, block), 1);
  for (const int number : staff_talks_of_person_[person]) {
    const int track = problem_.units[rows_.staff_talks()[number].unit].track;
    if (std::ranges::count(problem_.tracks_of_series[series], track) == 0)
      visit(rows_.off_duty(number, block), 1);
  }
}

double Lagrangian::staff_cost(int series, int block, Use use) {
  using Candidate = std::pair<double, int>;
  const auto candidate = [&](int person) {
    Candidate priced(problem_.person_available.has(person, block) ? 0 : HUGE_VAL, person);
    for_duty_rows(person, series, block,
                  [&](int row, int /*times*/) { priced.first += prices_[row]; });
    return priced;
  };
  Candidate chair(HUGE_VAL, none);
  Candidate organizer = chair;
  Candidate both = chair;
  const auto organizers = problem_.pools[2 * series + 1];
  for (const int person : problem_.pools[2 * series]) {
    const Candidate next = candidate(person);
    chair = std::min(chair, next);
    if (next < both && std::ranges::count(organizers, person) > 0) both = next;
  }
  for (const int person : organizers) organizer = std::min(organizer, candidate(person));
  const bool is_one_person = both.first <= chair.first + organizer.first;
  if (use == Use::Select) {
    const auto take = [&](int row, int times) { subgradient_[row] += times; };
    for_duty_rows(is_one_person ? both.second : chair.second, series, block, take);
    if (!is_one_person) for_duty_rows(organizer.second, series, block, take);
  }
  return is_one_person ? both.first : chair.first + organizer.first;
}

template <typename Visit>
void Lagrangian::for_unit_rows(int unit, int block, const Visit& visit) const {
  visit(rows_.unit(unit), -1);
  for (const int number : staff_talks_of_unit_[unit]) visit(rows_.off_duty(number, block), 1);
  for (const ReducedProblem::Presenter& presenter : problem_.presenters_of_unit[unit])
    visit(rows_.load(presenter.person, block), presenter.talks);
  if (is_capped_[unit] != 0) visit(rows_.cap(block), 1);
}

/// The cost of the cheapest talks that a session can hold: as many with a negative price as the
/// slots allow, and at least `min_talks_` in all. If only part of a unit is taken, it costs that
/// share of its price, minus the thousandth of a seat that the validator may round off.
double Lagrangian::talk_cost(int series, int block, Use use) {
  const int slots = problem_.slots[block];
  const int min_talks = min_talks_[series];
  priced_units_.clear();
  int available_talks = 0;
  for (const int unit : units_of_series_[series]) {
    if (!problem_.unit_available.has(unit, block)) continue;
    double price = 0;
    for_unit_rows(unit, block, [&](int row, int times) { price += times * prices_[row]; });
    if (price > 0 && min_talks <= 0) continue;
    priced_units_.push_back({price / problem_.units[unit].size, unit});
    available_talks += problem_.units[unit].size;
  }
  if (available_talks > (min_talks > 0 ? min_talks : slots))
    std::sort(priced_units_.begin(), priced_units_.end());
  double sum = 0;
  int held = 0;
  for (const PricedUnit& priced : priced_units_) {
    const int size = problem_.units[priced.unit].size;
    const int taken = std::min((priced.price_per_talk <= 0 ? slots : min_talks) - held, size);
    if (taken <= 0) break;
    held += taken;
    sum += priced.price_per_talk * taken - (taken < size ? 1.0 / DualPrice::unit : 0);
    if (use == Use::Evaluate) continue;
    const double share = static_cast<double>(taken) / size;
    for_unit_rows(priced.unit, block,
                  [&](int row, int times) { subgradient_[row] += share * times; });
  }
  return sum;
}

}  // namespace trackbench::solver::seats
