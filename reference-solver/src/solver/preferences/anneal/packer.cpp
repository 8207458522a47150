// Repacks the talks of a track whose sessions have moved. If the talks only followed their
// sessions, the move would seldom be accepted: a talk may no longer fit, or may now clash with
// another talk of its presenter. So the talks are rearranged greedily as part of the same move. The
// costs computed here only steer that heuristic. SearchState evaluates the result exactly.
#include "solver/preferences/anneal/packer.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

/// These two limits keep a move fast in a very large track.
constexpr int most_sessions_tried = 16;
constexpr int most_partners_tried = 12;
/// The probability that a track with a requested order is repacked by `pack_in_sequence`.
constexpr double keep_sequence_share = 0.85;
/// A better place is sought for a talk that costs more than this multiple of the temperature.
constexpr double costly_talk = 2;

int size_of(const auto& list) {
  return static_cast<int>(list.size());
}

}  // namespace

void Packer::move_with_sessions() {
  for (const int cell : state_.reassigned_cells()) {
    if (candidate_.cells[cell].track != state_.current().cells[cell].track) state_.empty(cell);
  }
  for (const int track : state_.changed_tracks()) move_with_sessions(track);
}

void Packer::move_with_sessions(int track) {
  const SessionGrid& current = state_.current();
  lost_.clear();
  gained_.clear();
  for (const int cell : current.tracks[track].cells) {
    if (candidate_.cells[cell].track != track) lost_.push_back(cell);
  }
  const auto carry = [&](int from, int to) {
    for (const int talk : current.cells[from].talks) state_.append(to, talk);
  };
  // Talks stay in their block if the track has gained another cell there.
  for (const int cell : candidate_.tracks[track].cells) {
    if (current.cells[cell].track == track) continue;
    const auto beside = std::find_if(lost_.begin(), lost_.end(), [&](int from) {
      return model_.cells[from].block == model_.cells[cell].block;
    });
    if (beside == lost_.end()) {
      gained_.push_back(cell);
    } else {
      carry(*beside, cell);
      lost_.erase(beside);
    }
  }
  const std::vector<int>& own = candidate_.tracks[track].cells;
  for (int next = 0; next < size_of(lost_) && !own.empty(); ++next)
    carry(lost_[next], next < size_of(gained_) ? gained_[next] : own[random_.below(size_of(own))]);
}

bool Packer::may_have_lost_its_order(int track) const {
  if (model_.tracks[track].ordered_talks == 0) return false;
  const std::vector<int>& before = state_.current().tracks[track].cells;
  const std::vector<int>& after = candidate_.tracks[track].cells;
  if (before.size() != after.size()) return true;
  int last_block = none;
  for (std::size_t session = 0; session < after.size(); ++session) {
    const int block = model_.cells[after[session]].block;
    if (block != model_.cells[before[session]].block || block == last_block) return true;
    last_block = block;
  }
  return false;
}

bool Packer::repack(double talk_budget, double temperature) {
  const SessionGrid& current = state_.current();
  for (const int track : state_.changed_tracks()) {
    const std::vector<int>& own = candidate_.tracks[track].cells;
    const bool is_packed =
        may_have_lost_its_order(track) && random_.fraction() < keep_sequence_share &&
        pack_in_sequence(track, state_.costs(track).order > 0 && random_.below(2) == 0);
    if (!is_packed) make_fit(track);
    for (const int cell : own) {
      if (!state_.is_refilled(cell)) continue;
      state_.fix_starts(cell);
      talk_budget -= std::max(0, -candidate_.free_slots(cell)) * state_.overfill_weights[track];
    }
    if (talk_budget < 0) return false;
  }
  for (const int track : state_.changed_tracks()) {
    const std::vector<int>& own = candidate_.tracks[track].cells;
    // If the track has gained a session, any talk with a cost may be better off there.
    const bool has_grown = own.size() > current.tracks[track].cells.size();
    unplaced_.clear();
    for (const int cell : own) {
      if (!has_grown && !state_.is_refilled(cell)) continue;
      for (const int talk : candidate_.cells[cell].talks) {
        if (candidate_.places[talk].cell != current.places[talk].cell || state_.talk_cost(talk) > 0)
          unplaced_.push_back(talk);
      }
      if (size_of(unplaced_) > most_sessions_tried * most_partners_tried) break;
    }
    for (const int talk : unplaced_) {
      auto cost = static_cast<double>(candidate_.cost_at(talk, candidate_.places[talk]));
      if (cost > std::min(talk_budget, costly_talk * temperature))
        cost = static_cast<double>(improve(talk));
      talk_budget -= cost;
      if (talk_budget < 0) return false;
    }
  }
  return true;
}

/// Takes talks out of overfull sessions and inserts them again, the longest first.
void Packer::make_fit(int track) {
  const std::vector<int>& own = candidate_.tracks[track].cells;
  if (own.size() < 2) return;
  unplaced_.clear();
  for (const int cell : own) {
    const std::vector<int>& talks = candidate_.cells[cell].talks;
    while (candidate_.free_slots(cell) < 0) {
      // Remove the talk whose length is closest to the excess.
      const int excess = -candidate_.free_slots(cell);
      const auto mismatch = [&](int position) {
        const int slots = model_.talks[talks[position]].slots;
        return slots > model_.cells[cell].slots ? -1 : std::abs(slots - excess);
      };
      int leaving = random_.below(size_of(talks));
      for (int position = 0; position < size_of(talks); ++position) {
        if (mismatch(position) < mismatch(leaving)) leaving = position;
      }
      unplaced_.push_back(state_.take(cell, leaving));
    }
  }
  while (!unplaced_.empty()) {
    const auto longest = std::max_element(unplaced_.begin(), unplaced_.end(), [&](int a, int b) {
      return model_.talks[a].slots < model_.talks[b].slots;
    });
    const int talk = std::exchange(*longest, unplaced_.back());
    unplaced_.pop_back();
    insert(talk, own);
  }
}

/// Puts the talk into the cheapest session with space. Failing that, it evicts shorter talks from a
/// session, or as a last resort takes the session that it overfills least.
void Packer::insert(int talk, std::span<const int> cells) {
  const int length = model_.talks[talk].slots;
  std::pair<int, Objective> least(INT32_MAX, 0);
  int chosen = none;
  int at = random_.below(size_of(cells));
  for (int tried = 0; tried < size_of(cells); ++tried, at = at + 1 < size_of(cells) ? at + 1 : 0) {
    const int cell = cells[at];
    int shortfall = std::max(0, length - candidate_.free_slots(cell));
    if (shortfall > 0 && least.first == 0) continue;
    if (shortfall > 0) {
      int shorter = 0;
      for (const int other : candidate_.cells[cell].talks)
        shorter += model_.talks[other].slots < length ? model_.talks[other].slots : 0;
      shortfall = 1 + std::max(0, shortfall - shorter);
    }
    if (shortfall > least.first) continue;
    const std::pair rank(shortfall, candidate_.cost_in(talk, cell));
    if (rank < least) {
      least = rank;
      chosen = cell;
    }
    if (least.first == 0 && (least.second == 0 || tried >= most_sessions_tried)) break;
  }
  const std::vector<int>& talks = candidate_.cells[chosen].talks;
  for (int position = size_of(talks) - 1; position >= 0; --position) {
    if (candidate_.free_slots(chosen) < length && model_.talks[talks[position]].slots < length)
      unplaced_.push_back(state_.take(chosen, position));
  }
  state_.append(chosen, talk);
}

Objective Packer::improve(int talk) {
  const TalkData& own = model_.talks[talk];
  const TrackData& track = model_.tracks[own.track];
  const TalkPlace here = candidate_.places[talk];
  const Objective cost = candidate_.cost_at(talk, here);
  const Objective order_weight = model_.weight(PreferenceTerm::TalkOrder);
  const Objective own_order = own.order != 0 ? order_weight : 0;
  if (cost <= own_order) return cost;

  struct {
    Objective saving = 0;
    Objective cost;
    int cell = none;
    int partner = none;
  } best{.cost = cost};
  const std::vector<int>& cells = candidate_.tracks[own.track].cells;
  int at = random_.below(size_of(cells));
  for (int left = std::min(size_of(cells), most_sessions_tried); left > 0 && best.saving < cost;
       --left, at = at + 1 < size_of(cells) ? at + 1 : 0) {
    const int cell = cells[at];
    if (cell == here.cell && !track.slots_matter) continue;
    const Objective there = candidate_.cost_in(talk, cell);
    if (cost - there - own_order <= best.saving) continue;
    const std::vector<int>& talks = candidate_.cells[cell].talks;
    if (cell != here.cell && candidate_.free_slots(cell) >= own.slots) {
      const Objective saving = cost - there - order_weight * track.ordered_talks;
      if (saving > best.saving) best = {saving, there, cell, none};
      if (track.ordered_talks == 0) continue;
    }
    int position = talks.empty() ? 0 : random_.below(size_of(talks));
    for (int tries = std::min(size_of(talks), most_partners_tried); tries > 0; --tries) {
      position = position + 1 < size_of(talks) ? position + 1 : 0;
      const int partner = talks[position];
      const int growth = own.slots - model_.talks[partner].slots;
      if (partner == talk ||
          (growth != 0 && (cell == here.cell || growth > candidate_.free_slots(cell) ||
                           -growth > candidate_.free_slots(here.cell))))
        continue;
      Objective saving = cost - own_order - (model_.talks[partner].order != 0 ? order_weight : 0);
      if (saving - there <= best.saving) continue;
      const TalkPlace& its = candidate_.places[partner];
      const Objective exact = track.slots_matter ? candidate_.cost_at(talk, its) : there;
      const Objective worsening =
          candidate_.cost_at(partner, here) - candidate_.cost_at(partner, its);
      saving -= exact + worsening;
      if (saving > best.saving) best = {saving, exact, cell, partner};
      if (best.saving >= cost - there) break;
    }
  }
  if (best.cell == none) return cost;
  if (best.partner != none) {
    state_.swap_talks(talk, best.partner);
  } else {
    const std::vector<int>& talks = candidate_.cells[here.cell].talks;
    state_.take(here.cell,
                static_cast<int>(std::find(talks.begin(), talks.end(), talk) - talks.begin()));
    state_.append(best.cell, talk);
  }
  state_.fix_starts(here.cell);
  state_.fix_starts(best.cell);
  return best.cost;
}

}  // namespace trackbench::solver::preferences::annealing
