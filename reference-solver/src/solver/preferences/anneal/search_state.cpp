// Evaluates a move incrementally, and commits it if it is accepted. Only the costs of the changed
// tracks and the moved talks are computed again. Because costs are never negative, the old costs
// are subtracted first, and the evaluation stops as soon as the new costs exceed the threshold.
#include "solver/preferences/anneal/search_state.hpp"

namespace trackbench::solver::preferences::annealing {

SearchState::SearchState(const CostModel& model, const CellAssignment& assignment,
                         WorkBudget budget)
    : overfill_weights(model.tracks.size()),
      model_(&model),
      current_(model, assignment),
      candidate_(current_),
      costs_(model.tracks.size()),
      talk_costs_(model.talks.size()),
      objective_(model.unavoidable),
      uncopied_(model.cells.size()),
      saved_cells_(model.cells.size()),
      saved_tracks_(model.tracks.size()),
      saved_energies_(model.tracks.size()),
      reassigned_(model.cells.size()),
      refilled_(model.cells.size()),
      changed_tracks_(model.tracks.size()),
      moved_talks_(model.talks.size()),
      candidate_costs_(model.tracks.size()) {
  Objective shared = 0;
  for (int track = 0; track < model.track_count(); ++track) {
    TrackCosts& own = costs_[track];
    own.shape = current_.shape_cost(track);
    own.order = current_.order_cost(track);
    current_.for_each_conflict(track,
                               [&](int /*other*/, Objective cost) { own.conflicts += cost; });
    for (const int cell : current_.tracks[track].cells) {
      own.cells += model.session_cost(track, cell);
      own.overfill += std::max(0, -current_.free_slots(cell));
      for (const int talk : current_.cells[cell].talks) {
        if (model.talk_conflicts.is_dense(talk) &&
            !budget.affords(20 * model.talk_count() / model.blocks))
          throw Stopped();
        talk_costs_[talk] = current_.cost_at(talk, current_.places[talk]);
        own.talks += talk_costs_[talk];
        shared += talk_costs_[talk] - model.placement_cost(talk, cell);
      }
    }
    shared += own.conflicts;
    objective_ += own.total();
    overfill_ += own.overfill;
  }
  // Each conflict was counted for both of its sides.
  objective_ -= shared / 2;
}

/// The most that rearranging the talks of the changed tracks could save.
double SearchState::talk_energy_of_changed_tracks() const {
  double sum = 0;
  for (const int track : changed_tracks_) {
    const TrackCosts& own = costs_[track];
    sum += static_cast<double>(own.talks + own.order) + own.overfill * overfill_weights[track];
  }
  return sum;
}

bool SearchState::may_be_accepted(double threshold) const {
  Objective least = delta_;
  for (const int track : changed_tracks_) least -= costs_[track].shape + costs_[track].conflicts;
  return !owner_changes_.empty() && static_cast<double>(least) + added_sessions_ * session_weight <=
                                        threshold + talk_energy_of_changed_tracks();
}

double SearchState::evaluate_sessions(double threshold) {
  update_cell_lists();
  threshold += talk_energy_of_changed_tracks() - added_sessions_ * session_weight;
  double overfill = 0;
  Objective conflicts = 0;
  for (const int track : changed_tracks_) {
    const int shortfall = model_->tracks[track].slots - candidate_.tracks[track].capacity;
    if (shortfall > 0 && candidate_.tracks[track].cells.empty()) return -1;
    if (shortfall > 0) overfill += shortfall * overfill_weights[track];
    candidate_costs_[track].shape = candidate_.shape_cost(track);
    delta_ += candidate_costs_[track].shape - costs_[track].shape;
    conflicts += costs_[track].conflicts;
  }
  if (static_cast<double>(delta_ - conflicts) + overfill > threshold) return -1;
  for (const int track : changed_tracks_) candidate_.update_block_bits(track);
  for (const int track : changed_tracks_) {
    // A conflict between two changed tracks must count only once.
    const auto counts = [&](int other) { return other > track || !changed_tracks_.has(other); };
    if (costs_[track].conflicts > 0) {
      current_.for_each_conflict(
          track, [&](int other, Objective cost) { delta_ -= counts(other) ? cost : 0; });
    }
    candidate_.for_each_conflict(
        track, [&](int other, Objective cost) { delta_ += counts(other) ? cost : 0; });
  }
  threshold -= static_cast<double>(delta_);
  return threshold < overfill ? -1 : threshold;
}

/// Adds the changes in overfill, order and talk costs. Returns whether the move meets the
/// threshold.
bool SearchState::evaluate_talks(double threshold) {
  penalty_delta_ = added_sessions_ * session_weight;
  for (const int cell : refilled_) {
    if (candidate_.cells[cell].track != none) changed_tracks_.add(candidate_.cells[cell].track);
  }
  for (const int track : changed_tracks_) candidate_costs_[track].overfill = costs_[track].overfill;
  for (const int cell : refilled_) {
    for (const auto& [grid, sign] : {std::pair(&current_, -1), std::pair(&candidate_, 1)}) {
      const int excess = -grid->free_slots(cell);
      if (excess <= 0) continue;
      candidate_costs_[grid->cells[cell].track].overfill += sign * excess;
      penalty_delta_ += sign * excess * overfill_weights[grid->cells[cell].track];
    }
    fix_starts(cell);
    for (const int talk : candidate_.cells[cell].talks) {
      if (candidate_.places[talk] != current_.places[talk]) moved_talks_.add(talk);
    }
  }
  threshold -= penalty_delta_;
  for (const int track : changed_tracks_) {
    candidate_costs_[track].order = candidate_.order_cost(track);
    delta_ += candidate_costs_[track].order - costs_[track].order;
  }
  const auto cost_of = [&](const SessionGrid& grid, int talk) {
    Objective sum = model_->placement_cost(talk, grid.places[talk].cell);
    grid.for_each_conflict(talk, grid.places[talk], [&](int other, Objective cost) {
      if (other > talk || !moved_talks_.has(other)) sum += cost;
    });
    return sum;
  };
  for (const int talk : moved_talks_) {
    if (talk_costs_[talk] > 0) delta_ -= cost_of(current_, talk);
  }
  for (const int talk : moved_talks_) {
    if (static_cast<double>(delta_) > threshold) return false;
    delta_ += cost_of(candidate_, talk);
  }
  return static_cast<double>(delta_) <= threshold;
}

void SearchState::commit_sessions() {
  for (const auto& [cell, from, to] : owner_changes_) {
    if (from != none) costs_[from].cells -= model_->session_cost(from, cell);
    if (to != none) costs_[to].cells += model_->session_cost(to, cell);
  }
  for (const int track : changed_tracks_) {
    TrackCosts& own = costs_[track];
    own.shape = candidate_costs_[track].shape;
    const auto add_cost = [&](int other, Objective cost) {
      own.conflicts += cost;
      if (changed_tracks_.has(other)) return;
      save_track(other);
      costs_[other].conflicts += cost;
    };
    if (own.conflicts > 0)
      current_.for_each_conflict(track, [&](int other, Objective cost) { add_cost(other, -cost); });
    candidate_.for_each_conflict(track, add_cost);
  }
  for (const int track : changed_tracks_) current_.tracks[track] = candidate_.tracks[track];
  for (const int cell : reassigned_) {
    current_.cells[cell].track = candidate_.cells[cell].track;
    uncopied_.add(cell);
  }
}

void SearchState::commit_talks() {
  const auto add = [&](int talk, Objective cost) {
    save_track(model_->talks[talk].track);
    talk_costs_[talk] += cost;
    costs_[model_->talks[talk].track].talks += cost;
  };
  for (const int talk : moved_talks_) {
    if (talk_costs_[talk] > 0) {
      add(talk, -talk_costs_[talk]);
      current_.for_each_conflict(talk, current_.places[talk], [&](int other, Objective cost) {
        if (!moved_talks_.has(other)) add(other, -cost);
      });
    }
    Objective own = model_->placement_cost(talk, candidate_.places[talk].cell);
    candidate_.for_each_conflict(talk, candidate_.places[talk], [&](int other, Objective cost) {
      own += cost;
      if (!moved_talks_.has(other)) add(other, cost);
    });
    add(talk, own);
  }
  for (const int talk : moved_talks_) current_.places[talk] = candidate_.places[talk];
  for (const int cell : refilled_) {
    current_.cells[cell].load = candidate_.cells[cell].load;
    current_.cells[cell].talks = candidate_.cells[cell].talks;
    uncopied_.add(cell);
  }
  for (const int track : changed_tracks_) {
    overfill_ += candidate_costs_[track].overfill - costs_[track].overfill;
    costs_[track].overfill = candidate_costs_[track].overfill;
    costs_[track].order = candidate_costs_[track].order;
  }
}

bool SearchState::accept_within(double threshold) {
  if (!evaluate_talks(threshold)) {
    reject();
    return false;
  }
  if (has_checkpoint_) {
    for (const int track : changed_tracks_) save_track(track);
    for (const int cell : reassigned_) save_cell(cell);
    for (const int cell : refilled_) save_cell(cell);
    rise_since_checkpoint_ += static_cast<double>(delta_) + penalty_delta_;
  }
  if (!owner_changes_.empty()) commit_sessions();
  commit_talks();
  objective_ += delta_;
  end_move();
  return true;
}

void SearchState::copy_changes_to(CellAssignment& assignment) {
  for (const int cell : uncopied_) {
    assignment.track_at[cell] = current_.cells[cell].track;
    for (const int talk : current_.cells[cell].talks) {
      assignment.cell_of[talk] = cell;
      assignment.start_of[talk] = current_.places[talk].start;
    }
  }
  uncopied_.clear();
}

bool SearchState::is_consistent() const {
  CellAssignment assignment(*model_);
  for (int cell = 0; cell < model_->cell_count(); ++cell) {
    assignment.track_at[cell] = current_.cells[cell].track;
    for (const int talk : current_.cells[cell].talks) {
      if (model_->talks[talk].track != assignment.track_at[cell]) return false;
      assignment.cell_of[talk] = cell;
      assignment.start_of[talk] = current_.places[talk].start;
    }
  }
  const SearchState recomputed(*model_, assignment);
  return recomputed.objective_ == objective_ && recomputed.overfill_ == overfill_ &&
         recomputed.costs_ == costs_ && recomputed.talk_costs_ == talk_costs_ &&
         recomputed.current_.places == current_.places && candidate_.places == current_.places;
}

}  // namespace trackbench::solver::preferences::annealing
