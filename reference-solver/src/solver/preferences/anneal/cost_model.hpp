#pragma once

#include <array>
#include <optional>
#include <vector>

#include <trackbench/schedule.hpp>

#include "solver/preferences/anneal/conflicts.hpp"
#include "solver/preferences/anneal/cost_table.hpp"

namespace trackbench::solver::preferences::annealing {

/// One room in one block. Cells are numbered by block and then by room, which is the order in which
/// the term `talk-order` counts a track's sessions.
struct GridCell {
  int block;
  int room;
  int slots;
  Objective cost;  ///< The term `block-room`, which any session in this cell pays.
};

struct TalkData {
  int track;
  int slots;
  int order;        ///< Its requested position in the track, from 1. 0 if none or the weight is 0.
  Objective least;  ///< The part of its cost that no placement avoids.
};

struct TrackData {
  std::vector<int> talks;
  int slots = 0;  ///< The total length of its talks.
  int longest_talk = 0;
  int ordered_talks = 0;
  bool slots_matter = false;  ///< Whether the slot of a talk within its session affects the cost.
};

/// A `preferences` instance in the form that the annealer reads: plain integer indices, and cost
/// tables in which each penalty is already multiplied by the weight of its term.
struct CostModel {
  CostModel(const Instance& its_instance, const std::optional<Schedule>& start);

  int cell_count() const { return static_cast<int>(cells.size()); }
  int track_count() const { return static_cast<int>(tracks.size()); }
  int talk_count() const { return static_cast<int>(talks.size()); }
  int cell_at(int block, int room) const { return block * rooms + room; }
  Objective weight(PreferenceTerm term) const { return weights[index_of(term)]; }

  /// The terms `track-block`, `track-room` and `block-room` for a session of the track in the cell.
  Objective session_cost(int track, int cell) const {
    const GridCell& where = cells[cell];
    return where.cost + track_block(track, where.block) + track_room(track, where.room);
  }
  /// The terms `time-zone`, `talk-block` and `talk-room` for the talk in the cell, minus the talk's
  /// unavoidable cost.
  Objective placement_cost(int talk, int cell) const {
    const GridCell& where = cells[cell];
    return talk_block(talk, where.block) + talk_room(talk, where.room) - talks[talk].least;
  }

  const Instance& instance;
  std::array<Objective, preference_term_count> weights;
  std::vector<RoomId> room_ids;  ///< The rooms that are searched: all, unless the grid is huge.
  int blocks;
  int rooms;
  std::vector<GridCell> cells;
  std::vector<TalkData> talks;
  std::vector<TrackData> tracks;
  CostTable track_block;
  CostTable track_room;
  CostTable talk_block;
  CostTable talk_room;
  TalkConflicts talk_conflicts;
  TrackConflicts track_conflicts;
  /// The cost of two conflicting talks in one block, and of each slot in which they overlap. The
  /// index is the set of causes of the conflict (see TalkConflicts).
  std::array<Objective, 4> shared_block_cost{};
  std::array<Objective, 4> shared_slot_cost{};
  Objective unavoidable = 0;  ///< The sum of `least` over all talks.
};

}  // namespace trackbench::solver::preferences::annealing
