#include "solver/seats/anneal/state.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace trackbench::solver::seats {

State::State(const ReducedProblem& problem, const BlockAssignment& start, int repair_steps,
             WorkBudget& budget)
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
      assignment_.seat(unit, session);
    }
  }
  for (int role = 0; role < 2 * problem.session_count(); ++role) {
    const int person = start.person_of_role[role];
    if (person != none && problem.person_available.has(person, assignment_.block_of(role / 2)) &&
        assignment_.can_serve(person, role / 2)) {
      assignment_.appoint(role, person);
    }
  }
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    if (assignment_.session_of(unit) == none) repair_.seat_unit(unit);
    assignment_.commit();
  }
  for (int role = 0; role < 2 * problem.session_count(); ++role) {
    if (assignment_.person_of(role) == none) repair_.fill_role(role);
    assignment_.commit();
  }
}

State::State(const State& other, int repair_steps, WorkBudget& budget)
    : weights(other.weights),
      problem_(other.problem_),
      assignment_(other.assignment_),
      seating_(other.seating_),
      overlaps_(other.overlaps_),
      repair_(problem_, assignment_, repair_steps, budget) {
  queued_units_.reserve(problem_.unit_count());
  queued_roles_.reserve(2 * problem_.session_count());
}

State& State::operator=(const State& other) {
  if (this == &other) return *this;
  weights = other.weights;
  assignment_ = other.assignment_;
  assignment_.mark_all_changed();
  seating_ = other.seating_;
  seating_.mark_all_changed();
  overlaps_ = other.overlaps_;
  return *this;
}

double State::energy() const {
  double sum =
      static_cast<double>(missing_seats()) + seating_.cost().misplaced * weights.of_misplaced;
  for (int track = 0; track < problem_.track_count; ++track) {
    sum += (assignment_.open_units_of_track(track) + overlaps_.of_track(track)) *
           weights.of_track[track];
  }
  const Groups& open = assignment_.open_roles();
  for (int place = 0; place < open.size(0); ++place) sum += weight_of_role(open.member(0, place));
  return sum;
}

void State::open_unit(int unit) {
  assignment_.seat(unit, none);
  queued_units_.push_back(unit);
}

void State::open_role(int role) {
  assignment_.appoint(role, none);
  queued_roles_.push_back(role);
}

void State::open_duties(int person, int block) {
  const int duty = assignment_.diary(person, block).duty;
  if (duty == none) return;
  for (const int role : {2 * duty, 2 * duty + 1}) {
    if (assignment_.person_of(role) == person) open_role(role);
  }
}

/// The most that a move could gain by placing what is open now.
double State::credit_for_open_items(std::span<const Relocation> moves,
                                    std::span<const Replacement> changes) {
  double credit = 0;
  credited_tracks_.clear();
  for (const Relocation& move : moves) {
    for (const int track : problem_.tracks_of_series[problem_.series_of_session[move.session]]) {
      const int open = assignment_.open_units_of_track(track);
      if (open == 0 || std::ranges::count(credited_tracks_, track) > 0) continue;
      credited_tracks_.push_back(track);
      credit += open * weights.of_track[track];
    }
  }
  const Groups& open = assignment_.open_roles_in_block();
  for (const Replacement& change : changes) {
    for (int place = 0; place < open.size(change.block); ++place) {
      credit += weight_of_role(open.member(change.block, place));
    }
    credit += seating_.misplaced_in(change.block) * weights.of_misplaced;
  }
  return credit;
}

double State::overlap_change(std::span<const Replacement> changes) {
  const double change = overlaps_.replace(changes, 1, weights.of_track);
  overlaps_.replace(changes, -1, {});
  return change;
}

/// For the session's units that suit none of the track's blocks after the move. Those of a mixed
/// track may find a place in another series.
double State::cost_of_stranded_units(const Relocation& move) const {
  const int track = problem_.series_of_session[move.session];
  if (track >= problem_.track_count || problem_.tracks[track].is_mixed) return 0;
  const Groups& seated = assignment_.units_in_session();
  int stranded = 0;
  for (int place = 0; place < seated.size(move.session); ++place) {
    const int unit = seated.member(move.session, place);
    if (!problem_.unit_available.has(unit, move.block) &&
        !problem_.unit_available.meets(unit, assignment_.held(), track,
                                       assignment_.block_of(move.session))) {
      ++stranded;
    }
  }
  return stranded * weights.of_track[track];
}

void State::relocate(std::span<const Relocation> moves) {
  const Groups& seated = assignment_.units_in_session();
  for (const auto& [session, block] : moves) {
    for (const int role : {2 * session, 2 * session + 1}) {
      if (assignment_.person_of(role) != none) open_role(role);
    }
    const int slots_lost = problem_.slots[assignment_.block_of(session)] - problem_.slots[block];
    for (int place = seated.size(session) - 1; place >= 0; --place) {
      const int unit = seated.member(session, place);
      if (!problem_.unit_available.has(unit, block) || !problem_.presenters_of_unit[unit].empty() ||
          assignment_.is_capped(unit)) {
        open_unit(unit);
      }
    }
    while (assignment_.free_slots(session) < slots_lost) open_unit(seated.member(session, 0));
    assignment_.relocate(session, block);
  }
}

/// Adds the cost of what stays open, and gives up once that is past the allowance.
bool State::place_queued(double& change, double allowance) {
  for (const int unit : queued_units_) {
    if (change > allowance) return false;
    if (!repair_.seat_unit(unit)) change += weights.of_track[problem_.units[unit].track];
  }
  for (const int role : queued_roles_) {
    if (change > allowance) return false;
    if (!repair_.fill_role(role)) change += weight_of_role(role);
  }
  return change <= allowance;
}

bool State::accept(std::span<const Replacement> changes, [[maybe_unused]] double change) {
#ifndef NDEBUG
  const double before = energy();
#endif
  seating_.apply(changes);
  if (problem_.has_listed_sessions) overlaps_.replace(changes, 1, {});
  assignment_.commit();
  queued_units_.clear();
  queued_roles_.clear();
  assert(assignment_.is_consistent());
  assert(seating_.cost() == Seating::recomputed(problem_, assignment_.plan().block_of_session));
  assert(overlaps_.total() == Overlaps(problem_, assignment_.plan().block_of_session).total());
  assert(std::abs(before + change - energy()) <= 1e-9 * (1 + before + energy()));
  return true;
}

bool State::reject() {
  assignment_.undo_to(0);
  queued_units_.clear();
  queued_roles_.clear();
  return false;
}

bool State::try_relocations(std::span<const Relocation> moves, std::span<const Replacement> changes,
                            double allowance) {
  Seats least_seats = 0;
  for (const Replacement& change : changes) least_seats += seating_.least_change(change);
  const double credit = faults() == 0 ? 0 : credit_for_open_items(moves, changes);
  double change = static_cast<double>(least_seats) - credit;
  if (problem_.has_listed_sessions) {
    if (change > allowance && overlaps_.total() == 0) return false;
    change += overlap_change(changes);
  }
  double least = change;
  for (const Relocation& move : moves) {
    if (least > allowance) return false;
    least += cost_of_stranded_units(move);
  }
  for (const Replacement& replacement : changes) {
    if (least > allowance) return false;
    least +=
        std::min(static_cast<double>(seating_.list_surcharge(replacement)), weights.of_misplaced);
  }
  if (least > allowance) return false;

  relocate(moves);
  if (credit > 0) queue_open_items(changes);
  if (!place_queued(change, allowance)) return reject();
  const Seating::Cost exact = seating_.prepare(changes);
  int misplaced = exact.misplaced;
  for (const Replacement& replacement : changes)
    misplaced += seating_.misplaced_in(replacement.block);
  change +=
      static_cast<double>(exact.missing_seats - least_seats) + misplaced * weights.of_misplaced;
  return change <= allowance ? accept(changes, change) : reject();
}

void State::queue_open_items(std::span<const Replacement> changes) {
  for (const int track : credited_tracks_) {
    const ReducedProblem::TrackShape& shape = problem_.tracks[track];
    for (int unit = shape.first_unit; unit < shape.first_unit + shape.units; ++unit) {
      if (assignment_.was_open(unit)) queued_units_.push_back(unit);
    }
  }
  const Groups& open = assignment_.open_roles_in_block();
  for (const Replacement& change : changes) {
    for (int place = 0; place < open.size(change.block); ++place) {
      queued_roles_.push_back(open.member(change.block, place));
    }
  }
}

bool State::try_forcing_unit(int unit, int session, double allowance, Random& random) {
  const int block = assignment_.block_of(session);
  if (!problem_.unit_available.has(unit, block)) return false;
  if (assignment_.is_capped(unit) && problem_.best_paper_cap == 0) return false;
  const auto any_of = [&](const Groups& groups, int group) {
    return groups.member(group, random.below(groups.size(group)));
  };
  for (const ReducedProblem::Presenter& speaker : problem_.presenters_of_unit[unit]) {
    if (assignment_.diary(speaker.person, block).duty != session)
      open_duties(speaker.person, block);
    while (assignment_.diary(speaker.person, block).talks + speaker.talks > problem_.slots[block]) {
      const int other = assignment_.unit_elsewhere(speaker.person, session);
      if (other == none) break;
      open_unit(other);
    }
  }
  if (assignment_.breaks_cap(unit, session)) {
    const int rival = any_of(assignment_.nominees_in_block(), block);
    while (assignment_.breaks_cap(unit, session)) open_unit(assignment_.nominee_unit_in(rival));
  }
  while (!assignment_.fits(unit, session)) {
    const int other = assignment_.unit_in_the_way(unit, session);
    open_unit(other != none ? other : any_of(assignment_.units_in_session(), session));
  }
  assignment_.seat(unit, session);
  double change = -weights.of_track[problem_.units[unit].track];
  return place_queued(change, allowance) ? accept({}, change) : reject();
}

bool State::try_forcing_role(int role, int person, double allowance) {
  const int session = role / 2;
  const int block = assignment_.block_of(session);
  if (!problem_.person_available.has(person, block)) return false;
  if (assignment_.diary(person, block).duty != session) open_duties(person, block);
  while (!assignment_.can_serve(person, session)) {
    open_unit(assignment_.unit_elsewhere(person, session));
  }
  assignment_.appoint(role, person);
  double change = -weight_of_role(role);
  return place_queued(change, allowance) ? accept({}, change) : reject();
}

}  // namespace trackbench::solver::seats
