#include "solver/preferences/colouring/moves.hpp"

#include <algorithm>
#include <bit>

namespace trackbench::solver::preferences::colouring {

void Mover::move(int talk, int place) {
  if (place != state_.places()[talk]) moves_.push_back({talk, place});
}

int Mover::random_place(int track) {
  const int block = random_.below(model_.blocks());
  const int lanes = model_.tracks[track].lanes;
  return place_of(block, lanes == 1 ? 0 : random_.below(lanes));
}

int Mover::random_talk(int track) {
  const std::vector<int>& talks = model_.tracks[track].talks;
  return talks[random_.below(static_cast<int>(talks.size()))];
}

/// Moves a talk into another session of its track, in exchange for up to two talks.
bool Mover::exchange_talks(int talk, double threshold) {
  const int track = model_.talks[talk].track;
  const int other = random_talk(track);
  const int from = state_.places()[talk];
  const int to = state_.places()[other];
  if (from == to) return false;
  move(talk, to);
  const int overfill = state_.load(track, to) + model_.talks[talk].slots - model_.slots_at(to);
  if (overfill <= 0 && random_.below(2) == 0) return true;
  move(other, from);
  if (overfill <= model_.talks[other].slots) {
    // Most swaps end here, before the state is touched.
    const Objective change =
        state_.talk_cost(talk, block_of(to)) - state_.talk_cost(talk, block_of(from)) +
        state_.talk_cost(other, block_of(from)) - state_.talk_cost(other, block_of(to));
    return static_cast<double>(change - state_.shape_cost(track)) < threshold;
  }
  const std::vector<int>& talks = model_.tracks[track].talks;
  const std::size_t start = random_.below(static_cast<int>(talks.size()));
  for (std::size_t step = 0; step < talks.size(); ++step) {
    const int second = talks[(start + step) % talks.size()];
    if (second == other || state_.places()[second] != to) continue;
    move(second, from);
    return true;
  }
  return false;
}

/// Exchanges the talk's session with another place of its track, which may be empty.
bool Mover::swap_sessions(int talk) {
  const int track = model_.talks[talk].track;
  const int one = state_.places()[talk];
  const int other = random_place(track);
  for (const int each : model_.tracks[track].talks) {
    if (state_.places()[each] == one) move(each, other);
    if (state_.places()[each] == other) move(each, one);
  }
  return (state_.load(track, one) <= model_.slots_at(other) &&
          state_.load(track, other) <= model_.slots_at(one)) ||
         relieve_overfull_sessions(track);
}

/// Packs a track anew into a random run of blocks: in its requested order, or each talk into its
/// cheapest block with space.
bool Mover::refill_track(int track) {
  const ColouredTrack& data = model_.tracks[track];
  const int first = random_.below(model_.blocks());
  int spare_blocks = random_.below(4) == 0 ? 1 : 0;
  int end = first;
  int slots = 0;
  for (; end < model_.blocks() && (slots < data.slots || spare_blocks-- > 0); ++end) {
    slots += model_.block_slots[end];
    loads_[end] = 0;
  }
  if (slots < data.slots) return false;
  const auto has_space = [&](int block, int talk) {
    return loads_[block] + model_.talks[talk].slots <= model_.block_slots[block];
  };
  const bool keeps_order = !data.by_order.empty() && random_.below(2) == 0;
  order_ = keeps_order ? data.by_order : data.talks;
  if (!keeps_order) {
    const auto shorts =
        std::ranges::find_if(order_, [&](int talk) { return model_.talks[talk].slots == 1; });
    if (shorts != order_.end())
      std::rotate(shorts, shorts + random_.below(static_cast<int>(order_.end() - shorts)),
                  order_.end());
  }
  int earliest = first;
  for (const int talk : order_) {
    int best = none;
    for (int block = earliest; block < end && !(keeps_order && best != none); ++block) {
      if (has_space(block, talk) &&
          (best == none || state_.talk_cost(talk, block) < state_.talk_cost(talk, best)))
        best = block;
    }
    if (best == none) return false;
    if (keeps_order) earliest = best;
    loads_[best] += model_.talks[talk].slots;
    move(talk, place_of(best, 0));
  }
  return true;
}

/// Moves all sessions of a track by the same number of blocks, and sometimes reverses them.
bool Mover::shift_track(int track) {
  std::uint64_t blocks = 0;
  for (int lane = 0; lane < most_lanes; ++lane) blocks |= state_.blocks_used(track, lane);
  const int first = std::countr_zero(blocks);
  const int last = most_blocks - 1 - std::countl_zero(blocks);
  const int start = random_.below(model_.blocks() - (last - first));
  const bool reverses = random_.below(2) == 0;
  for (const int talk : model_.tracks[track].talks) {
    const int place = state_.places()[talk];
    move(talk, place_of(start + (reverses ? last - block_of(place) : block_of(place) - first),
                        lane_of(place)));
  }
  return relieve_overfull_sessions(track);
}

/// Extends the move: talks leave its overfull sessions for the cheapest session with space.
bool Mover::relieve_overfull_sessions(int track) {
  const std::vector<int>& talks = model_.tracks[track].talks;
  for (const int talk : talks) targets_[talk] = state_.places()[talk];
  for (const auto& [talk, place] : moves_) targets_[talk] = place;
  for (const int talk : talks) loads_[targets_[talk]] = 0;
  for (const int talk : talks) loads_[targets_[talk]] += model_.talks[talk].slots;
  const std::size_t start = random_.below(static_cast<int>(talks.size()));
  for (std::size_t step = 0; step < talks.size(); ++step) {
    const int talk = talks[(start + step) % talks.size()];
    const int slots = model_.talks[talk].slots;
    if (loads_[targets_[talk]] <= model_.slots_at(targets_[talk])) continue;
    int best = none;
    for (const int other : talks) {
      const int place = targets_[other];
      if (loads_[place] + slots <= model_.slots_at(place) &&
          (best == none ||
           state_.talk_cost(talk, block_of(place)) < state_.talk_cost(talk, block_of(best))))
        best = place;
    }
    if (best == none) return false;
    loads_[targets_[talk]] -= slots;
    loads_[best] += slots;
    targets_[talk] = best;
  }
  moves_.clear();
  for (const int talk : talks) move(talk, targets_[talk]);
  return true;
}

bool Mover::step(double temperature) {
  constexpr int usual_track_size = 8;
  const double threshold = temperature * random_.exponential();
  const int talk = random_.below(static_cast<int>(model_.talks.size()));
  const int kind = random_.below(100);
  int track = model_.talks[talk].track;
  moves_.clear();
  bool is_found = true;
  if (kind < 65) {
    is_found = exchange_talks(talk, threshold);
  } else if (kind < 75) {
    move(talk, random_place(track));
  } else if (kind < 87) {
    is_found = swap_sessions(talk);
  } else {
    // These moves take long on a large track, and seldom succeed there.
    track = random_.below(static_cast<int>(model_.tracks.size()));
    const auto size = static_cast<int>(model_.tracks[track].talks.size());
    is_found = size > 0 && random_.below(size) < usual_track_size &&
               (kind < 97 ? refill_track(track) : shift_track(track));
  }
  return is_found && state_.try_move(track, moves_, threshold);
}

}  // namespace trackbench::solver::preferences::colouring
