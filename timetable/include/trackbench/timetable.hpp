#pragma once

#include <string>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

/// A schedule as a grid of rooms and blocks, with nominees, missing seats and violations marked.
/// Any schedule can be shown, however many rules it breaks. Throw SubmissionError for unknown ids.
namespace trackbench {

struct TerminalStyle {
  int width = 100;  ///< Rooms that do not fit side by side continue in another grid below.
  bool colour = false;
};

std::string timetable_text(const Instance& instance, const Schedule& schedule,
                           const TerminalStyle& style = {});

/// One HTML file that needs no other.
std::string timetable_page(const Instance& instance, const Schedule& schedule);

/// For attendees: the talks with their speakers and times, and an index of speakers. It has no
/// costs, violations or empty sessions. Throw InputError for a file that holds no schedule.
std::string programme_text(const Instance& instance, const Schedule& schedule);
std::string programme_page(const Instance& instance, const Schedule& schedule);

}  // namespace trackbench
