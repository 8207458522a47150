// Tables hold what each talk and each session would pay in each block. A move is priced by looking
// up its talks there, and only an accepted move updates the rows of their neighbours. Most moves
// are rejected, so a move costs almost nothing, however many conflicts a talk has.

#include "solver/preferences/colouring/search_state.hpp"

#include <algorithm>
#include <bit>

#include "solver/preferences/costs.hpp"

namespace trackbench::solver::preferences::colouring {
namespace {

constexpr std::uint64_t bit_of(int place) {
  return std::uint64_t{1} << block_of(place);
}

}  // namespace

SearchState::SearchState(const Model& model)
    : model_(model),
      blocks_(model.blocks()),
      width_(blocks_ * most_lanes),
      places_(model.talks.size(), none),
      loads_(model.tracks.size() * width_),
      used_(model.tracks.size()),
      shape_costs_(model.tracks.size()),
      sessions_in_(blocks_),
      prices_(blocks_) {
  const Instance& instance = model.instance;
  for (const TalkId talk : instance.talks().ids()) {
    for (const BlockId block : instance.blocks().ids())
      talk_costs_.push_back(talk_block_cost(instance, talk, block));
  }
  for (const TrackPreferences& track : instance.preferences().tracks) {
    for (const BlockId block : instance.blocks().ids())
      session_costs_.push_back(model.weight(PreferenceTerm::TrackBlock) *
                               listed_penalty(track.blocks, block));
  }
}

bool SearchState::add_track(int track, int first_block) {
  const ColouredTrack& data = model_.tracks[track];
  for (const int talk : data.talks) {
    int place = none;
    for (int step = 0; place == none && step < blocks_ * data.lanes; ++step) {
      const int next = place_of((first_block + step) % blocks_, step / blocks_);
      if (load(track, next) + model_.talks[talk].slots <= model_.slots_at(next)) place = next;
    }
    if (place == none) return false;
    const int block = block_of(place);
    if (load(track, place) == 0) {
      cost_ += session_costs_[track * blocks_ + block];
      used_[track][lane_of(place)] |= bit_of(place);
      change_sessions(track, block, 1);
    }
    places_[talk] = place;
    loads_[track * width_ + place] += model_.talks[talk].slots;
    cost_ += talk_cost(talk, block);
    for (const auto& [other, cost] : model_.talk_neighbours[talk])
      talk_costs_[other * blocks_ + block] += cost;
  }
  shape_costs_[track] = cost_of_shape(track, used_[track]);
  cost_ += shape_costs_[track];
  return true;
}

/// A talk counts as in order if its session covers its position, since the talks of a session can
/// be arranged freely.
Objective SearchState::cost_of_order(int track, std::uint64_t blocks) const {
  const ColouredTrack& data = model_.tracks[track];
  // Only the entries of the track's own blocks are used, and clearing all would dominate the time.
  std::array<int, std::size_t{most_blocks} * most_lanes> last;   // NOLINT(*-member-init)
  std::array<int, std::size_t{most_blocks} * most_lanes> sizes;  // NOLINT(*-member-init)
  for (std::uint64_t rest = blocks; rest != 0; rest &= rest - 1)
    std::fill_n(&sizes[place_of(std::countr_zero(rest), 0)], most_lanes, 0);
  for (const int talk : data.talks) ++sizes[places_[talk]];
  int position = 0;
  for (std::uint64_t rest = blocks; rest != 0; rest &= rest - 1) {
    for (int lane = 0; lane < data.lanes; ++lane) {
      const int place = place_of(std::countr_zero(rest), lane);
      last[place] = position += sizes[place];
    }
  }
  Objective misplaced = 0;
  for (const int talk : data.talks) {
    const int order = model_.talks[talk].order;
    const int place = places_[talk];
    misplaced += order != 0 && (order > last[place] || order <= last[place] - sizes[place]) ? 1 : 0;
  }
  return misplaced * model_.weight(PreferenceTerm::TalkOrder);
}

Objective SearchState::cost_of_shape(int track, const BlockSets& used) const {
  using enum PreferenceTerm;
  const ColouredTrack& data = model_.tracks[track];
  const std::uint64_t blocks = used[0] | used[1] | used[2] | used[3];
  if (blocks == 0) return 0;
  const std::uint64_t run = blocks >> std::countr_zero(blocks);
  Objective cost = (run & (run + 1)) == 0 ? 0 : model_.weight(ConsecutiveTrack);
  if (!data.by_order.empty()) cost += cost_of_order(track, blocks);
  if (data.lanes == 1) return cost;
  int parallel = -std::popcount(blocks);
  for (const std::uint64_t lane : used) parallel += std::popcount(lane);
  if (parallel == 0) return cost;
  cost += parallel * model_.weight(ParallelTrack) + model_.weight(RoomsPerTrack);
  for (const int talk : data.talks) {
    for (const auto& [other, pair_cost] : model_.track_mates[talk]) {
      if (places_[other] != places_[talk] && block_of(places_[other]) == block_of(places_[talk]))
        cost += pair_cost;
    }
  }
  return cost;
}

void SearchState::set_place(int talk, int place) {
  const auto& [track, slots, order] = model_.talks[talk];
  loads_[track * width_ + places_[talk]] -= slots;
  loads_[track * width_ + place] += slots;
  places_[talk] = place;
}

void SearchState::change_sessions(int track, int block, int change) {
  excess_ -= std::max(0, sessions_in_[block] - model_.rooms_in[block]);
  sessions_in_[block] += change;
  excess_ += std::max(0, sessions_in_[block] - model_.rooms_in[block]);
  for (const auto& [other, cost] : model_.track_neighbours[track])
    session_costs_[other * blocks_ + block] += change * cost;
}

void SearchState::commit(int track, std::span<const TalkMove> moves, const BlockSets& used) {
  for (std::size_t index = 0; index < moves.size(); ++index) {
    const int from = block_of(old_places_[index]);
    const int to = block_of(moves[index].place);
    if (from == to) continue;
    for (const auto& [other, cost] : model_.talk_neighbours[moves[index].talk]) {
      talk_costs_[other * blocks_ + from] -= cost;
      talk_costs_[other * blocks_ + to] += cost;
    }
  }
  for (int lane = 0; lane < model_.tracks[track].lanes; ++lane) {
    for (std::uint64_t rest = used[lane] ^ used_[track][lane]; rest != 0; rest &= rest - 1) {
      const int block = std::countr_zero(rest);
      change_sessions(track, block, (used[lane] >> block & 1) != 0 ? 1 : -1);
    }
  }
  used_[track] = used;
}

bool SearchState::try_move(int track, std::span<const TalkMove> moves, double threshold) {
  if (moves.empty()) return false;
  Objective change = 0;
  old_places_.clear();
  for (const auto& [talk, place] : moves) {
    change += talk_cost(talk, block_of(place)) - talk_cost(talk, block_of(places_[talk]));
    old_places_.push_back(places_[talk]);
    set_place(talk, place);
  }
  BlockSets used = used_[track];
  bool fits = true;
  for (std::size_t index = 0; index < moves.size(); ++index) {
    const int from = old_places_[index];
    const int to = moves[index].place;
    fits = fits && load(track, to) <= model_.slots_at(to);
    used[lane_of(to)] |= bit_of(to);
    if (load(track, from) == 0) used[lane_of(from)] &= ~bit_of(from);
  }
  double crowding = 0;
  for (int lane = 0; fits && lane < model_.tracks[track].lanes; ++lane) {
    for (std::uint64_t rest = used[lane] ^ used_[track][lane]; rest != 0; rest &= rest - 1) {
      const int block = std::countr_zero(rest);
      const bool opens = (used[lane] >> block & 1) != 0;
      const bool is_excess = sessions_in_[block] + (opens ? 1 : 0) > model_.rooms_in[block];
      change += (opens ? 1 : -1) * session_costs_[track * blocks_ + block];
      crowding += (opens ? 1 : -1) * (prices_[block] + (is_excess ? excess_price : 0));
    }
  }
  change -= shape_costs_[track];
  if (fits && static_cast<double>(change) + crowding < threshold) {
    const Objective shape = cost_of_shape(track, used);
    if (static_cast<double>(change + shape) + crowding < threshold) {
      shape_costs_[track] = shape;
      cost_ += change + shape;
      commit(track, moves, used);
      return true;
    }
  }
  for (std::size_t index = 0; index < moves.size(); ++index)
    set_place(moves[index].talk, old_places_[index]);
  return false;
}

void SearchState::adjust_prices(double step) {
  // A block that is exactly full counts as slightly crowded, so that moves into it stay possible.
  constexpr double wanted_spare = 0.3;
  constexpr double most_steps = 3;
  for (int block = 0; block < blocks_; ++block) {
    const double crowding = sessions_in_[block] - model_.rooms_in[block] + wanted_spare;
    prices_[block] =
        std::max(0.0, prices_[block] + step * std::clamp(crowding, -most_steps, most_steps));
  }
}

}  // namespace trackbench::solver::preferences::colouring
