// The part of a TrackSubproblem that does not depend on prices: the groups of talks, the states and
// moves of the dynamic program, and the track's own costs. track_subproblem.hpp defines groups,
// states and moves.
#include <tuple>

#include "solver/preferences/bounds/track_subproblem.hpp"
#include "solver/preferences/costs.hpp"

namespace trackbench::solver::preferences {

std::vector<Objective> block_costs_of(const Instance& instance, TalkId talk) {
  std::vector<Objective> costs;
  for (const BlockId block : instance.blocks().ids()) {
    const bool fits = instance.preferences().talks[talk].slots <= instance.slots(block);
    costs.push_back(fits ? to_price_unit(talk_block_cost(instance, talk, block)) : prohibitive);
  }
  return costs;
}

std::vector<TrackSubproblem::Group> TrackSubproblem::groups_of(const Instance& instance,
                                                               TrackId track,
                                                               const Labels& labels) {
  std::map<std::tuple<int, int, bool>, std::size_t> places;
  std::vector<Group> groups;
  int place = 0;
  for (const TalkId talk : instance.talks_of(track)) {
    const Group kind{instance.preferences().talks[talk].slots, is_ordered(instance, talk)};
    const auto [found, is_new] =
        places.try_emplace({labels[talk], kind.length, kind.is_ordered}, groups.size());
    if (is_new) groups.push_back(kind);
    groups[found->second].talks.push_back(place++);
  }
  return groups;
}

double TrackSubproblem::steps_for(const Instance& instance, TrackId track, const Labels& labels) {
  const auto talks = static_cast<double>(instance.talks_of(track).size());
  double states = 1;
  double moves = 1;
  double ordered = 0;
  double groups = 0;
  for (const Group& group : groups_of(instance, track, labels)) {
    const auto size = static_cast<double>(group.talks.size());
    states *= size + 1;
    moves *= (size + 1) * (size + 2) / 2;
    ordered += group.is_ordered ? size : 0;
    ++groups;
  }
  const double for_order = ordered == 0 ? 0 : talks * (talks * ordered + states * groups);
  return states * states + instance.blocks().size() *
                               (moves + for_order + 20 * talks + 20.0 * instance.rooms().size());
}

TrackSubproblem::TrackSubproblem(const Instance& instance, TrackId track, const Labels& labels)
    : instance_(&instance),
      track_(track),
      talk_count_(static_cast<int>(instance.talks_of(track).size())),
      room_count_(instance.rooms().size()),
      groups_(groups_of(instance, track, labels)),
      talk_room_costs_(room_count_ + 1),
      order_cost_(to_price_unit(instance.preferences().weight(PreferenceTerm::TalkOrder))) {
  list_moves();
  for (const TalkId talk : instance.talks_of(track)) {
    orders_.push_back(is_ordered(instance, talk) ? instance.preferences().talks[talk].order : 0);
    const std::vector<Objective> costs = block_costs_of(instance, talk);
    const Objective anywhere = std::ranges::min(costs);
    unavoidable_ += anywhere;
    for (const Objective cost : costs) own_talk_costs_.push_back(cost - anywhere);
    if (instance.preferences().talks[talk].rooms.empty()) continue;
    Objective least = INT64_MAX;
    for (const RoomId room : instance.rooms().ids()) {
      const Objective cost = talk_room_cost(instance, talk, room);
      talk_room_costs_[index_of(room)] += cost;
      least = std::min(least, cost);
    }
    talk_room_costs_.back() += least;
  }
  for (const BlockId block : instance.blocks().ids()) {
    BlockTables& tables = blocks_.emplace_back();
    tables.slots = instance.slots(block);
    std::vector<int>& sessions = sessions_by_slots_[tables.slots];
    if (sessions.empty()) sessions = fewest_sessions(tables.slots);
    for (const RoomId room : instance.rooms().ids())
      tables.own_cells.push_back(to_price_unit(cell_cost(instance, track, room, block)));
  }
}

int TrackSubproblem::count_in(int state, const Group& group) {
  return state / group.stride % (static_cast<int>(group.talks.size()) + 1);
}

void TrackSubproblem::list_moves() {
  talks_in_ = slots_in_ = ordered_slots_in_ = {0};
  moves_ = {{0}};
  for (Group& group : groups_) {
    group.stride = states_;
    const int size = static_cast<int>(group.talks.size());
    states_ *= size + 1;
    std::vector<std::vector<int>> moves(states_);
    for (int state = 0; state < states_; ++state) {
      for (int more = 0; more + count_in(state, group) <= size; ++more) {
        for (const int move : moves_[state % group.stride])
          moves[state].push_back(move + more * group.stride);
      }
      if (state < group.stride) continue;
      const int fewer = state - group.stride;
      talks_in_.push_back(talks_in_[fewer] + 1);
      slots_in_.push_back(slots_in_[fewer] + group.length);
      ordered_slots_in_.push_back(ordered_slots_in_[fewer] + (group.is_ordered ? group.length : 0));
    }
    moves_ = std::move(moves);
  }
  for (std::vector<int>& moves : moves_) {
    moves.erase(moves.begin());
    std::ranges::stable_sort(moves, {}, [&](int move) { return slots_in_[move]; });
  }
}

/// For each move, the fewest sessions of this length that hold its talks. This is bin packing by
/// dynamic programming: sessions are filled one after another, and `end` is the least number of
/// slots used, including those wasted at the end of a session.
std::vector<int> TrackSubproblem::fewest_sessions(int slots) const {
  constexpr int too_long = INT32_MAX / 2;
  std::vector<int> end(states_, too_long);
  end[0] = 0;
  for (int state = 0; state < states_; ++state) {
    if (end[state] == too_long) continue;
    const int free = slots - end[state] % slots;
    for (const Group& group : groups_) {
      if (group.length > slots || count_in(state, group) == std::ssize(group.talks)) continue;
      int& next = end[state + group.stride];
      next = std::min(next, end[state] + (group.length > free ? free : 0) + group.length);
    }
  }
  for (int& sessions : end) sessions = (sessions + slots - 1) / slots;
  return end;
}

}  // namespace trackbench::solver::preferences
