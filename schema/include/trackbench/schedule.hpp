#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/ids.hpp>
#include <trackbench/instance.hpp>

namespace trackbench {

enum class Status { Optimal, Feasible, Infeasible, Unknown };

/// "optimal", "feasible", "infeasible" or "unknown".
std::string_view to_string(Status status);
std::optional<Status> status_named(std::string_view name);

/// One session of a schedule: the talks of a track in one room and one block.
struct Session {
  TrackId track{};
  RoomId room{};
  BlockId block{};
  std::optional<PersonId> chair;
  std::optional<PersonId> organizer;
  /// The talk in each slot, or nothing for an empty slot.
  std::vector<std::optional<TalkId>> talks;
  /// Set if this is one of the instance's listed sessions. `track` may then be any of its tracks.
  std::optional<SessionId> listed;
  bool operator==(const Session&) const = default;
};

inline const Series& series_of(const Instance& instance, const Session& session) {
  return instance.series()[instance.series_id(session.track, session.listed)];
}

/// A schedule, with the claims that its author makes about it. It may violate hard rules. Its ids
/// are positions in the tables of one instance.
struct Schedule {
  std::vector<Session> sessions;
  std::optional<Objective> claimed_objective;
  std::optional<std::string> claimed_instance_digest;
  std::optional<Status> claimed_status;
  /// A file may claim its objective under the key "objective" or "missing_seats". If it gives both
  /// and they differ, the second is kept here, so that the validator can report the false claim.
  std::optional<Objective> contradicting_claim;

  /// Whether this is a solver's report that it found no schedule.
  bool holds_no_schedule() const {
    return sessions.empty() &&
           (claimed_status == Status::Infeasible || claimed_status == Status::Unknown);
  }
  bool operator==(const Schedule&) const = default;
};

/// Throws SubmissionError if the schedule refers to a row that the instance does not have, or gives
/// a listed session a track that is not one of its own.
void check_ids(const Schedule& schedule, const Instance& instance);

}  // namespace trackbench
