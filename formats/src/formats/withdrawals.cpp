#include "formats/withdrawals.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"

namespace trackbench::formats {

RoomId Withdrawals::number_for(const std::string& room, const Instance& instance) {
  if (ids_["room"].insert(room).second) rooms_.push_back(room);
  return RoomId(instance.rooms().size() + (std::ranges::find(rooms_, room) - rooms_.begin()));
}

Start Withdrawals::finish(Schedule schedule, const Instance& instance) const {
  if (ids_.empty()) return {std::move(schedule)};
  const auto has_talk = [](const Session& session) {
    return std::ranges::any_of(session.talks, [](const auto& talk) { return talk.has_value(); });
  };
  if (instance.rooms().empty() || std::ranges::none_of(schedule.sessions, has_talk))
    throw InputError("nothing of this schedule fits the instance; is it for another instance?");

  Start start{{std::move(schedule.sessions)}};
  std::set<std::pair<BlockId, RoomId>> taken;
  for (const Session& session : start.schedule.sessions) taken.emplace(session.block, session.room);
  for (std::size_t position = 0; position < start.schedule.sessions.size(); ++position) {
    Session& session = start.schedule.sessions[position];
    if (instance.rooms().contains(session.room)) continue;
    start.withdrawn_rooms[position] = rooms_[index_of(session.room) - instance.rooms().size()];
    // The session keeps its block, in a free room if there is one.
    for (const RoomId room : instance.rooms().ids()) {
      session.room = room;
      if (taken.emplace(session.block, room).second) break;
    }
  }
  for (const auto& [kind, ids] : ids_) {
    std::vector<std::string> quoted;
    for (const std::string& id : ids) quoted.push_back(in_quotes(id));
    start.dropped.push_back(
        fmt::format("the {}{} {}", kind, ids.size() == 1 ? "" : "s", listed(quoted, 40)));
  }
  return start;
}

}  // namespace trackbench::formats
