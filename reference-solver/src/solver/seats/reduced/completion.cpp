// Adds rooms and slots to sessions that have their blocks and talks. Without room lists, pairing
// sessions and rooms by size is optimal. With room lists, each block needs a RoomAssignment.
#include "solver/seats/reduced/completion.hpp"

#include <algorithm>
#include <map>

namespace trackbench::solver::seats {
namespace {

void give_rooms(const Instance& instance, const std::vector<int>& series_in_rooms,
                const schema::seats::BlockSessions& sessions) {
  std::multimap<int, Session*> unassigned;
  for (Session* session : sessions)
    unassigned.emplace(index_of(instance.series_id(session->track, session->listed)), session);
  for (const RoomId room : instance.rooms().ids()) {
    const auto next = unassigned.find(series_in_rooms[index_of(room)]);
    if (next == unassigned.end()) continue;
    next->second->room = room;
    unassigned.erase(next);
  }
}

}  // namespace

void give_best_rooms(const Instance& instance, RoomAssignment assignment,
                     const schema::seats::BlockSessions& sessions, WorkBudget& budget) {
  RoomAssignment::Workspace workspace(instance);
  for (const Session* session : sessions) {
    const int series = index_of(instance.series_id(session->track, session->listed));
    if (!budget.affords(assignment.replace(none, series, workspace))) throw Stopped();
  }
  give_rooms(instance, assignment.series_in_rooms(), sessions);
}

Schedule complete_schedule(const Instance& instance, Schedule schedule,
                           const schema::seats::KnownSlots& known,
                           std::span<const std::vector<int>> series_in_rooms) {
  if (instance.rooms().empty()) schedule.sessions.clear();
  const std::vector<RoomId> largest_first = schema::seats::rooms_largest_first(instance);
  const auto by_block = schema::seats::sessions_by_block(instance, schedule.sessions);
  for (const BlockId block : by_block.ids()) {
    if (!series_in_rooms.empty()) {
      give_rooms(instance, series_in_rooms[index_of(block)], by_block[block]);
    } else if (instance.has_room_lists() && by_block[block].size() <= largest_first.size()) {
      WorkBudget unlimited = WorkBudget::until({});
      give_best_rooms(instance, RoomAssignment(instance, block), by_block[block], unlimited);
    } else {
      schema::seats::give_rooms_by_size(instance, by_block[block], largest_first);
    }
    schema::seats::give_slots(instance, by_block[block], instance.slots(block), known);
  }
  std::stable_sort(schedule.sessions.begin(), schedule.sessions.end(),
                   [](const Session& a, const Session& b) {
                     return std::pair(a.block, a.room) < std::pair(b.block, b.room);
                   });
  return schedule;
}

}  // namespace trackbench::solver::seats
