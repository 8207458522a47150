#include "solver/seats/anneal/repair.hpp"

namespace trackbench::solver::seats {

Repair::Repair(const ReducedProblem& problem, Assignment& assignment, int most_steps,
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

/// Gives the role to a person that this search has not tried yet.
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
      assignment_.appoint(role, person);
      return true;
    }
  }
  for (const int person : pool) {
    if (!is_candidate(person)) continue;
    if (--steps_left_ < 0) return false;
    try_person(person, block);
    if (free_person(person, session)) {
      assignment_.appoint(role, person);
      person_tried_.set(assignment_.cell(person, block), 0);
      return true;
    }
  }
  return false;
}

/// The person must be marked as tried.
bool Repair::release_from_duty(int person, int block) {
  const int duty = assignment_.diary(person, block).duty;
  for (const int role : {2 * duty, 2 * duty + 1}) {
    if (assignment_.person_of(role) == person && !place_role(role)) return false;
  }
  return true;
}

bool Repair::free_person(int person, int session) {
  const int block = assignment_.block_of(session);
  const int duty = assignment_.diary(person, block).duty;
  if (duty != none && duty != session && !release_from_duty(person, block)) return false;
  while (!assignment_.can_serve(person, session)) {
    budget_.spend(std::ssize(problem_.units_of_person[person]));
    const int unit = assignment_.unit_elsewhere(person, session);
    if (unit == none || --steps_left_ < 0 || !reseat(unit)) return false;
  }
  return true;
}

/// Moves a seated unit away. It leaves first, so that a chain may end in the slots that it had.
bool Repair::reseat(int unit) {
  const std::size_t mark = assignment_.mark();
  const int session = assignment_.session_of(unit);
  assignment_.seat(unit, none);
  if (place_unit(unit, session)) return true;
  assignment_.undo_to(mark);
  return false;
}

bool Repair::place_unit(int unit, int barred_session) {
  const auto sessions = problem_.sessions_for(unit);
  budget_.spend(20 + 4 * std::ssize(sessions));
  const auto is_candidate = [&](int session) {
    return problem_.unit_available.has(unit, assignment_.block_of(session)) &&
           session != barred_session;
  };
  for (const int session : sessions) {
    if (assignment_.free_slots(session) > 0 && is_candidate(session) &&
        session_tried_[session] != search_ && assignment_.fits(unit, session)) {
      assignment_.seat(unit, session);
      return true;
    }
  }
  const int origin = assignment_.session_of(unit);
  for (const int session : sessions) {
    if (session_tried_[session] == search_ || !is_candidate(session)) continue;
    if (--steps_left_ < 0) return false;
    session_tried_[session] = search_;
    if (clear_clashes(unit, session) && take_seat(unit, session)) {
      session_tried_[session] = 0;
      return true;
    }
    if (assignment_.session_of(unit) != origin) return true;  // A side chain has moved it.
  }
  return false;
}

/// Moves away the duties, talks and nominees that keep the unit out of the session's block.
bool Repair::clear_clashes(int unit, int session) {
  const int block = assignment_.block_of(session);
  for (const ReducedProblem::Presenter& speaker : problem_.presenters_of_unit[unit]) {
    const int duty = assignment_.diary(speaker.person, block).duty;
    if (duty != none && duty != session &&
        !(try_person(speaker.person, block) && release_from_duty(speaker.person, block)))
      return false;
    if (assignment_.diary(speaker.person, block).talks + speaker.talks > problem_.slots[block]) {
      budget_.spend(std::ssize(problem_.units_of_person[speaker.person]));
      const int other = assignment_.unit_elsewhere(speaker.person, session);
      if (other != none && !reseat(other)) return false;
    }
  }

  const Groups& nominees = assignment_.nominees_in_block();
  for (int place = 0; assignment_.breaks_cap(unit, session); ++place) {
    if (place == nominees.size(block) || --steps_left_ < 0) return false;
    reseat(assignment_.nominee_unit_in(nominees.member(block, place)));
  }
  return true;
}

/// Makes space in the session, and seats the unit there.
bool Repair::take_seat(int unit, int session) {
  const Groups& seated = assignment_.units_in_session();
  const int size = problem_.units[unit].size;
  int nominees = none;
  for (int place = seated.size(session) - 1; place >= 0 && assignment_.free_slots(session) < size;
       --place) {
    if (place >= seated.size(session)) continue;
    const int other = seated.member(session, place);
    if (problem_.units[other].size > 1) {
      nominees = other;
    } else {
      place_unit(other, session);
    }
  }
  if (assignment_.session_of(unit) == session) return true;
  if (assignment_.fits(unit, session)) {
    assignment_.seat(unit, session);
    return true;
  }
  if (nominees == none || assignment_.session_of(nominees) != session) return false;
  // The nominees free more slots than the unit takes, and talks that yield to them may need those.
  const std::size_t mark = assignment_.mark();
  assignment_.seat(nominees, none);
  if (assignment_.fits(unit, session)) {
    assignment_.seat(unit, session);
    session_tried_[session] = 0;
    if (place_unit(nominees, session)) return true;
    session_tried_[session] = search_;
  }
  assignment_.undo_to(mark);
  return false;
}

}  // namespace trackbench::solver::seats
