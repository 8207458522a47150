#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "solver/preferences/anneal/cell_assignment.hpp"

namespace trackbench::solver::preferences::annealing {

/// The position of a talk in the schedule.
struct TalkPlace {
  int cell = none;
  int block = none;
  int start = 0;  ///< Its first slot.
  int end = 0;    ///< One past its last slot.
  bool operator==(const TalkPlace&) const = default;
};

struct CellContent {
  int track = none;
  int load = 0;  ///< The total length of its talks.
  std::vector<int> talks;
};

struct TrackCells {
  std::vector<int> cells;  ///< In ascending order.
  int capacity = 0;        ///< The total number of slots in these cells.
  /// Bit (b mod 64) is set if the track has a session in block b. Two tracks with no common bit
  /// share no block, which is a quick test.
  std::uint64_t block_bits = 0;
};

/// A schedule that is indexed by cell, by track and by talk, so that moves can look it up in any
/// direction. It also computes the cost of single talks and tracks.
struct SessionGrid {
  SessionGrid(const CostModel& its_model, const CellAssignment& assignment);

  /// Negative if the session is overfull.
  int free_slots(int cell) const { return model->cells[cell].slots - cells[cell].load; }

  /// Calls `visit(other, cost)` for each talk that would conflict with `talk` if `talk` were at
  /// `place`.
  template <typename Visit>
  void for_each_conflict(int talk, const TalkPlace& place, const Visit& visit) const {
    const auto visit_pair = [&](int other, int causes) {
      const TalkPlace& its = places[other];
      const int shared = std::min(place.end, its.end) - std::max(place.start, its.start);
      visit(other, model->shared_block_cost[causes] +
                       std::max(shared, 0) * model->shared_slot_cost[causes]);
    };
    const TalkConflicts& conflicts = model->talk_conflicts;
    for (const TalkConflicts::Entry& entry : conflicts.listed(talk)) {
      const TalkPlace& its = places[entry.talk];
      if (its.block == place.block && its.cell != place.cell) visit_pair(entry.talk, entry.causes);
    }
    if (!conflicts.is_dense(talk)) return;
    for (int room = 0; room < model->rooms; ++room) {
      const int cell = model->cell_at(place.block, room);
      if (cell == place.cell) continue;
      for (const int other : cells[cell].talks) {
        if (other != talk && conflicts.is_dense(other))
          visit_pair(other, conflicts.causes(talk, other));
      }
    }
  }

  /// Calls `visit(other, cost)` for each track that conflicts with `track` in some block. A track
  /// may be visited several times, each time with a part of the cost.
  template <typename Visit>
  void for_each_conflict(int track, const Visit& visit) const {
    const TrackConflicts& conflicts = model->track_conflicts;
    for (const TrackConflicts::Entry& entry : conflicts.listed(track)) {
      if ((tracks[track].block_bits & tracks[entry.track].block_bits) != 0)
        visit(entry.track, entry.cost * parallel_pairs(track, entry.track));
    }
    if (!conflicts.is_dense(track)) return;
    for (const int cell : tracks[track].cells) {
      for (int room = 0; room < model->rooms; ++room) {
        const int other = cells[model->cell_at(model->cells[cell].block, room)].track;
        if (other != none && other != track && conflicts.is_dense(other))
          visit(other, conflicts.shared_chair_cost(track, other));
      }
    }
  }

  /// The cost of the talk at that place, including the full cost of its conflicts.
  Objective cost_at(int talk, const TalkPlace& place) const {
    Objective cost = model->placement_cost(talk, place.cell);
    for_each_conflict(talk, place, [&](int /*other*/, Objective shared) { cost += shared; });
    return cost;
  }
  /// Like `cost_at`, but without the costs that depend on the slot.
  Objective cost_in(int talk, int cell) const {
    return cost_at(talk, {cell, model->cells[cell].block});
  }

  /// The number of pairs of sessions, one of each track, that share a block.
  Objective parallel_pairs(int track, int other) const;
  /// The terms `rooms-per-track`, `parallel-track` and `consecutive-track`.
  Objective shape_cost(int track) const;
  /// The term `talk-order`.
  Objective order_cost(int track) const;
  void update_block_bits(int track);

  const CostModel* model;
  std::vector<CellContent> cells;
  std::vector<TrackCells> tracks;
  std::vector<TalkPlace> places;  ///< By talk.

 private:
  int distinct_rooms(const std::vector<int>& own) const;
  /// The pairs of talks with a requested order that share a slot, among these cells of one block.
  Objective ordered_pairs_in_parallel(std::span<const int> parallel) const;

  mutable std::vector<int> counts_;  ///< Scratch space, all zeros between calls.
};

}  // namespace trackbench::solver::preferences::annealing
