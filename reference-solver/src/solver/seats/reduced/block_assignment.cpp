#include <algorithm>

#include "solver/seats/reduced/completion.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {
namespace {

std::optional<PersonId> person_in_role(const ReducedProblem& problem, const BlockAssignment& plan,
                                       int role) {
  if (plan.person_of_role[role] != none) return problem.person_ids[plan.person_of_role[role]];
  const auto pool = problem.pool_of_role(role);
  if (pool.empty()) return std::nullopt;
  return problem.person_ids[pool[0]];
}

/// Into one of the first sessions that have space, and if it can be one that suits the presenters.
void squeeze_in(const ReducedProblem& problem, TalkId talk, std::span<const int> choices,
                std::vector<Session>& sessions) {
  constexpr std::size_t most_tried = 256;
  const Instance& instance = problem.instance;
  const auto merit = [&](int choice) {
    const Session& session = sessions[choice];
    const auto is_there = [&](PersonId one) { return instance.is_available(one, session.block); };
    return std::pair(std::ssize(session.talks) < instance.slots(session.block),
                     std::ranges::all_of(instance.presenters_of(talk), is_there));
  };
  const auto tried = choices.first(std::min(choices.size(), most_tried));
  sessions[*std::ranges::max_element(tried, {}, merit)].talks.emplace_back(talk);
}

void place_open_units(const ReducedProblem& problem, const BlockAssignment& plan,
                      std::vector<Session>& sessions) {
  const auto is_full = [&](int session) {
    return std::ssize(sessions[session].talks) >= problem.instance.slots(sessions[session].block);
  };
  std::vector<std::size_t> full_sessions(problem.empty_domain());
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    const ReducedProblem::Unit& own = problem.units[unit];
    const int domain = own.domain == problem.empty_domain() ? own.track : own.domain;
    const auto choices = problem.sessions_of_domain[domain];
    if (plan.session_of_unit[unit] != none || choices.empty()) continue;
    for (const TalkId talk : problem.talks_of_unit[unit]) {
      std::size_t& full = full_sessions[domain];
      while (full < choices.size() && is_full(choices[full])) ++full;
      squeeze_in(problem, talk, choices.subspan(full % choices.size()), sessions);
    }
  }
}

}  // namespace

BlockAssignment::BlockAssignment(const ReducedProblem& problem)
    : block_of_session(problem.session_count(), none),
      session_of_unit(problem.unit_count(), none),
      person_of_role(2 * problem.session_count(), none),
      slot_of_talk(problem.has_slot_variables ? problem.instance.talks().size() : 0, none) {}

std::vector<Session> sessions_of(const ReducedProblem& problem, const BlockAssignment& plan) {
  std::vector<Session> sessions;
  for (int session = 0; session < problem.session_count(); ++session) {
    const Series& series = problem.series_row(problem.series_of_session[session]);
    sessions.push_back({.track = series.tracks[0],
                        .block = BlockId(plan.block_of_session[session]),
                        .chair = person_in_role(problem, plan, 2 * session),
                        .organizer = person_in_role(problem, plan, 2 * session + 1),
                        .listed = series.listed});
  }
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    if (plan.session_of_unit[unit] == none) continue;
    for (const TalkId talk : problem.talks_of_unit[unit])
      sessions[plan.session_of_unit[unit]].talks.emplace_back(talk);
  }
  place_open_units(problem, plan, sessions);
  return sessions;
}

schema::seats::KnownSlots known_slots(const BlockAssignment& plan) {
  schema::seats::KnownSlots known;
  for (int talk = 0; talk < std::ssize(plan.slot_of_talk); ++talk) {
    if (plan.slot_of_talk[talk] != none)
      known.emplace_hint(known.end(), TalkId(talk), plan.slot_of_talk[talk]);
  }
  return known;
}

Schedule to_schedule(const ReducedProblem& problem, const BlockAssignment& plan) {
  return complete_schedule(problem.instance, {sessions_of(problem, plan)}, known_slots(plan),
                           plan.series_in_rooms);
}

BlockAssignment to_block_assignment(const ReducedProblem& problem, const Schedule& schedule) {
  BlockAssignment plan(problem);
  std::vector<int> sessions_taken(problem.series_count);
  for (const Session& given : schedule.sessions) {
    const int series = index_of(problem.instance.series_id(given.track, given.listed));
    if (sessions_taken[series] == problem.series[series].sessions) continue;
    const int session = problem.series[series].first_session + sessions_taken[series]++;
    plan.block_of_session[session] = index_of(given.block);
    for (const int role : {2 * session, 2 * session + 1}) {
      for (const int person : problem.pool_of_role(role)) {
        if (problem.person_ids[person] == (role % 2 == 0 ? given.chair : given.organizer)) {
          plan.person_of_role[role] = person;
        }
      }
    }
    for (int slot = 0; slot < std::ssize(given.talks); ++slot) {
      if (!given.talks[slot]) continue;
      const TalkId talk = *given.talks[slot];
      const int unit = problem.unit_of_talk[talk];
      if (std::ranges::count(problem.sessions_for(unit), session) > 0)
        plan.session_of_unit[unit] = session;
      if (problem.needs_slot[talk]) plan.slot_of_talk[index_of(talk)] = slot;
    }
  }
  return plan;
}

}  // namespace trackbench::solver::seats
