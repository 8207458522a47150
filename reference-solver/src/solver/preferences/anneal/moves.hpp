#pragma once

#include <vector>

#include "solver/preferences/anneal/packer.hpp"

namespace trackbench::solver::preferences::annealing {

/// The neighbourhood of the annealer: draws random moves, and applies those that the Metropolis
/// criterion accepts. search_state.hpp defines the energy, the threshold and the candidate
/// schedule.
class Moves {
 public:
  Moves(const CostModel& model, SearchState& state, Random& random);

  /// Tries one random move, and returns whether it was accepted.
  bool try_one(double temperature);

  /// Forces a move that benefits one track, and then tries moves of the tracks that it has made
  /// worse. The whole chain is accepted or undone. Returns the number of iterations to charge for
  /// the chain.
  int try_ejection_chain(double temperature, const Stop& stop);

 private:
  /// Cells of one room in consecutive blocks.
  struct Run {
    int room;
    int first;
    int length;
    int end() const { return first + length; }
  };

  // Moves that change the owners of cells (session_moves.cpp). Each returns whether it was
  // accepted.
  bool swap_cells();
  bool swap_runs();
  bool swap_rooms();
  bool gather_in_one_room();
  bool rotate_in_room();
  bool relocate_track();
  bool open_session();
  bool close_session();
  bool swap_blocks();

  // Moves of talks within their track (talk_moves.cpp).
  bool exchange_talks();
  bool shift_talk();
  bool improve_talk();
  bool swap_sessions();
  bool repack_track();

  Objective own_cost(int track) const;
  bool find_worsened_tracks();

  int draw_track();
  int draw_talk();
  int draw_session(int track);
  int draw_room(int track);
  int draw_block(int track);
  int draw_cell_for(int track);
  int draw_cell_beside(int track);
  bool chance(double share) { return random_.fraction() < share; }
  template <typename List>
  int draw_from(const List& list) {
    return list[random_.below(static_cast<int>(list.size()))];
  }
  /// The highest cost that a new cell may have for the track, if a move is to have a chance of
  /// being accepted. This is the track's *budget*. The `draw_` functions try to avoid rooms and
  /// blocks that cost more.
  double budget_of(int track) const;

  int owner(int block, int room) const {
    return candidate_.cells[model_.cell_at(block, room)].track;
  }
  Run run_around(int cell) const;
  /// The shortest run from block `first` that has enough slots for the whole track. It extends
  /// backwards if it reaches the last block. Its length is 0 if there is no such run.
  Run run_for_track(int track, int room, int first);
  void swap_owners(int cell, int other);
  void swap_owners(const Run& run, const Run& other);
  void swap_contents(int cell, int other);
  void release(int track);
  bool place_in_free_run(int track);
  void extend(int track);
  void trim(int track);
  void add_clashing_rooms(int cell, int block);
  /// Completes a move that has changed the owners of cells: repacks the talks, and accepts or
  /// rejects the candidate. With `adjusts_capacity`, tracks may first gain or lose a cell to fit
  /// their talks.
  bool finish(bool adjusts_capacity = true);
  bool reject();

  const CostModel& model_;
  SearchState& state_;
  const SessionGrid& current_;
  const SessionGrid& candidate_;
  Random& random_;
  Packer packer_;
  /// Each move, repeated in proportion to its probability.
  std::vector<bool (Moves::*)()> move_table_;
  double temperature_ = 0;
  double threshold_ = 0;  ///< The largest rise in energy with which the current move is accepted.
  std::vector<bool (Moves::*)()> chain_starters_;  ///< The moves that can start an ejection chain.
  double track_threshold_ = 0;  ///< The rise in one track's energy that `budget_of` allows.
  /// During an ejection chain, the most that its first move can have saved. Otherwise negative.
  double chain_gain_ = -1;
  /// During an ejection chain, the only tracks for which moves are drawn. Otherwise empty.
  std::vector<int> worsened_tracks_;
  std::vector<int> items_;  ///< Scratch space, like `other_items_`.
  std::vector<int> other_items_;
};

}  // namespace trackbench::solver::preferences::annealing
