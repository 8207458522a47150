#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "base/limits.hpp"
#include "formats/problem_formats.hpp"
#include "formats/withdrawals.hpp"

/// The CSV format of schedules, and helpers for all schedule readers. The readers take decoded text
/// and throw InputError.
namespace trackbench::formats {

/// The limit on the total number of slots, including empty ones, in a schedule file that gives
/// slots by number. See `limits::spare_slots`.
inline std::int64_t most_slots_for(const Instance& instance) {
  const std::int64_t sessions = formats_of(instance.problem()).most_sessions(instance);
  return std::min(sessions * instance.max_slots(), limits::session_slots) + limits::spare_slots;
}

/// An error message if the session is a listed one and its track is not one of that session's
/// tracks.
std::optional<std::string> foreign_track_complaint(const Instance& instance,
                                                   const Session& session);

/// Like `read_file`, for a schedule or certificate: it throws SubmissionError.
std::string read_submission(const std::filesystem::path& file);

bool looks_like_schedule_csv(std::string_view text);
Schedule schedule_from_csv(std::string_view text, const std::string& source,
                           const Instance& instance, const WarningSink& warn,
                           Withdrawals* withdrawn = nullptr);
std::string schedule_to_csv(const Schedule& schedule, const Instance& instance,
                            const WarningSink& warn);

}  // namespace trackbench::formats
