#pragma once

#include <algorithm>
#include <vector>

#include <trackbench/instance.hpp>

/// The weighted costs of `preferences`, as the bounds, the exported model and the evaluator use
/// them.
namespace trackbench::solver::preferences {

/// The list's penalty for this id, without the term's weight.
template <typename Id>
Objective listed_penalty(const Penalties<Id>& list, Id id) {
  const auto found = std::ranges::lower_bound(list, id, {}, &Penalty<Id>::id);
  return found != list.end() && found->id == id ? found->penalty : 0;
}

/// The cost of a session of the track in this room and block.
Objective cell_cost(const Instance& instance, TrackId track, RoomId room, BlockId block);
/// The cost of the talk in a block (with its time zone) or in a room, summed over the talk's slots.
Objective talk_block_cost(const Instance& instance, TalkId talk, BlockId block);
Objective talk_room_cost(const Instance& instance, TalkId talk, RoomId room);
/// Whether the talk asks for a place in its track's order, and `talk-order` has a weight above 0.
bool is_ordered(const Instance& instance, TalkId talk);

/// A copy with all weights 0. It has the same valid schedules, and each has the objective 0.
Instance without_weights(const Instance& instance);

/// Two tracks that are similar or share a chair, with first < second.
struct TrackPair {
  TrackId first;
  TrackId second;
  Objective cost;        ///< For each pair of their sessions in a block.
  Objective chair_cost;  ///< The part of `cost` that is due to a shared chair.
};

/// Two talks that need the same person, with first < second.
struct TalkPair {
  TalkId first;
  TalkId second;
  Objective block_cost;  ///< If they are in different sessions of one block.
  Objective slot_cost;   ///< For each slot that they share.
  bool by_presenter;     ///< Whether the costs include the terms for presenters.
  bool by_attendee;
};

/// The pairs with a cost above 0, in ascending order.
std::vector<TrackPair> costly_track_pairs(const Instance& instance);
std::vector<TalkPair> costly_talk_pairs(const Instance& instance);
/// An upper bound on the pairs that those two functions examine. It is cheap to compute.
double pairs_at_most(const Instance& instance);

}  // namespace trackbench::solver::preferences
