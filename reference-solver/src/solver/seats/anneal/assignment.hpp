#pragma once

#include <cstdint>
#include <vector>

#include "solver/seats/anneal/slots.hpp"

namespace trackbench::solver::seats {

/// A plan that never holds a clash. Its only faults are *open* units and roles, which have no
/// session or person yet. Changes are journalled, so that a rejected move can be taken back.
class Assignment {
 public:
  /// Everything starts open, in this plan's blocks.
  Assignment(const ReducedProblem& problem, const BlockAssignment& start);

  const BlockAssignment& plan() const { return plan_; }
  int block_of(int session) const { return plan_.block_of_session[session]; }
  int session_of(int unit) const { return plan_.session_of_unit[unit]; }
  int person_of(int role) const { return plan_.person_of_role[role]; }
  const BitRows& held() const { return held_; }  ///< The blocks of each series.
  const Groups& units_in_session() const { return units_in_session_; }
  /// Where a cap can bind, the sessions that hold nominees.
  const Groups& nominees_in_block() const { return nominees_in_block_; }
  int nominee_unit_in(int session) const;
  int free_slots(int session) const { return free_slots_[session]; }

  /// A person in a block.
  struct Diary {
    int duty = none;  ///< The session that they chair or organize.
    int talks = 0;

    bool operator==(const Diary&) const = default;
  };
  std::size_t cell(int person, int block) const { return block * persons_ + person; }
  Diary diary(int person, int block) const { return diaries_[cell(person, block)]; }

  /// The open units and roles as of the last commit. Each table has one group.
  const Groups& open_units() const { return open_units_; }
  const Groups& open_roles() const { return open_roles_; }
  int open_units_of_track(int track) const { return open_units_of_track_[track]; }
  int open_roles_of_pool(int pool) const { return open_roles_of_pool_[pool]; }
  const Groups& open_roles_in_block() const { return open_roles_in_block_; }
  bool was_open(int unit) const { return unit_is_filed_[unit] != 0; }
  int open_count() const { return open_units_.size(0) + open_roles_.size(0); }

  /// Whether the unit, available in the session's block, can go there as things stand.
  bool fits(int unit, int session) const {
    return free_slots_[session] >= problem_->units[unit].size && suits(unit, session) &&
           has_slots(unit, session);
  }
  /// The same, but for the slots.
  bool suits(int unit, int session) const {
    const int block = block_of(session);
    for (const ReducedProblem::Presenter& speaker : problem_->presenters_of_unit[unit]) {
      const Diary entry = diary(speaker.person, block);
      if (entry.duty != none && entry.duty != session) return false;
      if (entry.talks + speaker.talks > problem_->slots[block]) return false;
    }
    return !breaks_cap(unit, session);
  }
  bool breaks_cap(int unit, int session) const {
    return is_capped(unit) && nominee_units_[session] == 0 &&
           nominees_in_block_.size(block_of(session)) == problem_->best_paper_cap;
  }
  bool has_slots(int unit, int session) const {
    return !problem_->has_slot_variables || slots_.find(plan_, units_in_session_, unit, session);
  }
  /// If only a want of clash-free slots keeps the unit out, one in a parallel session that shares a
  /// presenter; otherwise `none`.
  int unit_in_the_way(int unit, int session) const;
  bool is_capped(int unit) const {
    return problem_->best_paper_cap != none && problem_->units[unit].has_nominees;
  }
  /// Whether the person, available in the session's block, can take a role there.
  bool can_serve(int person, int session) const {
    const Diary entry = diary(person, block_of(session));
    if (entry.duty != none) return entry.duty == session;
    return entry.talks == 0 || entry.talks == talks_in(person, session);
  }
  /// A unit that the person presents in parallel to the session, or `none`.
  int unit_elsewhere(int person, int session) const;

  /// The caller has checked that these cause no clash. `none` opens the unit or role.
  void seat(int unit, int session) {
    if (problem_->has_slot_variables) return seat_with_slots(unit, session);
    journal_.push_back({Change::Unit, unit, session_of(unit)});
    set_session(unit, session);
  }
  void appoint(int role, int person) {
    journal_.push_back({Change::Role, role, person_of(role)});
    set_person(role, person);
  }
  /// The session must have no staff, and only units that touch nobody else and suit the block.
  void relocate(int session, int block) {
    journal_.push_back({Change::Block, session, block_of(session)});
    set_block(session, block);
  }

  std::size_t mark() const { return journal_.size(); }
  void undo_to(std::size_t mark);
  void commit();
  /// Brings a copy of the plan up to date, at the cost of what has changed since the last call.
  void update_copy(BlockAssignment& copy);
  void mark_all_changed();

  /// Whether all derived tables agree with the plan, and the plan holds no clash.
  bool is_consistent() const;

 private:
  struct Change {
    enum Kind { Unit, Role, Block, Slot } kind;
    int item;
    int before;
  };

  int talks_in(int person, int session) const;
  void set_duty(int person, int block, int duty);
  void set_session(int unit, int session);
  void seat_with_slots(int unit, int session);
  void set_slot(int talk, int slot);
  void set_person(int role, int person);
  void set_block(int session, int block);
  void mark_changed(int series);
  void file_unit(int unit);
  void file_role(int role);

  const ReducedProblem* problem_;
  std::size_t persons_;
  BlockAssignment plan_;
  BitRows held_;
  Groups units_in_session_;
  Groups nominees_in_block_;
  std::vector<int> nominee_units_;  ///< For each session.
  std::vector<int> free_slots_;
  CellTable<Diary> diaries_;
  mutable Slots slots_;  ///< Its search leaves it as it was.
  std::vector<Change> journal_;

  Groups open_units_;
  Groups open_roles_;
  Groups open_roles_in_block_;
  std::vector<int> open_units_of_track_;
  std::vector<int> open_roles_of_pool_;
  std::vector<char> unit_is_filed_;
  std::vector<int> role_filed_in_block_;
  Groups changed_series_;  ///< A track's units go with its plain series.
  std::vector<char> series_has_changed_;
};

}  // namespace trackbench::solver::seats
