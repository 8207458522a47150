// Finds a track's cheapest pattern (relaxed schedule) by dynamic programming over the blocks. A
// state says how many talks of each group lie in earlier blocks, and a move places some more in the
// current block. The terms on the number of rooms and on consecutive blocks do not decompose by
// block, so there is one forward pass for each variant of them. A single backward pass without
// those terms first gives a lower bound on each state's remaining cost, with which the forward
// passes prune the states that cannot beat the best pattern so far.
#include "solver/preferences/bounds/track_subproblem.hpp"

#include <numeric>
#include <tuple>

namespace trackbench::solver::preferences {
namespace {

constexpr Objective unreached = INT64_MAX / 4;

}  // namespace

std::optional<TrackPattern> TrackSubproblem::solve(const std::vector<Objective>& cell_prices,
                                                   const Surcharges& surcharges,
                                                   WorkBudget& budget) {
  surcharges_ = &surcharges;
  for (int block = 0; block < std::ssize(blocks_); ++block) price_block(block, cell_prices, budget);
  compute_costs_to_go(budget);
  if (blocks_[0].cost_to_go[0] >= unreached / 2) return std::nullopt;
  const std::vector<Variant> all_variants = variants();
  std::optional<TrackPattern> best;
  // Start with the variant that was best last time. It is likely to be best again, and then prunes
  // the others.
  for (std::size_t step = 0, first = last_variant_; step < all_variants.size(); ++step) {
    const std::size_t number = (first + step) % all_variants.size();
    const Objective limit = best ? best->priced_cost : unreached / 2;
    const Objective priced_cost = forward_pass(all_variants[number], limit, budget);
    if (priced_cost >= limit) continue;
    best = trace_back(all_variants[number]);
    best->priced_cost = priced_cost;
    last_variant_ = number;
  }
  if (best) best->priced_cost += unavoidable_;
  return best;
}

Objective TrackSubproblem::talk_cost(int talk, int block) const {
  const std::size_t place = talk * blocks_.size() + block;
  return own_talk_costs_[place] + surcharges_->talks[place];
}

bool TrackSubproblem::is_misplaced(int talk, int earlier, int taken) const {
  return orders_[talk] != 0 && (orders_[talk] <= earlier || orders_[talk] > earlier + taken);
}

void TrackSubproblem::price_block(int block, const std::vector<Objective>& cell_prices,
                                  WorkBudget& budget) {
  const Preferences& preferences = instance_->preferences();
  BlockTables& tables = blocks_[block];
  tables.cells = tables.own_cells;
  for (int room = 0; room < room_count_; ++room)
    tables.cells[room] += cell_prices[block * room_count_ + room];
  for (const RoomId room : surcharges_->forbidden_rooms)
    tables.cells[index_of(room)] += prohibitive;
  tables.cheapest_rooms.resize(room_count_);
  std::iota(tables.cheapest_rooms.begin(), tables.cheapest_rooms.end(), 0);
  std::ranges::sort(tables.cheapest_rooms, {},
                    [&](int room) { return std::pair(tables.cells[room], room); });
  tables.parallel.assign(1, 0);
  for (const int room : tables.cheapest_rooms) {
    tables.parallel.push_back(tables.parallel.back() + tables.cells[room] +
                              (tables.parallel.size() == 1 ? surcharges_->blocks[block].session
                                                           : to_price_unit(preferences.weight(
                                                                 PreferenceTerm::ParallelTrack))));
  }
  tables.moves.resize(states_);
  tables.moves[0] = surcharges_->blocks[block].any_talk;
  std::vector<Objective> costs;
  for (const Group& group : groups_) {
    costs.clear();
    for (const int talk : group.talks)
      costs.push_back(group.is_ordered ? 0 : talk_cost(talk, block));
    std::ranges::sort(costs);
    int move = group.stride;
    for (const Objective cost : costs) {
      for (const int end = move + group.stride; move < end; ++move)
        tables.moves[move] = tables.moves[move - group.stride] + cost;
    }
  }
  budget.spend(25 * (room_count_ + talk_count_) + 2 * states_);
  if (ordered_slots_in_.back() > 0) price_ordered_groups(block, budget);
}

/// Adds the costs of the talks that request a position in the track's order. If e talks lie in
/// earlier blocks and this block takes t, such a talk pays unless its requested position is among e
/// + 1 to e + t.
void TrackSubproblem::price_ordered_groups(int block, WorkBudget& budget) {
  BlockTables& tables = blocks_[block];
  const Objective weight = instance_->preferences().weight(PreferenceTerm::TalkOrder);
  for (int move = 0; move < states_; ++move)
    tables.moves[move] +=
        to_price_unit(weight * std::max(0, ordered_slots_in_[move] - tables.slots));
  tables.moves.resize(talk_count_ * static_cast<std::size_t>(states_));
  for (int earlier = 1; earlier < talk_count_; ++earlier)
    std::copy_n(tables.moves.begin(), states_, tables.moves.begin() + earlier * states_);
  std::vector<Objective> sums;
  std::vector<std::pair<Objective, int>> talks;
  std::vector<int> places(states_);
  for (const Group& group : groups_) {
    if (!group.is_ordered) continue;
    const int size = static_cast<int>(group.talks.size());
    talks.clear();
    for (const int talk : group.talks) talks.emplace_back(talk_cost(talk, block), talk);
    std::ranges::sort(talks);
    for (int move = 0; move < states_; ++move)
      places[move] = talks_in_[move] * (size + 1) + count_in(move, group);
    sums.assign((talk_count_ + 1) * static_cast<std::size_t>(size + 1), 0);
    for (int earlier = 0; earlier < talk_count_; ++earlier) {
      for (int taken = 1; earlier + taken <= talk_count_; ++taken) {
        // Take the cheapest talks, by merging two sorted lists: the talks whose requested position
        // is in this block, and the others, which also pay `order_cost_`.
        Objective* const sum = &sums[taken * static_cast<std::size_t>(size + 1)];
        for (int count = 0, fit = 0, misfit = 0; count < std::min(size, taken); ++count) {
          while (fit < size && is_misplaced(talks[fit].second, earlier, taken)) ++fit;
          while (misfit < size && !is_misplaced(talks[misfit].second, earlier, taken)) ++misfit;
          const Objective in_place = fit < size ? talks[fit].first : unreached;
          const Objective out_of_place =
              misfit < size ? talks[misfit].first + order_cost_ : unreached;
          ++(in_place <= out_of_place ? fit : misfit);
          sum[count + 1] = sum[count] + std::min(in_place, out_of_place);
        }
      }
      Objective* const costs = &tables.moves[earlier * static_cast<std::size_t>(states_)];
      for (int move = 0; move < states_; ++move) costs[move] += sums[places[move]];
    }
    budget.spend(std::int64_t{talk_count_} * (2 * talk_count_ * size + states_));
  }
}

const Objective* TrackSubproblem::move_costs(int block, int state) const {
  const int earlier = ordered_slots_in_.back() > 0 ? talks_in_[state] % talk_count_ : 0;
  return &blocks_[block].moves[earlier * static_cast<std::size_t>(states_)];
}

void TrackSubproblem::compute_costs_to_go(WorkBudget& budget) {
  std::vector<Objective> at_end(states_, unreached);
  at_end.back() = 0;
  std::vector<Objective> session_costs(states_);
  for (int block = static_cast<int>(blocks_.size()) - 1; block >= 0; --block) {
    BlockTables& tables = blocks_[block];
    const auto& later = block + 1 < std::ssize(blocks_) ? blocks_[block + 1].cost_to_go : at_end;
    const std::vector<int>& sessions = sessions_by_slots_[tables.slots];
    for (int move = 0; move < states_; ++move)
      session_costs[move] =
          sessions[move] > room_count_ ? unreached : tables.parallel[sessions[move]];
    tables.cost_to_go.resize(states_);
    for (int state = 0; state < (block == 0 ? 1 : states_); ++state) {
      Objective least = later[state] + surcharges_->blocks[block].no_talk;
      const Objective* const costs = move_costs(block, state);
      for (const int move : moves_[state])
        least = std::min(least, session_costs[move] + costs[move] + later[state + move]);
      tables.cost_to_go[state] = least < unreached / 2 ? least : unreached;
      budget.spend(10 + std::ssize(moves_[state]));
    }
  }
}

std::vector<TrackSubproblem::Variant> TrackSubproblem::variants() const {
  const Preferences& preferences = instance_->preferences();
  const std::vector<RoomId>& used = surcharges_->used_rooms;
  std::vector<Variant> all_variants;
  for (int room = 0; room < room_count_; ++room) {
    if (used.empty() || used == std::vector{RoomId(room)})
      all_variants.push_back({room, 1, true, to_price_unit(talk_room_costs_[room])});
  }
  for (int rooms = 2; rooms <= std::min(room_count_, std::max(2, talk_count_)); ++rooms) {
    const Objective further = std::max<Objective>(rooms, std::ssize(used)) - 1;
    all_variants.push_back(
        {-1, rooms, true,
         to_price_unit(talk_room_costs_.back()) +
             to_price_unit(further * preferences.weight(PreferenceTerm::RoomsPerTrack))});
  }
  for (std::size_t number = 0, consecutive_count = all_variants.size(); number < consecutive_count;
       ++number) {
    Variant with_gaps = all_variants[number];
    with_gaps.is_consecutive = false;
    with_gaps.fixed += to_price_unit(preferences.weight(PreferenceTerm::ConsecutiveTrack));
    all_variants.push_back(with_gaps);
  }
  return all_variants;
}

/// The variant's least cost if that is below `limit`, and otherwise some value of at least `limit`.
Objective TrackSubproblem::forward_pass(const Variant& variant, Objective limit,
                                        WorkBudget& budget) {
  if (variant.fixed + blocks_[0].cost_to_go[0] >= limit) return limit;
  std::vector<Objective> before(states_, unreached);
  std::vector<Objective> after(states_);
  before[0] = variant.fixed;
  for (int block = 0; block < std::ssize(blocks_); ++block) {
    BlockTables& tables = blocks_[block];
    const Surcharges::InBlock& extra = surcharges_->blocks[block];
    const std::vector<int>& sessions = sessions_by_slots_[tables.slots];
    const Objective one_session = variant.only_room < 0
                                      ? tables.parallel[1]
                                      : extra.session + tables.cells[variant.only_room];
    tables.last_move.resize(states_);
    std::ranges::fill(after, unreached);
    std::int64_t steps = 20 + 2 * states_;
    for (int state = 0; state < (block == 0 ? 1 : states_); ++state) {
      if (before[state] + tables.cost_to_go[state] >= limit) continue;
      const auto reach = [&](int move, Objective cost) {
        if (before[state] + cost >= after[state + move]) return;
        after[state + move] = before[state] + cost;
        tables.last_move[state + move] = move;
      };
      const bool is_inside = variant.is_consecutive && state > 0 && state < states_ - 1;
      reach(0, extra.no_talk + (is_inside ? one_session : 0));
      const Objective* const costs = move_costs(block, state);
      for (const int move : moves_[state]) {
        if (slots_in_[move] > variant.parallel * tables.slots) break;
        steps += 3;
        if (sessions[move] > variant.parallel) continue;
        reach(move,
              costs[move] + (sessions[move] == 1 ? one_session : tables.parallel[sessions[move]]));
      }
    }
    budget.spend(steps);
    before.swap(after);
  }
  return before.back();
}

TrackPattern TrackSubproblem::trace_back(const Variant& variant) const {
  TrackPattern pattern{.track = track_, .rooms_paid = variant.parallel};
  if (variant.only_room < 0)
    pattern.rooms_paid =
        std::max(pattern.rooms_paid, static_cast<int>(surcharges_->used_rooms.size()));
  std::vector<int> uses(talk_count_);
  int state = states_ - 1;
  for (int block = static_cast<int>(blocks_.size()) - 1; block >= 0; --block) {
    const BlockTables& tables = blocks_[block];
    const int move = tables.last_move[state];
    state -= move;
    int sessions = sessions_by_slots_.at(tables.slots)[move];
    if (move == 0 && variant.is_consecutive && state > 0 && state < states_ - 1) sessions = 1;
    for (int session = 0; session < sessions; ++session) {
      const int room = variant.only_room < 0 ? tables.cheapest_rooms[session] : variant.only_room;
      pattern.sessions.emplace_back(BlockId(block), RoomId(room));
    }
    for (const Group& group : groups_) {
      if (count_in(move, group) == 0) continue;
      // At equal cost, prefer a talk that is not placed yet, so that most patterns hold each talk
      // once.
      std::vector<int> talks = group.talks;
      std::ranges::sort(talks, {}, [&](int talk) {
        const bool is_astray = is_misplaced(talk, talks_in_[state], talks_in_[move]);
        return std::tuple(talk_cost(talk, block) + (is_astray ? order_cost_ : 0), uses[talk], talk);
      });
      talks.resize(count_in(move, group));
      for (const int talk : talks) {
        ++uses[talk];
        pattern.talks.emplace_back(instance_->talks_of(track_)[talk], BlockId(block));
      }
    }
  }
  return pattern;
}

}  // namespace trackbench::solver::preferences
