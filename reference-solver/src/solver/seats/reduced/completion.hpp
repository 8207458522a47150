#pragma once

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "schema/seats/block_layout.hpp"
#include "solver/seats/reduced/room_assignment.hpp"

namespace trackbench::solver::seats {

/// The assignment is that of their block, and still empty.
void give_best_rooms(const Instance& instance, RoomAssignment assignment,
                     const schema::seats::BlockSessions& sessions);

/// Takes sessions with their series, block, staff and talks in any order, and gives them the rooms
/// with the fewest missing seats and clash-free slots, as far as those exist.
Schedule complete_schedule(const Instance& instance, Schedule schedule,
                           const schema::seats::KnownSlots& known = {});

}  // namespace trackbench::solver::seats
