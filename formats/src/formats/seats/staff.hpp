#pragma once

#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

namespace trackbench::formats::seats {

/// The models ask for at least one chair and one organizer, so a solution may name several.
struct StaffedSession {
  Session session;
  std::vector<PersonId> chairs;
  std::vector<PersonId> organizers;
};

/// Any eligible one serves. Of those, it takes one who is available and named nowhere else then.
std::vector<Session> with_one_chair_and_organizer(const Instance& instance,
                                                  std::vector<StaffedSession> staffed);

}  // namespace trackbench::formats::seats
