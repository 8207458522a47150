#pragma once

#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

namespace trackbench::formats::seats {

/// A session with all its candidates for chair and organizer. The models require at least one of
/// each, so a solution may name several.
struct StaffedSession {
  Session session;
  std::vector<PersonId> chairs;
  std::vector<PersonId> organizers;
};

/// Chooses one chair and one organizer for each session. It prefers a person who is eligible, then
/// one who is available, and then one who is in no other session of the block.
std::vector<Session> with_one_chair_and_organizer(const Instance& instance,
                                                  std::vector<StaffedSession> staffed);

}  // namespace trackbench::formats::seats
