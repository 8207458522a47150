#include "formats/seats/staff.hpp"

#include <algorithm>
#include <iterator>
#include <span>
#include <tuple>

namespace trackbench::formats::seats {

std::vector<Session> with_one_chair_and_organizer(const Instance& instance,
                                                  std::vector<StaffedSession> staffed) {
  // For each block and person: whether at least one, and whether at least two, of the block's
  // sessions name the person in any role.
  const std::size_t persons = instance.persons().size();
  const auto place = [&](PersonId person, const Session& session) {
    return persons * index_of(session.block) + index_of(person);
  };
  std::vector<bool> in_one_session(persons * instance.blocks().size());
  std::vector<bool> in_two_sessions(in_one_session.size());
  for (const auto& [session, chairs, organizers] : staffed) {
    std::vector<PersonId> named = chairs;
    named.insert(named.end(), organizers.begin(), organizers.end());
    for (const auto talk : session.talks) {
      if (talk) std::ranges::copy(instance.presenters_of(*talk), std::back_inserter(named));
    }
    for (const PersonId person : named) {
      if (in_one_session[place(person, session)]) in_two_sessions[place(person, session)] = true;
    }
    for (const PersonId person : named) in_one_session[place(person, session)] = true;
  }

  std::vector<Session> sessions;
  sessions.reserve(staffed.size());
  for (StaffedSession& candidates : staffed) {
    Session& session = sessions.emplace_back(std::move(candidates.session));
    const auto best_of = [&](const std::vector<PersonId>& named, std::span<const PersonId> pool) {
      const auto rank = [&](PersonId person) {
        return std::tuple(std::binary_search(pool.begin(), pool.end(), person),
                          instance.is_available(person, session.block),
                          !in_two_sessions[place(person, session)]);
      };
      const auto best = std::ranges::max_element(named, {}, rank);
      return best == named.end() ? std::nullopt : std::optional(*best);
    };
    session.chair = best_of(candidates.chairs, series_of(instance, session).chairs);
    session.organizer = best_of(candidates.organizers, series_of(instance, session).organizers);
  }
  return sessions;
}

}  // namespace trackbench::formats::seats
