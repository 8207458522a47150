#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/objective.hpp>
#include <trackbench/preferences.hpp>

#include "base/text.hpp"
#include "formats/xlsx/headed_rows.hpp"
#include "formats/xlsx/names.hpp"
#include "formats/xlsx/worksheet.hpp"
#include "formats/xlsx/writer.hpp"
#include "schema/row_checks.hpp"

/// The layout of CoSPLib's workbooks, shared by their readers and writers. What CoSPLib calls a
/// session is a block in trackbench.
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
constexpr std::string_view costs = "violations";  ///< In a solution workbook.
constexpr std::string_view own = "trackbench";    ///< Data that CoSPLib's sheets cannot hold.
}  // namespace sheets

/// The columns of each sheet in their standard order. The first column holds the row's name.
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

void read_parameter_sheet(const Worksheet& sheet, Preferences& preferences,
                          const WarningSink& warn);
void write_parameter_sheet(const Preferences& preferences, WorkbookWriter& writer);

/// Read and write the sheet "trackbench", which has display names and the provenance. It is not
/// written if it would be empty.
void read_own_sheet(const Worksheet& sheet, InstanceData& data);
void write_own_sheet(const Instance& instance, WorkbookWriter& writer);

/// Why CoSPLib's own programs would refuse this instance's workbook or score it differently, if
/// they would.
std::optional<std::string> cosplib_incompatibility(const Instance& instance);

/// Both return minutes, or `fallback` for an empty cell. Without a fallback, an empty cell is an
/// error.
int time_in(const WorksheetCell& cell, std::optional<int> fallback);
int zone_in(const WorksheetCell& cell, int fallback);

/// The text that identifies a row in a workbook: its id, with any surrounding blanks that the
/// original workbook had.
template <typename Row>
const std::string& spelling(std::string_view kind, const Row& row) {
  if (trim(row.id) != row.id) {
    schema::Subject{kind, row.id}.refuse(
        "a workbook cannot hold an id with a blank at either end; write it as .json");
  }
  return trim(row.name) == row.id ? row.name : row.id;
}

/// Writes the names of `rows` as column headings, starting at column `first`.
template <typename Rows>
void write_headings(WorkbookWriter& writer, int first, std::string_view kind, const Rows& rows) {
  for (const auto& row : rows) writer.text(0, first++, spelling(kind, row));
}

/// One cell of a penalty matrix, which is a sheet with names in its first row and first column.
struct PenaltyEntry {
  int row_name = 0;
  int column_name = 0;
  Objective penalty = 0;
  WorksheetCell cell;
};

/// Returns the penalties above 0. A name that has no row or column has no penalties.
std::vector<PenaltyEntry> read_penalties(const HeadedRows& table, const NameList& row_names,
                                         const WarningSink& warn);

/// Keeps one entry for each pair of different tracks, from either side of the diagonal. Throws
/// InputError if the two sides disagree.
std::vector<PenaltyEntry> each_pair_once(const std::vector<PenaltyEntry>& entries);

}  // namespace trackbench::formats::preferences
