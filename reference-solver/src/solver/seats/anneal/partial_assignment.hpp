#pragma once

#include <vector>

#include "solver/seats/anneal/slot_search.hpp"

namespace trackbench::solver::seats {

/// A block for each session, a session for each unit and a person for each role (ReducedProblem
/// defines these terms), without any clash: nobody is absent or in two places at once, no session
/// is overfull, and the best-paper cap holds. A unit or role that would cause a clash stays
/// unassigned instead. Every change is logged until `commit`, so that a rejected move can be
/// undone.
class PartialAssignment {
 public:
  /// Takes the blocks of the sessions from `start`. All units and roles begin unassigned.
  PartialAssignment(const ReducedProblem& problem, const BlockAssignment& start);

  const BlockAssignment& values() const { return values_; }
  int block_of(int session) const { return values_.block_of_session[session]; }
  int session_of(int unit) const { return values_.session_of_unit[unit]; }
  int person_of(int role) const { return values_.person_of_role[role]; }
  /// For each series, the blocks in which it has a session.
  const BitRows& series_blocks() const { return series_blocks_; }
  const Groups& units_in_session() const { return units_in_session_; }
  /// For each block, the sessions with nominees. Empty if the problem has no best-paper cap.
  const Groups& nominees_in_block() const { return nominees_in_block_; }
  /// The session must have a unit with nominees.
  int nominee_unit_in(int session) const;
  int free_slots(int session) const { return free_slots_[session]; }

  /// What one person does in one block.
  struct Commitments {
    int duty = none;  ///< The session that the person chairs or organizes.
    int talks = 0;    ///< The number of talks that the person presents.

    bool operator==(const Commitments&) const = default;
  };
  std::size_t cell(int person, int block) const { return block * persons_ + person; }
  Commitments commitments(int person, int block) const { return commitments_[cell(person, block)]; }

  /// The unassigned units and roles at the last commit. Each of the two tables keeps all its
  /// members in group 0.
  const Groups& unassigned_units() const { return unassigned_units_; }
  const Groups& unassigned_roles() const { return unassigned_roles_; }
  int unassigned_units_of_track(int track) const { return unassigned_units_of_track_[track]; }
  int unassigned_roles_of_pool(int pool) const { return unassigned_roles_of_pool_[pool]; }
  const Groups& unassigned_roles_in_block() const { return unassigned_roles_in_block_; }
  bool was_unassigned(int unit) const { return unit_is_indexed_[unit] != 0; }
  int unassigned_count() const { return unassigned_units_.size(0) + unassigned_roles_.size(0); }

  /// Whether the unit can be assigned to the session now. The caller must have checked that the
  /// unit's presenters are available in the session's block.
  bool fits(int unit, int session) const {
    return free_slots_[session] >= problem_->units[unit].size && avoids_clashes(unit, session) &&
           has_slots(unit, session);
  }
  /// The part of `fits` that checks the presenters' other commitments and the best-paper cap.
  bool avoids_clashes(int unit, int session) const {
    const int block = block_of(session);
    for (const ReducedProblem::Presenter& presenter : problem_->presenters_of_unit[unit]) {
      const Commitments entry = commitments(presenter.person, block);
      if (entry.duty != none && entry.duty != session) return false;
      if (entry.talks + presenter.talks > problem_->slots[block]) return false;
    }
    return !breaks_cap(unit, session);
  }
  bool breaks_cap(int unit, int session) const {
    return is_capped(unit) && nominee_units_[session] == 0 &&
           nominees_in_block_.size(block_of(session)) == problem_->best_paper_cap;
  }
  /// The part of `fits` that searches for slots, if the problem has slot variables.
  bool has_slots(int unit, int session) const {
    return !problem_->has_slot_variables || slots_.find(values_, units_in_session_, unit, session);
  }
  /// If the unit fits except that it finds no slots, returns a unit in a parallel session that
  /// shares a presenter with it. Otherwise returns `none`.
  int blocking_unit(int unit, int session) const;
  bool is_capped(int unit) const {
    return problem_->best_paper_cap != none && problem_->units[unit].has_nominees;
  }
  /// Whether the person can take a role in the session. The caller must have checked that the
  /// person is available in its block.
  bool can_serve(int person, int session) const {
    const Commitments entry = commitments(person, block_of(session));
    if (entry.duty != none) return entry.duty == session;
    return entry.talks == 0 || entry.talks == talks_in(person, session);
  }
  /// A unit that the person presents in another session of the same block, or `none`.
  int unit_elsewhere(int person, int session) const;

  /// This and `assign_role` require that the change causes no clash. Passing `none` as the session
  /// or person removes the assignment.
  void assign_unit(int unit, int session) {
    if (problem_->has_slot_variables) return assign_unit_with_slots(unit, session);
    undo_log_.push_back({Change::Unit, unit, session_of(unit)});
    set_session(unit, session);
  }
  void assign_role(int role, int person) {
    undo_log_.push_back({Change::Role, role, person_of(role)});
    set_person(role, person);
  }
  /// Moves a session to another block. It must have no staff, and only units that are available in
  /// that block and cannot clash with anything.
  void relocate(int session, int block) {
    undo_log_.push_back({Change::Block, session, block_of(session)});
    set_block(session, block);
  }

  /// The current position in the undo log, for `undo_to`.
  std::size_t mark() const { return undo_log_.size(); }
  void undo_to(std::size_t mark);
  /// Clears the undo log, and updates the tables of unassigned units and roles.
  void commit();
  /// Makes `copy` equal to `values()` by copying only the series that have changed since the last
  /// call.
  void update_copy(BlockAssignment& copy);
  void mark_all_changed();

  /// Whether there is no clash, and all incrementally updated tables equal a computation from
  /// scratch.
  bool is_consistent() const;

 private:
  struct Change {
    enum Kind { Unit, Role, Block, Slot } kind;
    int item;
    int before;  ///< The value to restore.
  };

  int talks_in(int person, int session) const;
  void set_duty(int person, int block, int duty);
  void set_session(int unit, int session);
  void assign_unit_with_slots(int unit, int session);
  void set_slot(int talk, int slot);
  void set_person(int role, int person);
  void set_block(int session, int block);
  void mark_changed(int series);
  void index_unit(int unit);
  void index_role(int role);

  const ReducedProblem* problem_;
  std::size_t persons_;
  BlockAssignment values_;
  BitRows series_blocks_;
  Groups units_in_session_;
  Groups nominees_in_block_;
  std::vector<int> nominee_units_;  ///< By session.
  std::vector<int> free_slots_;     ///< By session.
  CellTable<Commitments> commitments_;
  mutable SlotSearch slots_;  ///< Mutable because its search uses scratch space.
  std::vector<Change> undo_log_;

  Groups unassigned_units_;
  Groups unassigned_roles_;
  Groups unassigned_roles_in_block_;
  std::vector<int> unassigned_units_of_track_;
  std::vector<int> unassigned_roles_of_pool_;
  std::vector<char> unit_is_indexed_;       ///< Whether the unit is in `unassigned_units_`.
  std::vector<int> indexed_block_of_role_;  ///< Its group in `unassigned_roles_in_block_`.
  Groups changed_series_;  ///< Since `update_copy`. A change to track t's units marks series t.
  std::vector<char> series_has_changed_;
};

}  // namespace trackbench::solver::seats
