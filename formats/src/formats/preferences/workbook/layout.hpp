#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include <trackbench/preferences.hpp>

#include "base/text.hpp"
#include "formats/xlsx/worksheet.hpp"
#include "formats/xlsx/writer.hpp"
#include "schema/row_checks.hpp"

/// What the readers and writers of CoSPLib's workbooks share. Its session is our block.
namespace trackbench::formats::preferences {

namespace sheets {
constexpr std::string_view parameters = "parameters";
constexpr std::string_view talks = "submissions";
constexpr std::string_view tracks = "tracks";
constexpr std::string_view blocks = "sessions";
constexpr std::string_view rooms = "rooms";
constexpr std::string_view track_block = "tracks_sessions|penalty";
constexpr std::string_view track_room = "tracks_rooms|penalty";
constexpr std::string_view similar_tracks = "similar tracks";
constexpr std::string_view block_room = "sessions_rooms|penalty";
constexpr std::string_view solution = "sol";
constexpr std::string_view costs = "violations";  ///< Of a solution.
constexpr std::string_view own = "trackbench";    ///< What CoSPLib's sheets have no place for.
}  // namespace sheets

/// Each sheet's columns in their usual order. The first holds the row's name.
namespace columns {
enum Talks { TalkName, TalkTrack, TalkSlots, Order, Zone, Presenters, Attendees };
constexpr std::array<std::string_view, 7> talks = {
    "Reference", "Track", "Required Timeslots", "Order", "Time Zone", "Presenters", "Attendees"};
enum Tracks { TrackName, Chairs };
constexpr std::array<std::string_view, 2> tracks = {"Tracks", "Chairs"};
enum Blocks { BlockName, BlockSlots, Date, Start, End };
constexpr std::array<std::string_view, 5> blocks = {"Sessions", "Max Number of Timeslots", "Date",
                                                    "Start Time", "End Time"};
constexpr std::array<std::string_view, 1> rooms = {"Rooms"};
}  // namespace columns

void read_parameter_sheet(const Worksheet& sheet, Preferences& wishes, const WarningSink& warn);
void write_parameter_sheet(const Preferences& wishes, WorkbookWriter& writer);

/// The sheet of display names and the generator's record. Without any of those it is not written.
void read_own_sheet(const Worksheet& sheet, InstanceData& data);
void write_own_sheet(const Instance& instance, WorkbookWriter& writer);

/// What CoSPLib's own programs would refuse in the instance's workbook, or score otherwise.
std::optional<std::string> beyond_cosplib(const Instance& instance);

/// In minutes. `usual` stands in for an empty cell, and without it an empty cell is a fault.
int time_in(const WorksheetCell& cell, std::optional<int> usual);
int zone_in(const WorksheetCell& cell, int usual);

/// What a workbook calls a row: its id, with the blanks around it that its name has kept.
template <typename Row>
const std::string& spelling(std::string_view kind, const Row& row) {
  if (trim(row.id) != row.id) {
    schema::Subject{kind, row.id}.refuse(
        "a workbook cannot hold an id with a blank at either end; write it as .json");
  }
  return trim(row.name) == row.id ? row.name : row.id;
}

/// Writes the rows' names along the first row, from the column `first`.
template <typename Rows>
void write_headings(WorkbookWriter& writer, int first, std::string_view kind, const Rows& rows) {
  for (const auto& row : rows) writer.text(0, first++, spelling(kind, row));
}

}  // namespace trackbench::formats::preferences
