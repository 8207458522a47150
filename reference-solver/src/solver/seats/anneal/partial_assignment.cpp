// Keeps the look-up tables of a PartialAssignment up to date. The `set_` functions change one value
// and the tables that clash tests read. They serve both for a move and for undoing it. The tables
// of unassigned units and roles change only at `commit`, since most moves are rejected.
#include "solver/seats/anneal/partial_assignment.hpp"

#include <algorithm>
#include <cassert>

namespace trackbench::solver::seats {

PartialAssignment::PartialAssignment(const ReducedProblem& problem, const BlockAssignment& start)
    : problem_(&problem),
      persons_(problem.person_count()),
      values_(problem),
      series_blocks_(problem.series_count, problem.blocks),
      units_in_session_(problem.session_count(), problem.instance.max_slots(),
                        problem.unit_count()),
      nominees_in_block_(problem.blocks, std::max(0, problem.best_paper_cap),
                         problem.session_count()),
      nominee_units_(problem.session_count()),
      free_slots_(problem.session_count()),
      commitments_(persons_ * problem.blocks, problem.unit_count()),
      slots_(problem, start),
      unassigned_units_(1, problem.unit_count(), problem.unit_count()),
      unassigned_roles_(1, 2 * problem.session_count(), 2 * problem.session_count()),
      unassigned_roles_in_block_(problem.blocks,
                                 2 * std::min(problem.rooms, problem.series_count) + 2,
                                 2 * problem.session_count()),
      unassigned_units_of_track_(problem.track_count),
      unassigned_roles_of_pool_(2 * problem.series_count),
      unit_is_indexed_(problem.unit_count()),
      indexed_block_of_role_(2 * problem.session_count(), none),
      changed_series_(1, problem.series_count, problem.series_count),
      series_has_changed_(problem.series_count) {
  values_.block_of_session = start.block_of_session;
  for (int session = 0; session < problem.session_count(); ++session) {
    series_blocks_.flip(problem.series_of_session[session], block_of(session));
    free_slots_[session] = problem.slots[block_of(session)];
    index_role(2 * session);
    index_role(2 * session + 1);
  }
  for (int unit = 0; unit < problem.unit_count(); ++unit) index_unit(unit);
  mark_all_changed();
}

int PartialAssignment::unit_elsewhere(int person, int session) const {
  for (const int unit : problem_->units_of_person[person]) {
    const int other = session_of(unit);
    if (other != none && other != session && block_of(other) == block_of(session)) return unit;
  }
  return none;
}

/// The number of talks that the person presents in the session.
int PartialAssignment::talks_in(int person, int session) const {
  int talks = 0;
  for (int place = 0; place < units_in_session_.size(session); ++place) {
    for (const ReducedProblem::Presenter& presenter :
         problem_->presenters_of_unit[units_in_session_.member(session, place)])
      talks += presenter.person == person ? presenter.talks : 0;
  }
  return talks;
}

int PartialAssignment::nominee_unit_in(int session) const {
  for (int place = 0;; ++place) {
    const int unit = units_in_session_.member(session, place);
    if (problem_->units[unit].has_nominees) return unit;
  }
}

void PartialAssignment::set_session(int unit, int session) {
  const auto count = [&](int in_session, int sign) {
    free_slots_[in_session] -= sign * problem_->units[unit].size;
    for (const ReducedProblem::Presenter& presenter : problem_->presenters_of_unit[unit]) {
      Commitments entry = commitments(presenter.person, block_of(in_session));
      entry.talks += sign * presenter.talks;
      commitments_.set(cell(presenter.person, block_of(in_session)), entry);
    }
  };
  if (const int before = session_of(unit); before != none) {
    count(before, -1);
    units_in_session_.remove(before, unit);
    if (is_capped(unit) && --nominee_units_[before] == 0)
      nominees_in_block_.remove(block_of(before), before);
  }
  values_.session_of_unit[unit] = session;
  if (session != none) {
    count(session, 1);
    units_in_session_.add(session, unit);
    if (is_capped(unit) && ++nominee_units_[session] == 1)
      nominees_in_block_.add(block_of(session), session);
  }
}

int PartialAssignment::blocking_unit(int unit, int session) const {
  if (free_slots_[session] < problem_->units[unit].size || !avoids_clashes(unit, session))
    return none;
  for (const ReducedProblem::Presenter& presenter : problem_->presenters_of_unit[unit]) {
    if (const int other = unit_elsewhere(presenter.person, session); other != none) return other;
  }
  return none;
}

/// The slot search may also give new slots to other talks. All old slots are freed before any new
/// slot is taken, because two talks may exchange theirs.
void PartialAssignment::assign_unit_with_slots(int unit, int session) {
  const auto change_slot = [&](TalkId talk, int slot) {
    if (values_.slot_of_talk[index_of(talk)] == slot) return;
    undo_log_.push_back({Change::Slot, index_of(talk), values_.slot_of_talk[index_of(talk)]});
    set_slot(index_of(talk), slot);
  };
  const bool found_slots = session != none && has_slots(unit, session);
  assert(found_slots || session == none);
  const auto talk_slots = found_slots ? slots_.found() : std::span<const SlotSearch::TalkSlot>();
  for (const TalkId talk : problem_->talks_of_unit[unit]) change_slot(talk, none);
  for (const SlotSearch::TalkSlot& talk_slot : talk_slots) change_slot(talk_slot.talk, none);
  undo_log_.push_back({Change::Unit, unit, session_of(unit)});
  set_session(unit, session);
  for (const SlotSearch::TalkSlot& talk_slot : talk_slots)
    change_slot(talk_slot.talk, talk_slot.slot);
}

void PartialAssignment::set_slot(int talk, int slot) {
  const int session = session_of(problem_->unit_of_talk[TalkId(talk)]);
  for (const int flipped : {std::exchange(values_.slot_of_talk[talk], slot), slot}) {
    if (flipped != none) slots_.flip({TalkId(talk), session, flipped}, block_of(session));
  }
}

void PartialAssignment::set_person(int role, int person) {
  const int session = role / 2;
  const int before = person_of(role);
  // One person may be both chair and organizer of a session, and then stays on duty.
  if (before != none && before != person_of(role ^ 1)) set_duty(before, block_of(session), none);
  values_.person_of_role[role] = person;
  if (person != none) set_duty(person, block_of(session), session);
}

void PartialAssignment::set_duty(int person, int block, int duty) {
  commitments_.set(cell(person, block), {duty, commitments(person, block).talks});
}

void PartialAssignment::set_block(int session, int block) {
  const int series = problem_->series_of_session[session];
  series_blocks_.flip(series, block_of(session));
  series_blocks_.flip(series, block);
  free_slots_[session] += problem_->slots[block] - problem_->slots[block_of(session)];
  values_.block_of_session[session] = block;
}

void PartialAssignment::undo_to(std::size_t mark) {
  for (; undo_log_.size() > mark; undo_log_.pop_back()) {
    const Change& change = undo_log_.back();
    if (change.kind == Change::Unit) {
      set_session(change.item, change.before);
    } else if (change.kind == Change::Role) {
      set_person(change.item, change.before);
    } else if (change.kind == Change::Slot) {
      set_slot(change.item, change.before);
    } else {
      set_block(change.item, change.before);
    }
  }
}

void PartialAssignment::index_unit(int unit) {
  const bool is_unassigned = session_of(unit) == none;
  if (is_unassigned == (unit_is_indexed_[unit] != 0)) return;
  unit_is_indexed_[unit] = is_unassigned ? 1 : 0;
  unassigned_units_of_track_[problem_->units[unit].track] += is_unassigned ? 1 : -1;
  if (is_unassigned) {
    unassigned_units_.add(0, unit);
  } else {
    unassigned_units_.remove(0, unit);
  }
}

void PartialAssignment::index_role(int role) {
  const int block = person_of(role) == none ? block_of(role / 2) : none;
  int& indexed = indexed_block_of_role_[role];
  if (block == indexed) return;
  if (indexed != none) {
    unassigned_roles_.remove(0, role);
    unassigned_roles_in_block_.remove(indexed, role);
    --unassigned_roles_of_pool_[problem_->pool_number(role)];
  }
  indexed = block;
  if (indexed != none) {
    unassigned_roles_.add(0, role);
    unassigned_roles_in_block_.add(indexed, role);
    ++unassigned_roles_of_pool_[problem_->pool_number(role)];
  }
}

void PartialAssignment::mark_changed(int series) {
  if (std::exchange(series_has_changed_[series], 1) == 0) changed_series_.add(0, series);
}

void PartialAssignment::mark_all_changed() {
  for (int series = 0; series < problem_->series_count; ++series) mark_changed(series);
}

void PartialAssignment::commit() {
  for (const Change& change : undo_log_) {
    if (change.kind == Change::Unit) {
      index_unit(change.item);
      mark_changed(problem_->units[change.item].track);
    } else if (change.kind == Change::Slot) {
      mark_changed(index_of(problem_->instance.talks()[TalkId(change.item)].track));
    } else {
      const int session = change.kind == Change::Role ? change.item / 2 : change.item;
      index_role(2 * session);
      index_role(2 * session + 1);
      mark_changed(problem_->series_of_session[session]);
    }
  }
  undo_log_.clear();
}

void PartialAssignment::update_copy(BlockAssignment& copy) {
  const auto copy_part = [&](std::vector<int> BlockAssignment::*table, int first, int count) {
    std::copy_n((values_.*table).begin() + first, count, (copy.*table).begin() + first);
  };
  while (changed_series_.size(0) > 0) {
    const int series = changed_series_.member(0, 0);
    changed_series_.remove(0, series);
    series_has_changed_[series] = 0;
    const ReducedProblem::SeriesShape& shape = problem_->series[series];
    copy_part(&BlockAssignment::block_of_session, shape.first_session, shape.sessions);
    copy_part(&BlockAssignment::person_of_role, 2 * shape.first_session, 2 * shape.sessions);
    if (series >= problem_->track_count) continue;
    const ReducedProblem::TrackShape& track = problem_->tracks[series];
    copy_part(&BlockAssignment::session_of_unit, track.first_unit, track.units);
    if (!problem_->has_slot_variables) continue;
    for (const TalkId talk : problem_->instance.talks_of(TrackId(series)))
      copy_part(&BlockAssignment::slot_of_talk, index_of(talk), 1);
  }
}

bool PartialAssignment::is_consistent() const {
  PartialAssignment rebuilt(*problem_, values_);
  for (int unit = 0; unit < problem_->unit_count(); ++unit) {
    const int session = session_of(unit);
    if (session == none) continue;
    if (!problem_->unit_available.has(unit, block_of(session))) return false;
    if (std::ranges::count(problem_->sessions_for(unit), session) == 0) return false;
    if (!rebuilt.fits(unit, session)) return false;
    rebuilt.assign_unit(unit, session);
  }
  for (int role = 0; role < 2 * problem_->session_count(); ++role) {
    const int person = person_of(role);
    if (person == none) continue;
    if (!problem_->person_available.has(person, block_of(role / 2))) return false;
    if (!rebuilt.can_serve(person, role / 2)) return false;
    rebuilt.assign_role(role, person);
  }
  rebuilt.commit();
  return rebuilt.free_slots_ == free_slots_ &&
         rebuilt.values_.slot_of_talk == values_.slot_of_talk &&
         rebuilt.unassigned_units_of_track_ == unassigned_units_of_track_ &&
         rebuilt.unassigned_roles_of_pool_ == unassigned_roles_of_pool_ &&
         rebuilt.indexed_block_of_role_ == indexed_block_of_role_ &&
         rebuilt.commitments_ == commitments_;
}

}  // namespace trackbench::solver::seats
