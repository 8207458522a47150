// Evaluates a move in stages, with the fastest tests first. The acceptance threshold is drawn
// before the move, so the evaluation can stop as soon as a lower bound on the change in energy
// exceeds it. Most moves are rejected on their missing seats alone. Only the remaining moves change
// the assignment, repair the displaced talks and staff, and compute the exact rooms.
#include "solver/seats/anneal/search_state.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace trackbench::solver::seats {

SearchState::SearchState(const ReducedProblem& problem, const BlockAssignment& start,
                         int repair_steps, WorkBudget& budget)
    : weights{std::vector<double>(problem.track_count, 1),
              std::vector<double>(2 * problem.series_count, 1)},
      problem_(problem),
      assignment_(problem, start),
      seating_(problem, start.block_of_session, budget),
      overlaps_(problem, start.block_of_session),
      repair_(problem, assignment_, repair_steps, budget) {
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    const int session = start.session_of_unit[unit];
    if (session != none && problem.unit_available.has(unit, assignment_.block_of(session)) &&
        assignment_.fits(unit, session)) {
      assignment_.assign_unit(unit, session);
    }
  }
  for (int role = 0; role < 2 * problem.session_count(); ++role) {
    const int person = start.person_of_role[role];
    if (person != none && problem.person_available.has(person, assignment_.block_of(role / 2)) &&
        assignment_.can_serve(person, role / 2)) {
      assignment_.assign_role(role, person);
    }
  }
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    if (assignment_.session_of(unit) == none) repair_.repair_unit(unit);
    assignment_.commit();
  }
  for (int role = 0; role < 2 * problem.session_count(); ++role) {
    if (assignment_.person_of(role) == none) repair_.repair_role(role);
    assignment_.commit();
  }
}

SearchState::SearchState(const SearchState& other, int repair_steps, WorkBudget& budget)
    : weights(other.weights),
      problem_(other.problem_),
      assignment_(other.assignment_),
      seating_(other.seating_),
      overlaps_(other.overlaps_),
      repair_(problem_, assignment_, repair_steps, budget) {
  queued_units_.reserve(problem_.unit_count());
  queued_roles_.reserve(2 * problem_.session_count());
}

SearchState& SearchState::operator=(const SearchState& other) {
  if (this == &other) return *this;
  weights = other.weights;
  assignment_ = other.assignment_;
  assignment_.mark_all_changed();
  seating_ = other.seating_;
  seating_.mark_all_changed();
  overlaps_ = other.overlaps_;
  return *this;
}

double SearchState::energy() const {
  double sum =
      static_cast<double>(missing_seats()) + seating_.cost().misplaced * weights.of_misplaced;
  for (int track = 0; track < problem_.track_count; ++track) {
    sum += (assignment_.unassigned_units_of_track(track) + overlaps_.of_track(track)) *
           weights.of_track[track];
  }
  const Groups& unassigned = assignment_.unassigned_roles();
  for (int place = 0; place < unassigned.size(0); ++place)
    sum += weight_of_role(unassigned.member(0, place));
  return sum;
}

void SearchState::unassign_unit(int unit) {
  assignment_.assign_unit(unit, none);
  queued_units_.push_back(unit);
}

void SearchState::unassign_role(int role) {
  assignment_.assign_role(role, none);
  queued_roles_.push_back(role);
}

void SearchState::unassign_duties(int person, int block) {
  const int duty = assignment_.commitments(person, block).duty;
  if (duty == none) return;
  for (const int role : {2 * duty, 2 * duty + 1}) {
    if (assignment_.person_of(role) == person) unassign_role(role);
  }
}

/// The most that the move could save: the penalties of the unassigned units of its tracks, and of
/// the unassigned roles and misplaced sessions of its blocks. The move subtracts this credit first,
/// and later adds the penalties that remain.
double SearchState::credit_for_unassigned(std::span<const Relocation> moves,
                                          std::span<const Replacement> changes) {
  double credit = 0;
  credited_tracks_.clear();
  for (const Relocation& move : moves) {
    for (const int track : problem_.tracks_of_series[problem_.series_of_session[move.session]]) {
      const int unassigned = assignment_.unassigned_units_of_track(track);
      if (unassigned == 0 || std::ranges::count(credited_tracks_, track) > 0) continue;
      credited_tracks_.push_back(track);
      credit += unassigned * weights.of_track[track];
    }
  }
  const Groups& unassigned = assignment_.unassigned_roles_in_block();
  for (const Replacement& change : changes) {
    for (int place = 0; place < unassigned.size(change.block); ++place) {
      credit += weight_of_role(unassigned.member(change.block, place));
    }
    credit += seating_.misplaced_in(change.block) * weights.of_misplaced;
  }
  return credit;
}

double SearchState::overlap_change(std::span<const Replacement> changes) {
  const double change = overlaps_.replace(changes, 1, weights.of_track);
  overlaps_.replace(changes, -1, {});
  return change;
}

/// The penalty for the session's units that are available in none of the track's blocks after the
/// move. It is 0 for a track with listed sessions, whose units may fit into another series.
double SearchState::cost_of_stranded_units(const Relocation& move) const {
  const int track = problem_.series_of_session[move.session];
  if (track >= problem_.track_count || problem_.tracks[track].is_mixed) return 0;
  const Groups& assigned = assignment_.units_in_session();
  int stranded = 0;
  for (int place = 0; place < assigned.size(move.session); ++place) {
    const int unit = assigned.member(move.session, place);
    if (!problem_.unit_available.has(unit, move.block) &&
        !problem_.unit_available.meets(unit, assignment_.series_blocks(), track,
                                       assignment_.block_of(move.session))) {
      ++stranded;
    }
  }
  return stranded * weights.of_track[track];
}

/// Moves the sessions, after unassigning their staff and each unit that could clash in the new
/// block.
void SearchState::relocate(std::span<const Relocation> moves) {
  const Groups& assigned = assignment_.units_in_session();
  for (const auto& [session, block] : moves) {
    for (const int role : {2 * session, 2 * session + 1}) {
      if (assignment_.person_of(role) != none) unassign_role(role);
    }
    const int slots_lost = problem_.slots[assignment_.block_of(session)] - problem_.slots[block];
    for (int place = assigned.size(session) - 1; place >= 0; --place) {
      const int unit = assigned.member(session, place);
      if (!problem_.unit_available.has(unit, block) || !problem_.presenters_of_unit[unit].empty() ||
          assignment_.is_capped(unit)) {
        unassign_unit(unit);
      }
    }
    while (assignment_.free_slots(session) < slots_lost) unassign_unit(assigned.member(session, 0));
    assignment_.relocate(session, block);
  }
}

/// Tries to reassign the queued units and roles, and adds the penalty of each failure to `change`.
/// Returns false as soon as `change` exceeds the threshold.
bool SearchState::place_queued(double& change, double threshold) {
  for (const int unit : queued_units_) {
    if (change > threshold) return false;
    if (!repair_.repair_unit(unit)) change += weights.of_track[problem_.units[unit].track];
  }
  for (const int role : queued_roles_) {
    if (change > threshold) return false;
    if (!repair_.repair_role(role)) change += weight_of_role(role);
  }
  return change <= threshold;
}

bool SearchState::accept(std::span<const Replacement> changes, [[maybe_unused]] double change) {
#ifndef NDEBUG
  const double before = energy();
#endif
  seating_.apply(changes);
  if (problem_.has_listed_sessions) overlaps_.replace(changes, 1, {});
  assignment_.commit();
  queued_units_.clear();
  queued_roles_.clear();
#ifndef NDEBUG
  // These checks take linear time, so a large instance gets them less often. An error in an
  // incremental update persists, so a later check still finds it.
  if (++accepted_moves_ % (1 + problem_.unit_count() / 10) == 0) {
    const std::vector<int>& blocks = assignment_.values().block_of_session;
    assert(assignment_.is_consistent());
    assert(seating_.cost() == SeatingCost::recomputed(problem_, blocks));
    assert(overlaps_.total() == Overlaps(problem_, blocks).total());
  }
#endif
  assert(std::abs(before + change - energy()) <= 1e-9 * (1 + before + energy()));
  return true;
}

bool SearchState::reject() {
  assignment_.undo_to(0);
  queued_units_.clear();
  queued_roles_.clear();
  return false;
}

bool SearchState::try_relocations(std::span<const Relocation> moves,
                                  std::span<const Replacement> changes, double threshold) {
  Seats least_seats = 0;
  for (const Replacement& change : changes) least_seats += seating_.change_lower_bound(change);
  const double credit = violations() == 0 ? 0 : credit_for_unassigned(moves, changes);
  double change = static_cast<double>(least_seats) - credit;
  if (problem_.has_listed_sessions) {
    if (change > threshold && overlaps_.total() == 0) return false;
    change += overlap_change(changes);
  }
  double least = change;
  for (const Relocation& move : moves) {
    if (least > threshold) return false;
    least += cost_of_stranded_units(move);
  }
  for (const Replacement& replacement : changes) {
    if (least > threshold) return false;
    least += std::min(static_cast<double>(seating_.room_list_increase(replacement)),
                      weights.of_misplaced);
  }
  if (least > threshold) return false;

  relocate(moves);
  if (credit > 0) queue_unassigned(changes);
  if (!place_queued(change, threshold)) return reject();
  const SeatingCost::Cost exact = seating_.prepare(changes);
  int misplaced = exact.misplaced;
  for (const Replacement& replacement : changes)
    misplaced += seating_.misplaced_in(replacement.block);
  change +=
      static_cast<double>(exact.missing_seats - least_seats) + misplaced * weights.of_misplaced;
  return change <= threshold ? accept(changes, change) : reject();
}

/// Queues the units and roles whose penalties `credit_for_unassigned` has subtracted.
void SearchState::queue_unassigned(std::span<const Replacement> changes) {
  for (const int track : credited_tracks_) {
    const ReducedProblem::TrackShape& shape = problem_.tracks[track];
    for (int unit = shape.first_unit; unit < shape.first_unit + shape.units; ++unit) {
      if (assignment_.was_unassigned(unit)) queued_units_.push_back(unit);
    }
  }
  const Groups& unassigned = assignment_.unassigned_roles_in_block();
  for (const Replacement& change : changes) {
    for (int place = 0; place < unassigned.size(change.block); ++place) {
      queued_roles_.push_back(unassigned.member(change.block, place));
    }
  }
}

bool SearchState::try_forcing_unit(int unit, int session, double threshold, Random& random) {
  const int block = assignment_.block_of(session);
  if (!problem_.unit_available.has(unit, block)) return false;
  if (assignment_.is_capped(unit) && problem_.best_paper_cap == 0) return false;
  const auto any_of = [&](const Groups& groups, int group) {
    return groups.member(group, random.below(groups.size(group)));
  };
  for (const ReducedProblem::Presenter& presenter : problem_.presenters_of_unit[unit]) {
    if (assignment_.commitments(presenter.person, block).duty != session)
      unassign_duties(presenter.person, block);
    while (assignment_.commitments(presenter.person, block).talks + presenter.talks >
           problem_.slots[block]) {
      const int other = assignment_.unit_elsewhere(presenter.person, session);
      if (other == none) break;
      unassign_unit(other);
    }
  }
  if (assignment_.breaks_cap(unit, session)) {
    const int competitor = any_of(assignment_.nominees_in_block(), block);
    while (assignment_.breaks_cap(unit, session))
      unassign_unit(assignment_.nominee_unit_in(competitor));
  }
  while (!assignment_.fits(unit, session)) {
    const int other = assignment_.blocking_unit(unit, session);
    unassign_unit(other != none ? other : any_of(assignment_.units_in_session(), session));
  }
  assignment_.assign_unit(unit, session);
  double change = -weights.of_track[problem_.units[unit].track];
  return place_queued(change, threshold) ? accept({}, change) : reject();
}

bool SearchState::try_forcing_role(int role, int person, double threshold) {
  const int session = role / 2;
  const int block = assignment_.block_of(session);
  if (!problem_.person_available.has(person, block)) return false;
  if (assignment_.commitments(person, block).duty != session) unassign_duties(person, block);
  while (!assignment_.can_serve(person, session)) {
    unassign_unit(assignment_.unit_elsewhere(person, session));
  }
  assignment_.assign_role(role, person);
  double change = -weight_of_role(role);
  return place_queued(change, threshold) ? accept({}, change) : reject();
}

}  // namespace trackbench::solver::seats
