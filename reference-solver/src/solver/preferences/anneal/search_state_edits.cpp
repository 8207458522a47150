// The edits that a move makes to the candidate schedule, and how a rejection undoes them.
#include "solver/preferences/anneal/search_state.hpp"

namespace trackbench::solver::preferences::annealing {

void SearchState::set_owner(int cell, int track) {
  const int from = std::exchange(candidate_.cells[cell].track, track);
  if (from == track) return;
  owner_changes_.push_back({cell, from, track});
  reassigned_.add(cell);
  for (const auto& [owner, sign] : {std::pair(from, -1), std::pair(track, 1)}) {
    if (owner == none) continue;
    changed_tracks_.add(owner);
    candidate_.tracks[owner].capacity += sign * model_->cells[cell].slots;
    delta_ += sign * model_->session_cost(owner, cell);
    added_sessions_ += sign;
  }
}

void SearchState::update_cell_lists() {
  for (; listed_changes_ < owner_changes_.size(); ++listed_changes_) {
    const auto [cell, from, to] = owner_changes_[listed_changes_];
    if (from != none) {
      std::vector<int>& cells = candidate_.tracks[from].cells;
      cells.erase(std::find(cells.begin(), cells.end(), cell));
    }
    if (to != none) {
      std::vector<int>& cells = candidate_.tracks[to].cells;
      cells.push_back(cell);
      for (auto at = cells.end() - 1; at != cells.begin() && at[-1] > cell; --at)
        std::iter_swap(at, at - 1);
    }
  }
}

void SearchState::empty(int cell) {
  refilled_.add(cell);
  CellContent& content = candidate_.cells[cell];
  for (const int talk : content.talks) candidate_.places[talk].block = none;
  content.talks.clear();
  content.load = 0;
}

int SearchState::take(int cell, int position) {
  refilled_.add(cell);
  CellContent& content = candidate_.cells[cell];
  const int talk = content.talks[position];
  content.talks.erase(content.talks.begin() + position);
  content.load -= model_->talks[talk].slots;
  candidate_.places[talk].block = none;
  return talk;
}

void SearchState::put(int cell, int position, int talk) {
  refilled_.add(cell);
  CellContent& content = candidate_.cells[cell];
  content.talks.insert(content.talks.begin() + position, talk);
  content.load += model_->talks[talk].slots;
  candidate_.places[talk].cell = cell;
  candidate_.places[talk].block = model_->cells[cell].block;
}

void SearchState::swap_talks(int talk, int other) {
  CellContent& one = candidate_.cells[candidate_.places[talk].cell];
  CellContent& two = candidate_.cells[candidate_.places[other].cell];
  refilled_.add(candidate_.places[talk].cell);
  refilled_.add(candidate_.places[other].cell);
  std::iter_swap(std::find(one.talks.begin(), one.talks.end(), talk),
                 std::find(two.talks.begin(), two.talks.end(), other));
  const int growth = model_->talks[other].slots - model_->talks[talk].slots;
  one.load += growth;
  two.load -= growth;
  std::swap(candidate_.places[talk], candidate_.places[other]);
}

void SearchState::fix_starts(int cell) {
  const CellContent& content = candidate_.cells[cell];
  if (content.talks.empty()) return;
  int spare =
      model_->tracks[content.track].slots_matter ? std::max(0, candidate_.free_slots(cell)) : 0;
  int end = 0;
  for (const int talk : content.talks) {
    TalkPlace& place = candidate_.places[talk];
    const int gap = std::clamp(place.start - end, 0, spare);
    spare -= gap;
    place.start = end + gap;
    end = place.end = place.start + model_->talks[talk].slots;
  }
}

void SearchState::reject() {
  for (const int cell : reassigned_) candidate_.cells[cell].track = current_.cells[cell].track;
  for (const int track : changed_tracks_) {
    if (listed_changes_ > 0) candidate_.tracks[track] = current_.tracks[track];
    candidate_.tracks[track].capacity = current_.tracks[track].capacity;
  }
  for (const int cell : refilled_) {
    candidate_.cells[cell] = current_.cells[cell];
    for (const int talk : current_.cells[cell].talks)
      candidate_.places[talk] = current_.places[talk];
  }
  end_move();
}

void SearchState::end_move() {
  owner_changes_.clear();
  listed_changes_ = 0;
  reassigned_.clear();
  refilled_.clear();
  changed_tracks_.clear();
  moved_talks_.clear();
  delta_ = 0;
  added_sessions_ = 0;
}

}  // namespace trackbench::solver::preferences::annealing
