#include <trackbench/detail/completion.hpp>

#include <algorithm>
#include <map>

#include <trackbench/detail/block_layout.hpp>

#include "model/room_assignment.hpp"

namespace trackbench::detail {
namespace {

void give_listed_rooms(const Instance& instance, const BlockSessions& sessions) {
  solver::RoomAssignment assignment(instance);
  solver::RoomAssignment::Workspace workspace(instance);
  std::multimap<int, Session*> waiting;
  for (Session* session : sessions) {
    assignment.replace(solver::none, index_of(session->track), workspace);
    waiting.emplace(index_of(session->track), session);
  }
  for (const RoomId room : instance.rooms().ids()) {
    const auto holder = waiting.find(assignment.track_in(index_of(room)));
    if (holder == waiting.end()) continue;
    holder->second->room = room;
    waiting.erase(holder);
  }
}

}  // namespace

Schedule complete_schedule(const Instance& instance, Schedule schedule) {
  if (instance.rooms().empty()) schedule.sessions.clear();
  const std::vector<RoomId> largest_first = rooms_largest_first(instance);
  const auto by_block = sessions_by_block(instance, schedule.sessions);
  for (const BlockId block : by_block.ids()) {
    if (instance.has_room_lists() && by_block[block].size() <= largest_first.size()) {
      give_listed_rooms(instance, by_block[block]);
    } else {
      give_rooms_by_size(instance, by_block[block], largest_first);
    }
    give_slots(instance, by_block[block], instance.slots(block));
  }
  std::stable_sort(schedule.sessions.begin(), schedule.sessions.end(),
                   [](const Session& a, const Session& b) {
                     return std::pair(a.block, a.room) < std::pair(b.block, b.room);
                   });
  return schedule;
}

}  // namespace trackbench::detail
