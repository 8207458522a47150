// Moves that rearrange the talks of one track and leave every session in its cell.
#include "solver/preferences/anneal/moves.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

int position_in(const std::vector<int>& talks, int talk) {
  return static_cast<int>(std::find(talks.begin(), talks.end(), talk) - talks.begin());
}

}  // namespace

/// Moves a talk to another session, in exchange for zero or more talks of that session.
/// Neighbouring talks are usually added on either side until both sessions fit.
bool Moves::exchange_talks() {
  const int talk = draw_talk();
  const int track = model_.talks[talk].track;
  const int from = current_.places[talk].cell;
  const int to = draw_from(current_.tracks[track].cells);
  if (from == to || static_cast<double>(model_.placement_cost(talk, to)) > budget_of(track))
    return false;
  struct Side {
    int cell;
    int position;
    std::vector<int>& leaving;
    int slots = 0;
  };
  const int count = static_cast<int>(current_.cells[to].talks.size());
  Side source{from, position_in(current_.cells[from].talks, talk), items_};
  Side target{to, random_.below(count + 1), other_items_};
  const auto take_one = [&](Side& side) {
    const auto left = static_cast<int>(candidate_.cells[side.cell].talks.size());
    if (left == 0) return false;
    const bool is_before = side.position == left;
    const int taken = state_.take(side.cell, is_before ? --side.position : side.position);
    side.leaving.insert(is_before ? side.leaving.begin() : side.leaving.end(), taken);
    side.slots += model_.talks[taken].slots;
    return true;
  };
  items_.clear();
  other_items_.clear();
  take_one(source);
  if (target.position < count && random_.below(3) != 0) take_one(target);
  const bool may_overfill = random_.below(8) == 0;
  while (!may_overfill && ((source.slots > candidate_.free_slots(to) && take_one(target)) ||
                           (target.slots > candidate_.free_slots(from) && take_one(source)))) {
  }
  if (!other_items_.empty()) {
    state_.prefer_start(items_[0], current_.places[other_items_[0]].start);
    state_.prefer_start(other_items_[0], current_.places[items_[0]].start);
  }
  for (const int moved : source.leaving) state_.put(to, target.position++, moved);
  for (const int moved : target.leaving) state_.put(from, source.position++, moved);
  return state_.accept_within(threshold_);
}

/// Moves a talk within its session, or swaps it with the talk at its requested position.
bool Moves::shift_talk() {
  const int talk = draw_talk();
  const TalkData& own = model_.talks[talk];
  if (!model_.tracks[own.track].slots_matter) return false;
  if (own.order != 0 && state_.costs(own.track).order > 0 && random_.below(2) == 0) {
    int position = own.order - 1;
    for (const int cell : current_.tracks[own.track].cells) {
      const std::vector<int>& talks = current_.cells[cell].talks;
      if (position < std::ssize(talks)) {
        if (talks[position] == talk) break;
        state_.swap_talks(talk, talks[position]);
        return state_.accept_within(threshold_);
      }
      position -= static_cast<int>(talks.size());
    }
  }
  const int cell = current_.places[talk].cell;
  const std::vector<int>& talks = candidate_.cells[cell].talks;
  const int start = random_.below(model_.cells[cell].slots);
  const auto later = std::find_if(talks.begin(), talks.end(),
                                  [&](int other) { return current_.places[other].end > start; });
  if (later != talks.end() && *later != talk && current_.places[*later].start <= start &&
      random_.below(2) == 0) {
    state_.swap_talks(talk, *later);
  } else {
    const int from = position_in(talks, talk);
    const auto last = static_cast<int>(talks.size()) - 1;
    const int to =
        random_.below(2) == 0 ? from : std::min(last, static_cast<int>(later - talks.begin()));
    state_.put(cell, to, state_.take(cell, from));
    state_.prefer_start(talk, start);
  }
  return state_.accept_within(threshold_);
}

/// Moves a talk to the best place that a short greedy search finds.
bool Moves::improve_talk() {
  const int talk = draw_talk();
  if (state_.talk_cost(talk) == 0) return false;
  packer_.improve(talk);
  return state_.is_refilled(current_.places[talk].cell) && state_.accept_within(threshold_);
}

void Moves::swap_contents(int cell, int other) {
  state_.empty(cell);
  state_.empty(other);
  for (const int talk : current_.cells[cell].talks) state_.append(other, talk);
  for (const int talk : current_.cells[other].talks) state_.append(cell, talk);
}

/// Exchanges all talks of two sessions of a track.
bool Moves::swap_sessions() {
  const std::vector<int>& cells = current_.tracks[model_.talks[draw_talk()].track].cells;
  const int cell = draw_from(cells);
  const int other = draw_from(cells);
  if (cell == other) return false;
  swap_contents(cell, other);
  return state_.accept_within(threshold_);
}

/// Divides the talks of a track with a requested order among its sessions again.
bool Moves::repack_track() {
  const int track = draw_track();
  const TrackCosts& costs = state_.costs(track);
  return model_.tracks[track].ordered_talks > 0 && costs.order + costs.talks + costs.overfill > 0 &&
         packer_.pack_in_sequence(track, costs.order > 0 && random_.below(4) != 0) &&
         state_.accept_within(threshold_);
}

}  // namespace trackbench::solver::preferences::annealing
