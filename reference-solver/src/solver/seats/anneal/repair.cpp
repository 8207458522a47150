// A depth-first search for an augmenting path, as in bipartite matching. To place a unit in a full
// session, one of the session's units moves to another session, which may displace a third. To give
// a role to a busy person, that person's other role goes to someone else. The two kinds of path are
// linked where a presenter is also a chair or an organizer. A search enters each session, and each
// person in a block, at most once per path, which prevents cycles.
#include "solver/seats/anneal/repair.hpp"

namespace trackbench::solver::seats {

Repair::Repair(const ReducedProblem& problem, PartialAssignment& assignment, int most_steps,
               WorkBudget& budget)
    : problem_(problem),
      assignment_(assignment),
      budget_(budget),
      most_steps_(most_steps),
      person_tried_(static_cast<std::size_t>(problem.person_count()) * problem.blocks,
                    problem.unit_count()),
      session_tried_(problem.session_count()) {}

bool Repair::try_person(int person, int block) {
  const std::size_t cell = assignment_.cell(person, block);
  if (person_tried_[cell] == search_) return false;
  person_tried_.set(cell, search_);
  return true;
}

/// Gives the role to a person whom this search has not tried yet, preferably one who is free.
bool Repair::place_role(int role) {
  const int session = role / 2;
  const int block = assignment_.block_of(session);
  const auto pool = problem_.pool_of_role(role);
  budget_.spend(20 * std::ssize(pool));
  const auto is_candidate = [&](int person) {
    return person_tried_[assignment_.cell(person, block)] != search_ &&
           problem_.person_available.has(person, block);
  };
  for (const int person : pool) {
    if (is_candidate(person) && assignment_.can_serve(person, session)) {
      assignment_.assign_role(role, person);
      return true;
    }
  }
  for (const int person : pool) {
    if (!is_candidate(person)) continue;
    if (--steps_left_ < 0) return false;
    try_person(person, block);
    if (free_person(person, session)) {
      assignment_.assign_role(role, person);
      person_tried_.set(assignment_.cell(person, block), 0);
      return true;
    }
  }
  return false;
}

/// Gives the person's roles in the block to others. The person must already be marked as tried.
bool Repair::release_from_duty(int person, int block) {
  const int duty = assignment_.commitments(person, block).duty;
  for (const int role : {2 * duty, 2 * duty + 1}) {
    if (assignment_.person_of(role) == person && !place_role(role)) return false;
  }
  return true;
}

/// Moves away the duty and the talks that keep the person from taking a role in the session.
bool Repair::free_person(int person, int session) {
  const int block = assignment_.block_of(session);
  const int duty = assignment_.commitments(person, block).duty;
  if (duty != none && duty != session && !release_from_duty(person, block)) return false;
  while (!assignment_.can_serve(person, session)) {
    budget_.spend(std::ssize(problem_.units_of_person[person]));
    const int unit = assignment_.unit_elsewhere(person, session);
    if (unit == none || --steps_left_ < 0 || !move_away(unit)) return false;
  }
  return true;
}

/// Moves a unit to another session. It is unassigned first, so that the path may end in the slots
/// that it frees.
bool Repair::move_away(int unit) {
  const std::size_t mark = assignment_.mark();
  const int session = assignment_.session_of(unit);
  assignment_.assign_unit(unit, none);
  if (place_unit(unit, session)) return true;
  assignment_.undo_to(mark);
  return false;
}

/// Assigns the unit to a session other than `excluded_session`, preferably without displacing
/// anything.
bool Repair::place_unit(int unit, int excluded_session) {
  const auto sessions = problem_.sessions_for(unit);
  budget_.spend(20 + 4 * std::ssize(sessions));
  const auto is_candidate = [&](int session) {
    return problem_.unit_available.has(unit, assignment_.block_of(session)) &&
           session != excluded_session;
  };
  for (const int session : sessions) {
    if (assignment_.free_slots(session) > 0 && is_candidate(session) &&
        session_tried_[session] != search_ && assignment_.fits(unit, session)) {
      assignment_.assign_unit(unit, session);
      return true;
    }
  }
  const int origin = assignment_.session_of(unit);
  for (const int session : sessions) {
    if (session_tried_[session] == search_ || !is_candidate(session)) continue;
    if (--steps_left_ < 0) return false;
    session_tried_[session] = search_;
    if (clear_clashes(unit, session) && make_space_and_assign(unit, session)) {
      session_tried_[session] = 0;
      return true;
    }
    // A nested search may have moved this very unit.
    if (assignment_.session_of(unit) != origin) return true;
  }
  return false;
}

/// Moves away the duties, talks and nominees that keep the unit out of the session's block.
bool Repair::clear_clashes(int unit, int session) {
  const int block = assignment_.block_of(session);
  for (const ReducedProblem::Presenter& presenter : problem_.presenters_of_unit[unit]) {
    const int duty = assignment_.commitments(presenter.person, block).duty;
    if (duty != none && duty != session &&
        !(try_person(presenter.person, block) && release_from_duty(presenter.person, block)))
      return false;
    if (assignment_.commitments(presenter.person, block).talks + presenter.talks >
        problem_.slots[block]) {
      budget_.spend(std::ssize(problem_.units_of_person[presenter.person]));
      const int other = assignment_.unit_elsewhere(presenter.person, session);
      if (other != none && !move_away(other)) return false;
    }
  }

  const Groups& nominees = assignment_.nominees_in_block();
  for (int place = 0; assignment_.breaks_cap(unit, session); ++place) {
    if (place == nominees.size(block) || --steps_left_ < 0) return false;
    move_away(assignment_.nominee_unit_in(nominees.member(block, place)));
  }
  return true;
}

bool Repair::make_space_and_assign(int unit, int session) {
  const Groups& assigned = assignment_.units_in_session();
  const int size = problem_.units[unit].size;
  int nominees = none;
  for (int place = assigned.size(session) - 1; place >= 0 && assignment_.free_slots(session) < size;
       --place) {
    if (place >= assigned.size(session)) continue;
    const int other = assigned.member(session, place);
    if (problem_.units[other].size > 1) {
      nominees = other;
    } else {
      place_unit(other, session);
    }
  }
  if (assignment_.session_of(unit) == session) return true;
  if (assignment_.fits(unit, session)) {
    assignment_.assign_unit(unit, session);
    return true;
  }
  if (nominees == none || assignment_.session_of(nominees) != session) return false;
  // Last, displace the session's nominees. They free more slots than the unit takes, so the search
  // may enter this session again: the talks that the nominees displace elsewhere may need those
  // slots.
  const std::size_t mark = assignment_.mark();
  assignment_.assign_unit(nominees, none);
  if (assignment_.fits(unit, session)) {
    assignment_.assign_unit(unit, session);
    session_tried_[session] = 0;
    if (place_unit(nominees, session)) return true;
    session_tried_[session] = search_;
  }
  assignment_.undo_to(mark);
  return false;
}

}  // namespace trackbench::solver::seats
