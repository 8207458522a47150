#pragma once

#include <cstdint>
#include <vector>

#include <trackbench/instance.hpp>

/// The weighted costs that the bounds and the exact model work with.
namespace trackbench::solver::preferences {

/// Of a session there.
Objective cell_cost(const Instance& instance, TrackId track, RoomId room, BlockId block);
/// These two are for all of the talk's slots. The first includes its time zone.
Objective talk_block_cost(const Instance& instance, TalkId talk, BlockId block);
Objective talk_room_cost(const Instance& instance, TalkId talk, RoomId room);
/// Whether it has an order, and that has a weight.
bool is_ordered(const Instance& instance, TalkId talk);

/// It has the same schedules, and they all cost 0.
Instance without_weights(const Instance& instance);

/// Two tracks that are similar or share a chair. The first is the earlier.
struct TrackPair {
  TrackId first;
  TrackId second;
  Objective cost;  ///< For each pair of their sessions in a block.
};

/// Two talks that conflict. The first is the earlier.
struct TalkPair {
  TalkId first;
  TalkId second;
  Objective block_cost;  ///< In different sessions of a block.
  Objective slot_cost;   ///< For each slot that they share.
};

/// In ascending order, and only those that cost.
std::vector<TrackPair> costly_track_pairs(const Instance& instance);
std::vector<TalkPair> costly_talk_pairs(const Instance& instance);
/// How many pairs those two look at, found without listing them.
double pairs_at_most(const Instance& instance);

}  // namespace trackbench::solver::preferences
