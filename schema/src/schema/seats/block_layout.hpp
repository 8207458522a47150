#pragma once

#include <map>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

/// The best rooms and slots can be computed once the blocks are decided, so compact models and
/// search states often leave them out. These functions fill them in. They check no rules: the
/// validator checks the result like any other schedule.
namespace trackbench::schema::seats {

using BlockSessions = std::vector<Session*>;

Table<BlockId, BlockSessions> sessions_by_block(const Instance& instance,
                                                std::vector<Session>& sessions);

std::vector<RoomId> rooms_largest_first(const Instance& instance);

/// Gives the largest room to the session with the highest attendance, and so on down. If the open
/// rooms run out, it uses closed rooms, and then starts again from the largest.
void give_rooms_by_size(const Instance& instance, BlockSessions sessions,
                        std::vector<RoomId> largest_first);

/// Marks the talks whose slots a solver must decide itself. Call a presenter shared if they have
/// more than one talk. If no talk has two shared presenters, `give_slots` can always avoid clashes,
/// provided that nobody has more talks in a block than it has slots, and so no talk is marked.
/// Otherwise, every talk with a shared presenter is marked.
Table<TalkId, bool> talks_needing_slots(const Instance& instance);

using KnownSlots = std::map<TalkId, int>;
/// Reorders each session's talks so that, if possible, no presenter has two talks in the same slot.
/// If `known` is not empty, those talks get their known slots and the other talks just fill the
/// gaps.
void give_slots(const Instance& instance, const BlockSessions& sessions, int slots,
                const KnownSlots& known = {});

}  // namespace trackbench::schema::seats
