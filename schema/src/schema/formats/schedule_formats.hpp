#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "base/limits.hpp"
#include "schema/formats/withdrawals.hpp"

/// One reader for each schedule format. They take decoded text and throw InputError.
namespace trackbench::schema {

/// The most slots, empty ones included, in all sessions of a file that gives slots by number.
inline std::int64_t most_slots_for(const Instance& instance) {
  // Where the problem fixes no number of sessions, each talk may have one of its own.
  const std::int64_t sessions =
      instance.problem() == ProblemKind::Seats ? instance.session_count() : instance.talks().size();
  return std::min(sessions * instance.max_slots(), limits::session_slots) + limits::spare_slots;
}

/// Whether a session has a chair and an organizer, and so a CSV table their columns.
inline bool has_staff(const Instance& instance) {
  return instance.problem() == ProblemKind::Seats;
}

/// Why a schedule cannot give this listed session this track, if it cannot.
std::optional<std::string> foreign_track_complaint(const Instance& instance,
                                                   const Session& session);

bool looks_like_schedule_csv(std::string_view text);
Schedule schedule_from_csv(std::string_view text, const std::string& source,
                           const Instance& instance, const WarningSink& warn,
                           Withdrawals* withdrawn = nullptr);
std::string schedule_to_csv(const Schedule& schedule, const Instance& instance,
                            const WarningSink& warn);

}  // namespace trackbench::schema
