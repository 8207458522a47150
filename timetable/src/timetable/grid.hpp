#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>
#include <trackbench/validator.hpp>

#include "markup/view.hpp"
#include "timetable/notes.hpp"

namespace trackbench::timetable {

/// A validated schedule arranged by room and block, for the terminal and the page alike.
class Grid {
 public:
  Grid(const Instance& its_instance, const Schedule& its_schedule);

  const Instance& instance;
  const Schedule& schedule;
  const Report report;
  const Notes notes;

  /// All rooms, or of very many only those in use.
  const std::vector<RoomId>& rooms() const { return rooms_; }
  /// Positions in the schedule: several where rooms clash.
  const std::vector<int>& sessions_in(RoomId room, BlockId block) const;
  /// Positions in the report.
  const std::vector<int>& violations_of(int session) const { return violations_[session]; }
  /// The headings of a session's tracks, joined by plus signs. `kind` stands before a bare id.
  std::string tracks_heading(const char* kind, const Session& session) const;
  /// Such as "Tue1, 2030-07-15, 09:30–11:00", as far as the instance says.
  std::string when(BlockId block) const;
  /// Whether a long talk goes on in this slot.
  bool continues(const Session& session, int slot) const;
  /// The block's slots, and any past its end that hold a talk.
  int slots_shown(const Session& session) const;

 private:
  std::vector<RoomId> rooms_;
  std::map<std::pair<RoomId, BlockId>, std::vector<int>> cells_;
  std::vector<std::vector<int>> violations_;
};

/// A term of the objective that costs something, and the wishes that it counts.
struct TermCauses {
  TermCost term;
  std::vector<const Cause*> causes;  ///< The dearest first.
};

/// The dearest term first. None for a problem without causes.
std::vector<TermCauses> causes_by_term(const Report& report);

/// Steps of the golden angle keep any run of tracks far apart in hue.
int hue_of(TrackId track);

/// The files of the folder `web`.
std::span<const Resource> web_files();

/// The page, with a remark under its heading on where the schedule came from.
std::string grid_page(const Grid& grid, const markup::PageFrame& frame, const std::string& origin);

}  // namespace trackbench::timetable
