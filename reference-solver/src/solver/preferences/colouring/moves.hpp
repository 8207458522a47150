#pragma once

#include <vector>

#include "solver/preferences/colouring/search_state.hpp"
#include "solver/search/random.hpp"

namespace trackbench::solver::preferences::colouring {

/// Draws random moves, each of which changes the places of some talks of one track.
class Mover {
 public:
  Mover(const Model& model, SearchState& state, Random& random)
      : model_(model), state_(state), random_(random) {}

  /// Tries one move by the Metropolis criterion, and returns whether it was made.
  bool step(double temperature);

 private:
  // These five fill `moves_`, and return false if they find no move.
  bool exchange_talks(int talk, double threshold);
  bool swap_sessions(int talk);
  bool refill_track(int track);
  bool shift_track(int track);
  bool relieve_overfull_sessions(int track);

  int random_place(int track);
  int random_talk(int track);
  void move(int talk, int place);

  const Model& model_;
  SearchState& state_;
  Random& random_;
  std::vector<TalkMove> moves_;
  std::vector<int> loads_ = std::vector<int>(std::size_t{most_blocks} * most_lanes);
  std::vector<int> targets_ = std::vector<int>(model_.talks.size());
  std::vector<int> order_;
};

}  // namespace trackbench::solver::preferences::colouring
