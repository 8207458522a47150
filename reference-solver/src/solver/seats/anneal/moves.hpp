#pragma once

#include <utility>

#include "solver/seats/anneal/search_state.hpp"
#include "solver/seats/anneal/settings.hpp"

namespace trackbench::solver::seats {

/// The neighbourhood of the annealer: draws a random move, which SearchState then evaluates.
class Moves {
 public:
  Moves(const ReducedProblem& problem, const AnnealSettings& settings, SearchState& state,
        Random& random);

  /// Returns whether the move was accepted, which it is if the energy rises by at most `threshold`.
  bool try_one(double threshold);
  /// Sets the list of blocks from which each series' moves draw. A block may be repeated to make it
  /// more likely. At first, each list has the series' eligible blocks.
  void propose_from(Lists<int> blocks) { proposals_ = std::move(blocks); }

 private:
  int other_block_for(int session);
  int session_to_displace(int like, int block, bool is_targeted);
  int competitor_for_staff(int session, int block);
  int session_of_same_track(int session, int block) const;
  int any_session_for(int unit);

  bool try_chain(int first, int block, bool is_targeted, double threshold);
  bool try_targeted(double threshold);
  bool try_separating(double threshold);
  bool try_forcing(double threshold);

  const ReducedProblem& problem_;
  const AnnealSettings& settings_;
  SearchState& state_;
  const PartialAssignment& assignment_;
  Random& random_;
  Lists<int> proposals_;
  int window_;  ///< The usual limit on the distance of swapped sessions, ranked by attendance.
  double free_room_share_;  ///< The probability of taking a free room if the block has one.
  int cursor_ = 0;          ///< The session that the last untargeted move started from.
};

}  // namespace trackbench::solver::seats
