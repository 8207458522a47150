#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/preferences/colouring/model.hpp"

namespace trackbench::solver::preferences::colouring {

struct TalkMove {
  int talk;
  int place;
};

/// A place for each talk, such that no session is overfull. A block may have more sessions than
/// rooms, and the excess has a price.
class SearchState {
 public:
  explicit SearchState(const Model& model);

  /// Packs a track's talks by first fit, from the given block on. Returns false if they do not fit.
  bool add_track(int track, int first_block);
  /// Moves talks of one track if the energy rises by less than `threshold`, and returns whether it
  /// did. Each talk is named at most once, with a place other than its own.
  bool try_move(int track, std::span<const TalkMove> moves, double threshold);
  /// Raises the price of a session in each crowded block, and lowers it in the others.
  void adjust_prices(double step);

  const std::vector<int>& places() const { return places_; }
  int load(int track, int place) const { return loads_[track * width_ + place]; }
  /// What the talk would pay in the block, with the talks of the other tracks where they are.
  Objective talk_cost(int talk, int block) const { return talk_costs_[talk * blocks_ + block]; }
  /// The cost of the track's rooms, gaps and order. No move of its talks can save more of these.
  Objective shape_cost(int track) const { return shape_costs_[track]; }
  /// One bit for each block in which the track has a session in this lane.
  std::uint64_t blocks_used(int track, int lane) const { return used_[track][lane]; }
  /// The objective, except for what depends on the choice of rooms.
  Objective cost() const { return cost_; }
  /// The sessions beyond the rooms, summed over the blocks.
  int excess() const { return excess_; }

  double excess_price = 0;  ///< For each session beyond a block's rooms.

 private:
  using BlockSets = std::array<std::uint64_t, most_lanes>;

  Objective cost_of_shape(int track, const BlockSets& used) const;
  Objective cost_of_order(int track, std::uint64_t blocks) const;
  void set_place(int talk, int place);
  void change_sessions(int track, int block, int change);
  void commit(int track, std::span<const TalkMove> moves, const BlockSets& used);

  const Model& model_;
  int blocks_;
  int width_;  ///< The number of places.
  std::vector<int> places_;
  std::vector<int> loads_;  ///< The filled slots, by track and place.
  std::vector<BlockSets> used_;
  std::vector<Objective> talk_costs_;
  std::vector<Objective> session_costs_;  ///< Like `talk_costs_`, for one more session of a track.
  std::vector<Objective> shape_costs_;
  std::vector<int> sessions_in_;
  std::vector<double> prices_;
  std::vector<int> old_places_;  ///< Of the talks of the move that is being tried.
  Objective cost_ = 0;
  int excess_ = 0;
};

}  // namespace trackbench::solver::preferences::colouring
