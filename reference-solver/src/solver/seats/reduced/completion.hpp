#pragma once

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "schema/seats/block_layout.hpp"
#include "solver/seats/reduced/room_assignment.hpp"

#include <span>
#include <vector>

#include "solver/search/work_budget.hpp"

namespace trackbench::solver::seats {

/// The assignment is that of their block, and still empty. Throws Stopped once the budget is spent.
void give_best_rooms(const Instance& instance, RoomAssignment assignment,
                     const schema::seats::BlockSessions& sessions, WorkBudget& budget);

/// Takes sessions with their series, block, staff and talks in any order, and gives them the rooms
/// with the fewest missing seats and clash-free slots, as far as those exist.
Schedule complete_schedule(const Instance& instance, Schedule schedule,
                           const schema::seats::KnownSlots& known = {},
                           std::span<const std::vector<int>> series_in_rooms = {});

}  // namespace trackbench::solver::seats
