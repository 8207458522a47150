// Undoes several accepted moves at once. Each cell is saved before its first change after the
// checkpoint. Rolling back is then one more move, which restores the saved cells, so the usual
// evaluation keeps all costs correct.
#include <cmath>

#include "solver/preferences/anneal/search_state.hpp"

namespace trackbench::solver::preferences::annealing {

void SearchState::save_cell(int cell) {
  if (saved_cells_.has(cell)) return;
  saved_cells_.add(cell);
  saved_owners_.push_back(current_.cells[cell].track);
  for (const int talk : current_.cells[cell].talks)
    saved_talks_.push_back({talk, current_.places[talk]});
}

void SearchState::save_track(int track) {
  if (!has_checkpoint_ || saved_tracks_.has(track)) return;
  saved_tracks_.add(track);
  saved_energies_[track] = energy_of(track);
}

void SearchState::set_checkpoint() {
  has_checkpoint_ = true;
  rise_since_checkpoint_ = 0;
}

void SearchState::clear_checkpoint() {
  has_checkpoint_ = false;
  saved_cells_.clear();
  saved_owners_.clear();
  saved_talks_.clear();
  saved_tracks_.clear();
}

void SearchState::roll_back() {
  has_checkpoint_ = false;
  for (int next = 0; next < saved_cells_.size(); ++next) {
    set_owner(saved_cells_[next], saved_owners_[next]);
    if (saved_owners_[next] != none) mark_changed(saved_owners_[next]);
  }
  evaluate_sessions(HUGE_VAL);
  for (const int cell : saved_cells_) empty(cell);
  for (const auto& [talk, place] : saved_talks_) {
    append(place.cell, talk);
    prefer_start(talk, place.start);
  }
  accept_within(HUGE_VAL);
  clear_checkpoint();
}

}  // namespace trackbench::solver::preferences::annealing
