#pragma once

#include <vector>

#include "solver/preferences/anneal/index_set.hpp"
#include "solver/preferences/anneal/session_grid.hpp"
#include "solver/search/quality.hpp"
#include "solver/search/work_budget.hpp"

namespace trackbench::solver::preferences::annealing {

/// The costs in which one track is involved. A conflict counts in full for both of its sides, so
/// these add up to more than the objective.
struct TrackCosts {
  Objective cells = 0;      ///< The cost of its sessions' rooms and blocks.
  Objective shape = 0;      ///< Several rooms, parallel sessions, or a gap between its blocks.
  Objective conflicts = 0;  ///< Conflicts with other tracks.
  Objective talks = 0;      ///< The placements and conflicts of its talks.
  Objective order = 0;      ///< Talks that are out of their requested order.
  int overfill = 0;         ///< The slots by which its talks run past the ends of its sessions.

  Objective total() const { return cells + shape + conflicts + talks + order; }
  bool operator==(const TrackCosts&) const = default;
};

/// The annealer's current schedule with its costs, and a candidate: a copy that a move edits, and
/// that is then accepted or rejected.
///
/// The annealer minimises the energy, which is the objective plus the penalties for overfull
/// sessions (`overfill_weights`) and for the number of sessions (`session_weight`). A move is
/// accepted if it raises the energy by at most a `threshold`, which is drawn before the move. A
/// move first assigns cells to tracks and then puts talks into the cells. After each step, the rest
/// of the move can at best save all costs of the changed tracks. If even that cannot meet the
/// threshold, the move is rejected early, which is how most moves end.
class SearchState {
 public:
  /// Throws Stopped if the budget runs out. Only dense talks (see conflicts.hpp) spend it.
  SearchState(const CostModel& model, const CellAssignment& assignment,
              WorkBudget budget = WorkBudget::until({}));

  const SessionGrid& current() const { return current_; }
  const SessionGrid& candidate() const { return candidate_; }
  Objective objective() const { return objective_; }
  std::int64_t overfill() const { return overfill_; }
  Quality quality() const { return {overfill_, objective_}; }
  const TrackCosts& costs(int track) const { return costs_[track]; }
  Objective talk_cost(int talk) const { return talk_costs_[talk]; }

  /// By track, the penalty weight of one slot of overfill.
  std::vector<double> overfill_weights;
  /// A small penalty for each session, so that needless sessions do not fill the grid.
  double session_weight = 0;

  /// Step 1 of a move: assigns the cell to a track, or frees it with `none`. The cell keeps its
  /// talks until they are taken out.
  void set_owner(int cell, int track);
  /// Includes a track in the move although it keeps its cells, because its talks will move.
  void mark_changed(int track) { changed_tracks_.add(track); }
  /// Updates each track's list of cells in the candidate, which `set_owner` leaves for later.
  void update_cell_lists();
  const IndexSet& reassigned_cells() const { return reassigned_; }
  const IndexSet& changed_tracks() const { return changed_tracks_; }
  /// A quick test from the costs of the cells alone. Also false if no cell has changed its owner.
  bool may_be_accepted(double threshold) const;
  /// Ends step 1. Returns how much the talks of the changed tracks may cost in total for the move
  /// to be accepted, or a negative number if it cannot be accepted.
  double evaluate_sessions(double threshold);

  // Step 2 of a move: the following functions rearrange the talks in the candidate.

  /// Removes all talks from the cell.
  void empty(int cell);
  /// Removes the talk at that position of the cell's list, and returns it.
  int take(int cell, int position);
  /// The talk keeps its previous first slot, as far as the other talks of the cell allow.
  void put(int cell, int position, int talk);
  void append(int cell, int talk) {
    put(cell, static_cast<int>(candidate_.cells[cell].talks.size()), talk);
  }
  void prefer_start(int talk, int start) { candidate_.places[talk].start = start; }
  /// Exchanges the cells and first slots of two talks.
  void swap_talks(int talk, int other);
  /// Gives the cell's talks slots that do not overlap. A talk keeps its preferred first slot, even
  /// after a gap, as far as the cell has free slots.
  void fix_starts(int cell);
  bool is_refilled(int cell) const { return refilled_.has(cell); }

  /// Ends the move. Accepts the candidate if the energy rises by at most `threshold`, and otherwise
  /// rejects it.
  bool accept_within(double threshold);
  void reject();

  /// The moves that are accepted after a checkpoint can be undone together by `roll_back`.
  void set_checkpoint();
  void roll_back();
  void clear_checkpoint();
  /// The change in energy since the checkpoint.
  double rise_since_checkpoint() const { return rise_since_checkpoint_; }
  /// The tracks whose costs may have changed since the checkpoint.
  const IndexSet& tracks_since_checkpoint() const { return saved_tracks_; }
  double rise_since_checkpoint(int track) const {
    return energy_of(track) - saved_energies_[track];
  }
  double energy_of(int track) const {
    return static_cast<double>(costs_[track].total()) +
           costs_[track].overfill * overfill_weights[track];
  }

  /// Makes `assignment` equal to the current schedule by copying only the changed cells.
  /// `assignment` must be as the previous call left it, or equal to the assignment that this state
  /// was built from.
  void copy_changes_to(CellAssignment& assignment);

  /// Whether the incrementally updated costs equal a computation from scratch.
  bool is_consistent() const;

 private:
  struct OwnerChange {
    int cell;
    int from;
    int to;
  };

  double talk_energy_of_changed_tracks() const;
  bool evaluate_talks(double threshold);
  void commit_sessions();
  void commit_talks();
  void end_move();
  void save_cell(int cell);
  void save_track(int track);

  const CostModel* model_;
  SessionGrid current_;
  SessionGrid candidate_;
  std::vector<TrackCosts> costs_;
  std::vector<Objective> talk_costs_;
  Objective objective_ = 0;
  std::int64_t overfill_ = 0;
  IndexSet uncopied_;  ///< The cells that have changed since `copy_changes_to`.

  // The values at the checkpoint of everything that has changed since.
  struct SavedTalk {
    int talk;
    TalkPlace place;
  };
  bool has_checkpoint_ = false;
  double rise_since_checkpoint_ = 0;
  IndexSet saved_cells_;
  std::vector<int> saved_owners_;
  std::vector<SavedTalk> saved_talks_;
  IndexSet saved_tracks_;
  std::vector<double> saved_energies_;

  // The move in progress.
  std::vector<OwnerChange> owner_changes_;
  std::size_t listed_changes_ = 0;  ///< How many of them `update_cell_lists` has applied.
  IndexSet reassigned_;             ///< Cells with a new owner.
  IndexSet refilled_;               ///< Cells whose talks have changed.
  IndexSet changed_tracks_;
  IndexSet moved_talks_;
  std::vector<TrackCosts> candidate_costs_;  ///< Only shape, order and overfill, of changed tracks.
  Objective delta_ = 0;  ///< The change in the objective that has been evaluated so far.
  int added_sessions_ = 0;
  double penalty_delta_ = 0;  ///< The change in the penalties for overfill and sessions.
};

}  // namespace trackbench::solver::preferences::annealing
