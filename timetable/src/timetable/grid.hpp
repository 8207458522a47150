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

/// A schedule and its validation report, arranged by room and block. Both the text and the HTML
/// timetable use it.
class Grid {
 public:
  Grid(const Instance& its_instance, const Schedule& its_schedule);

  const Instance& instance;
  const Schedule& schedule;
  const Report report;
  const Notes notes;

  /// The rooms to show. If there are more than 24, unused rooms are left out.
  const std::vector<RoomId>& rooms() const { return rooms_; }
  /// The positions in the schedule of the sessions in a cell. An invalid schedule may have several.
  const std::vector<int>& sessions_in(RoomId room, BlockId block) const;
  /// The positions in the report of the violations that involve a session.
  const std::vector<int>& violations_of(int session) const { return violations_[session]; }
  /// The headings of a session's tracks, joined by plus signs. `kind` is as in `heading_of`.
  std::string tracks_heading(const char* kind, const Session& session) const;
  /// Describes a block's time as far as the instance gives it, such as "Tue1, 2030-07-15,
  /// 09:30–11:00".
  std::string when(BlockId block) const;
  /// Whether this slot continues a talk that began in an earlier slot.
  bool continues(const Session& session, int slot) const;
  /// The number of slots to draw: those of the block, and any further slots that hold a talk.
  int slots_shown(const Session& session) const;

 private:
  std::vector<RoomId> rooms_;
  std::map<std::pair<RoomId, BlockId>, std::vector<int>> cells_;
  std::vector<std::vector<int>> violations_;
};

/// A term of the objective with a positive penalty, and the unmet wishes that cause the penalty.
struct TermCauses {
  TermCost term;
  std::vector<const Cause*> causes;  ///< Sorted by cost, highest first.
};

/// Returns the terms by cost, highest first. The list is empty if the report lists no causes.
std::vector<TermCauses> causes_by_term(const Report& report);

/// Returns a track's hue. Consecutive tracks differ by the golden angle, which keeps their hues far
/// apart.
int hue_of(TrackId track);

/// The embedded files of the folder `web`.
std::span<const Resource> web_files();

/// Returns the timetable's page. `origin` is shown under the heading, and says where the schedule
/// came from.
std::string grid_page(const Grid& grid, const markup::PageFrame& frame, const std::string& origin);

}  // namespace trackbench::timetable
