#pragma once

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "schema/seats/block_layout.hpp"
#include "solver/seats/reduced/room_assignment.hpp"

#include <span>
#include <vector>

#include "solver/search/work_budget.hpp"

namespace trackbench::solver::seats {

/// Gives optimal rooms to the sessions of one block. `assignment` must be an empty RoomAssignment
/// for that block. Throws Stopped once the budget is spent.
void give_best_rooms(const Instance& instance, RoomAssignment assignment,
                     const schema::seats::BlockSessions& sessions, WorkBudget& budget);

/// Completes a schedule whose sessions have their series, block, staff and talks. It chooses the
/// rooms with the fewest missing seats (or those in `series_in_rooms`), and slots without a clash
/// where such slots exist. Talks in `known` keep the slots given there.
Schedule complete_schedule(const Instance& instance, Schedule schedule,
                           const schema::seats::KnownSlots& known = {},
                           std::span<const std::vector<int>> series_in_rooms = {});

}  // namespace trackbench::solver::seats
