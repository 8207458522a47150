#pragma once

#include <vector>

#include <trackbench/instance.hpp>

#include "solver/search/tables.hpp"

/// A search for instances whose costs come mostly from conflicts between talks. It first chooses
/// only each talk's block, as in graph colouring, and gives the sessions rooms afterwards. See
/// docs/internals/hybrid.md.
namespace trackbench::solver::preferences::colouring {

/// A track's parallel sessions lie in different *lanes*. A *place* is a lane in a block.
constexpr int most_lanes = 4;
constexpr int most_blocks = 64;

constexpr int place_of(int block, int lane) {
  return block * most_lanes + lane;
}
constexpr int block_of(int place) {
  return place / most_lanes;
}
constexpr int lane_of(int place) {
  return place % most_lanes;
}

/// A talk or track that costs something if it shares a block with another.
struct Neighbour {
  int other;
  Objective cost;
};

struct ColouredTalk {
  int track;
  int slots;
  int order;  ///< The requested position in the track, from 1, or 0.
};

struct ColouredTrack {
  std::vector<int> talks;     ///< The longest first.
  std::vector<int> by_order;  ///< The talks by their requested order, or empty if none has one.
  int slots = 0;
  int lanes = 1;
};

struct Model {
  /// Whether the search can hold the instance, sees all of its costs, and has enough conflicts to
  /// work on. Building a model looks at every pair of talks of a person, and cannot be interrupted.
  static bool suits(const Instance& instance, double most_pairs);
  explicit Model(const Instance& its_instance);

  int blocks() const { return static_cast<int>(block_slots.size()); }
  int slots_at(int place) const { return block_slots[block_of(place)]; }
  Objective weight(PreferenceTerm term) const { return instance.preferences().weight(term); }

  const Instance& instance;
  std::vector<int> block_slots;
  std::vector<int> rooms_in;  ///< By block, the rooms that have no prohibitive penalty there.
  std::vector<ColouredTalk> talks;
  std::vector<ColouredTrack> tracks;
  Lists<Neighbour> talk_neighbours;   ///< In other tracks.
  Lists<Neighbour> track_mates;       ///< In the talk's own track, with each pair listed once.
  Lists<Neighbour> track_neighbours;  ///< The cost is for each pair of their sessions.
  /// The median cost of a pair of talks. The temperatures are multiples of it.
  double typical_cost = 1;
};

}  // namespace trackbench::solver::preferences::colouring
