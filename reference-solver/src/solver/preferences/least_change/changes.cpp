#include "solver/preferences/least_change/changes.hpp"

#include <fmt/format.h>

#include "schema/wording.hpp"

namespace trackbench::solver::preferences {

Table<TalkId, std::optional<ChangeCosts::Place>> ChangeCosts::places_in(
    const Instance& instance, const Schedule& schedule,
    const std::map<std::size_t, std::string>& withdrawn_rooms) {
  Table<TalkId, std::optional<Place>> found(instance.talks().size());
  for (std::size_t position = 0; position < schedule.sessions.size(); ++position) {
    const Session& session = schedule.sessions[position];
    const auto gone = withdrawn_rooms.find(position);
    for (int slot = 0; slot < std::ssize(session.talks); ++slot) {
      const std::optional<TalkId>& talk = session.talks[slot];
      if (talk && !found[*talk])
        found[*talk] = Place{session.block, session.room, slot,
                             gone == withdrawn_rooms.end() ? "" : gone->second};
    }
  }
  return found;
}

ScheduleChanges ChangeCosts::changes_to(const Instance& instance, const Schedule& schedule) const {
  const schema::Wording say(instance);
  const auto now = places_in(instance, schedule);
  ScheduleChanges changes{.move_cost = move};
  for (const TalkId talk : places.ids()) {
    if (!places[talk] || !now[talk]) continue;
    const Place& before = *places[talk];
    const Place& after = *now[talk];
    const std::string& block = instance.blocks()[after.block].id;
    const auto add = [&](const char* kind, const std::string& from, const std::string& to) {
      const std::string where = before.block == after.block ? " in " + say(after.block) : "";
      changes.list.push_back({kind, instance.talks()[talk].id, block, from, to,
                              fmt::format("{0} moves from {1} {2} to {1} {3}{4}", say(talk), kind,
                                          printable(from), printable(to), where)});
      ++(before.block == after.block ? changes.other_changes : changes.moved_talks);
    };
    if (before.block != after.block) {
      add("block", instance.blocks()[before.block].id, block);
      continue;
    }
    if (!before.withdrawn_room.empty() || before.room != after.room) {
      add("room",
          before.withdrawn_room.empty() ? instance.rooms()[before.room].id : before.withdrawn_room,
          instance.rooms()[after.room].id);
    }
    if (before.slot != after.slot)
      add("slot", std::to_string(before.slot + 1), std::to_string(after.slot + 1));
  }
  return changes;
}

}  // namespace trackbench::solver::preferences
