#include <set>

#include <fmt/format.h>

#include "formats/preferences/workbook/layout.hpp"
#include "formats/preferences/workbook/workbook.hpp"

namespace trackbench::formats::preferences {

std::string schedule_to_workbook(const Schedule& schedule, const Instance& instance,
                                 const WarningSink& warn) {
  if (schedule.holds_no_schedule())
    throw InputError("a workbook cannot say that there is no schedule; write it as .json");
  WorkbookWriter writer;
  writer.add_sheet(sheets::solution);
  write_headings(writer, 1, "room", instance.rooms());
  Table<BlockId, int> first_slot_row;
  int row = instance.blocks().size() + 2;
  for (const BlockId block : instance.blocks().ids()) {
    const std::string& name = spelling("block", instance.blocks()[block]);
    writer.text(index_of(block) + 1, 0, name);
    first_slot_row.add(row);
    for (int slot = 0; slot < instance.slots(block); ++slot) writer.text(row++, 0, name);
  }
  std::set<std::pair<BlockId, RoomId>> written;
  for (const Session& session : schedule.sessions) {
    const auto refuse = [&](std::string_view what) {
      throw InputError(
          fmt::format("a workbook cannot hold {} in room {} and block {}; write it as .json", what,
                      in_quotes(instance.rooms()[session.room].id),
                      in_quotes(instance.blocks()[session.block].id)));
    };
    if (!written.emplace(session.block, session.room).second) refuse("two sessions");
    const int column = index_of(session.room) + 1;
    writer.text(index_of(session.block) + 1, column,
                spelling("track", instance.tracks()[session.track]));
    for (int slot = 0; slot < std::ssize(session.talks); ++slot) {
      const std::optional<TalkId> id = session.talks[slot];
      if (!id) continue;
      const Talk& talk = instance.talks()[*id];
      if (slot >= instance.slots(session.block))
        refuse(fmt::format("the talk {} past the last slot", in_quotes(talk.id)));
      writer.text(first_slot_row[session.block] + slot, column, spelling("talk", talk));
    }
  }
  if (warn && (schedule.claimed_objective || schedule.claimed_instance_digest))
    warn("a workbook has no place for the claimed objective and digest; they are left out");
  if (const auto reason = warn ? cosplib_incompatibility(instance) : std::nullopt)
    warn("CoSPLib's checker cannot score this schedule correctly: " + *reason);
  return writer.finish();
}

}  // namespace trackbench::formats::preferences
