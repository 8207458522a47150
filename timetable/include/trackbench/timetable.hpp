#pragma once

#include <string>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

/// Shows a schedule as a grid of rooms and blocks, and marks best-paper nominees, costs and
/// violations. Invalid schedules can be shown too. All functions throw SubmissionError for unknown
/// ids.
namespace trackbench {

struct TerminalStyle {
  int width = 100;  ///< Rooms that do not fit side by side continue in another grid below.
  bool colour = false;
};

std::string timetable_text(const Instance& instance, const Schedule& schedule,
                           const TerminalStyle& style = {});

/// Returns a self-contained HTML page.
std::string timetable_page(const Instance& instance, const Schedule& schedule);

/// These return the programme for attendees: the talks with their speakers and times, and an index
/// of speakers. A programme omits costs, violations and empty sessions. Both throw InputError if
/// the solver's answer holds no schedule.
std::string programme_text(const Instance& instance, const Schedule& schedule);
std::string programme_page(const Instance& instance, const Schedule& schedule);

}  // namespace trackbench
