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

struct Session {
  TrackId track{};
  RoomId room{};
  BlockId block{};
  std::optional<PersonId> chair;
  std::optional<PersonId> organizer;
  std::vector<std::optional<TalkId>> talks;  ///< A talk's position is its slot.
  std::optional<SessionId> listed;  ///< With this, `track` is any of that session's tracks.
  bool operator==(const Session&) const = default;
};

inline const Series& series_of(const Instance& instance, const Session& session) {
  return instance.series()[instance.series_id(session.track, session.listed)];
}

/// Any submission, however many rules it breaks. Its ids belong to one instance.
struct Schedule {
  std::vector<Session> sessions;
  std::optional<Objective> claimed_objective;
  std::optional<std::string> claimed_instance_digest;
  std::optional<Status> claimed_status;
  /// A file may make its claim as "objective" or as "missing_seats". If it gives both and they
  /// differ, the second is kept here, so that the validator can refute the wrong one.
  std::optional<Objective> contradicting_claim;

  /// A solver's way of saying that it has no schedule to offer.
  bool holds_no_schedule() const {
    return sessions.empty() &&
           (claimed_status == Status::Infeasible || claimed_status == Status::Unknown);
  }
  bool operator==(const Schedule&) const = default;
};

/// Throws SubmissionError if the schedule refers to a row that the instance does not have, or gives
/// a listed session a foreign track.
void check_ids(const Schedule& schedule, const Instance& instance);

}  // namespace trackbench
