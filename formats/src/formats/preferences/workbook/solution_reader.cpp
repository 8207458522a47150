// Reads a CoSPLib solution workbook. It has a column for each room, and each row starts with a
// block's name. The first row for a block gives the track in each room, and its later rows give the
// talks, slot by slot. Empty rows are ignored, and blocks and rooms may be in any order.
#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "formats/preferences/workbook/layout.hpp"
#include "formats/preferences/workbook/workbook.hpp"
#include "formats/schedule_formats.hpp"
#include "formats/xlsx/headed_rows.hpp"
#include "formats/xlsx/reader.hpp"

namespace trackbench::formats::preferences {
namespace {

template <typename Rows>
NameList names_from_instance(std::string noun, const Rows& rows) {
  NameList names("the instance", std::move(noun));
  for (const auto& row : rows) names.add(row.id);
  return names;
}

Worksheet solution_sheet(std::string bytes, const std::string& source) {
  WorkbookReader workbook(std::move(bytes), source);
  if (workbook.has_sheet(sheets::solution)) return workbook.read_sheet(sheets::solution);
  if (workbook.has_sheet(sheets::talks))
    fail_at(source, 0, "this is an instance, where a schedule is expected");
  return workbook.read_sheet(workbook.sheet_names().front());
}

/// Treats each unknown heading as a withdrawn room, so that its column is read like the others.
void add_withdrawn_rooms(const Worksheet& sheet, const NameList& blocks, NameList& rooms) {
  const HeadedRows table(sheet, {{&rooms}, &blocks, true}, {});
  for (const HeadedRows::OtherColumn& other : table.other_columns()) {
    if (other.heading.has_value()) rooms.add(other.heading.name());
  }
}

}  // namespace

Schedule schedule_from_workbook(std::string bytes, const std::string& source,
                                const Instance& instance, const WarningSink& warn,
                                Withdrawals* withdrawn) {
  const Worksheet sheet = solution_sheet(std::move(bytes), source);
  if (sheet.rows().empty() && !instance.blocks().empty()) sheet.fail("the sheet is empty");
  const NameList blocks = names_from_instance("block", instance.blocks());
  NameList rooms = names_from_instance("room", instance.rooms());
  const NameList tracks = names_from_instance("track", instance.tracks());
  const NameList talks = names_from_instance("talk", instance.talks());
  if (withdrawn != nullptr) add_withdrawn_rooms(sheet, blocks, rooms);
  const HeadedRows table(sheet, {{&rooms}, &blocks, true}, warn);
  for (const auto& [heading, cells] : table.other_columns()) {
    const auto is_entry = [&](const WorksheetCell& cell) {
      return cell.has_value() && (tracks.find(cell.name()) || talks.find(cell.name()));
    };
    if (std::ranges::none_of(cells, is_entry)) continue;
    if (heading.empty()) heading.fail("the column has entries, but no heading");
    rooms.fail_unknown(heading.name(), heading);
  }
  const auto is_withdrawn = [&](const NameList& names, const WorksheetCell& cell) {
    if (withdrawn == nullptr || names.find(cell.name())) return false;
    withdrawn->note(&names == &blocks   ? "block"
                    : &names == &tracks ? "track"
                                        : "talk",
                    cell.name());
    return true;
  };

  std::map<std::pair<BlockId, RoomId>, Session> sessions;
  Table<BlockId, int> rows_seen(instance.blocks().size());
  std::int64_t slots = 0;
  for (const WorksheetRow& row : table.rows()) {
    if (is_withdrawn(blocks, table.label(row))) continue;
    const auto block = BlockId(blocks.reference(table.label(row)));
    const int slot = rows_seen[block]++ - 1;
    for (const HeadedRows::Entry& entry : table.entries(row)) {
      const WorksheetCell& cell = entry.cell;
      if (is_withdrawn(slot < 0 ? tracks : talks, cell)) continue;
      const bool is_known = entry.name < instance.rooms().size();
      const RoomId room =
          is_known ? RoomId(entry.name) : withdrawn->number_for(rooms[entry.name], instance);
      if (slot < 0) {
        sessions[{block, room}] = {TrackId(tracks.reference(cell)), room, block};
        if (std::ssize(sessions) > limits::sessions)
          cell.fail(fmt::format("past the limit of {} sessions", limits::sessions));
        continue;
      }
      const auto talk = TalkId(talks.reference(cell));
      const auto session = sessions.find({block, room});
      if (session == sessions.end() && withdrawn != nullptr) continue;
      if (session == sessions.end()) {
        cell.fail(fmt::format("the talk {} has no session: the first row of {} has no track in {}",
                              in_quotes(cell.name()), in_quotes(instance.blocks()[block].id),
                              in_quotes(instance.rooms()[room].id)));
      }
      slots += slot + 1 - std::ssize(session->second.talks);
      if (slots > most_slots_for(instance))
        cell.fail(fmt::format("past the limit of {} slots in all", most_slots_for(instance)));
      session->second.talks.resize(slot);
      session->second.talks.emplace_back(talk);
    }
  }
  Schedule schedule;
  for (auto& [place, session] : sessions) schedule.sessions.push_back(std::move(session));
  return schedule;
}

}  // namespace trackbench::formats::preferences
