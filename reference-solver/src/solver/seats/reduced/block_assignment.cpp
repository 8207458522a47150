// Converts between a BlockAssignment, the compact solution that the searches work on, and a
// Schedule.
#include <algorithm>

#include "solver/seats/reduced/completion.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {
namespace {

std::optional<PersonId> person_in_role(const ReducedProblem& problem,
                                       const BlockAssignment& assignment, int role) {
  if (assignment.person_of_role[role] != none)
    return problem.person_ids[assignment.person_of_role[role]];
  const auto pool = problem.pool_of_role(role);
  if (pool.empty()) return std::nullopt;
  return problem.person_ids[pool[0]];
}

/// Adds the talk to one of the sessions in `choices`. It prefers a session with a free slot, and
/// then one in whose block the presenters are available.
void force_into_session(const ReducedProblem& problem, TalkId talk, std::span<const int> choices,
                        std::vector<Session>& sessions) {
  constexpr std::size_t max_tried = 256;
  const Instance& instance = problem.instance;
  const auto preference = [&](int choice) {
    const Session& session = sessions[choice];
    const auto is_available = [&](PersonId one) {
      return instance.is_available(one, session.block);
    };
    return std::pair(std::ssize(session.talks) < instance.slots(session.block),
                     std::ranges::all_of(instance.presenters_of(talk), is_available));
  };
  const auto tried = choices.first(std::min(choices.size(), max_tried));
  sessions[*std::ranges::max_element(tried, {}, preference)].talks.emplace_back(talk);
}

/// Puts every unassigned unit somewhere, so that even an invalid schedule holds all talks.
void place_unassigned_units(const ReducedProblem& problem, const BlockAssignment& assignment,
                            std::vector<Session>& sessions) {
  const auto is_full = [&](int session) {
    return std::ssize(sessions[session].talks) >= problem.instance.slots(sessions[session].block);
  };
  std::vector<std::size_t> full_sessions(problem.empty_domain());
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    const ReducedProblem::Unit& own = problem.units[unit];
    const int domain = own.domain == problem.empty_domain() ? own.track : own.domain;
    const auto choices = problem.sessions_of_domain[domain];
    if (assignment.session_of_unit[unit] != none || choices.empty()) continue;
    for (const TalkId talk : problem.talks_of_unit[unit]) {
      std::size_t& full = full_sessions[domain];
      while (full < choices.size() && is_full(choices[full])) ++full;
      force_into_session(problem, talk, choices.subspan(full % choices.size()), sessions);
    }
  }
}

}  // namespace

BlockAssignment::BlockAssignment(const ReducedProblem& problem)
    : block_of_session(problem.session_count(), none),
      session_of_unit(problem.unit_count(), none),
      person_of_role(2 * problem.session_count(), none),
      slot_of_talk(problem.has_slot_variables ? problem.instance.talks().size() : 0, none) {}

std::vector<Session> sessions_of(const ReducedProblem& problem, const BlockAssignment& assignment) {
  std::vector<Session> sessions;
  for (int session = 0; session < problem.session_count(); ++session) {
    const Series& series = problem.series_row(problem.series_of_session[session]);
    sessions.push_back({.track = series.tracks[0],
                        .block = BlockId(assignment.block_of_session[session]),
                        .chair = person_in_role(problem, assignment, 2 * session),
                        .organizer = person_in_role(problem, assignment, 2 * session + 1),
                        .listed = series.listed});
  }
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    if (assignment.session_of_unit[unit] == none) continue;
    for (const TalkId talk : problem.talks_of_unit[unit])
      sessions[assignment.session_of_unit[unit]].talks.emplace_back(talk);
  }
  place_unassigned_units(problem, assignment, sessions);
  return sessions;
}

schema::seats::KnownSlots known_slots(const BlockAssignment& assignment) {
  schema::seats::KnownSlots known;
  for (int talk = 0; talk < std::ssize(assignment.slot_of_talk); ++talk) {
    if (assignment.slot_of_talk[talk] != none)
      known.emplace_hint(known.end(), TalkId(talk), assignment.slot_of_talk[talk]);
  }
  return known;
}

Schedule to_schedule(const ReducedProblem& problem, const BlockAssignment& assignment) {
  return complete_schedule(problem.instance, {sessions_of(problem, assignment)},
                           known_slots(assignment), assignment.series_in_rooms);
}

BlockAssignment to_block_assignment(const ReducedProblem& problem, const Schedule& schedule) {
  BlockAssignment assignment(problem);
  std::vector<int> sessions_taken(problem.series_count);
  for (const Session& given : schedule.sessions) {
    const int series = index_of(problem.instance.series_id(given.track, given.listed));
    if (sessions_taken[series] == problem.series[series].sessions) continue;
    const int session = problem.series[series].first_session + sessions_taken[series]++;
    assignment.block_of_session[session] = index_of(given.block);
    for (const int role : {2 * session, 2 * session + 1}) {
      for (const int person : problem.pool_of_role(role)) {
        if (problem.person_ids[person] == (role % 2 == 0 ? given.chair : given.organizer)) {
          assignment.person_of_role[role] = person;
        }
      }
    }
    for (int slot = 0; slot < std::ssize(given.talks); ++slot) {
      if (!given.talks[slot]) continue;
      const TalkId talk = *given.talks[slot];
      const int unit = problem.unit_of_talk[talk];
      if (std::ranges::count(problem.sessions_for(unit), session) > 0)
        assignment.session_of_unit[unit] = session;
      if (problem.needs_slot[talk]) assignment.slot_of_talk[index_of(talk)] = slot;
    }
  }
  return assignment;
}

}  // namespace trackbench::solver::seats
