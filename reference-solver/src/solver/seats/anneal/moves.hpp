#pragma once

#include "solver/seats/anneal/settings.hpp"
#include "solver/seats/anneal/state.hpp"

#include <utility>

namespace trackbench::solver::seats {

/// Chooses the next move. Most are chains: a session goes to another block and displaces one of
/// similar attendance, or one that has the staff it needs. That one goes to the first one's block
/// if it can, and else displaces a third. While something is open, some moves are aimed at it.
class Moves {
 public:
  Moves(const ReducedProblem& problem, const AnnealSettings& settings, State& state,
        Random& random);

  /// True if the move was made.
  bool try_one(double allowance);
  /// Draws blocks from these lists, one for each series. At first it has the holdable ones.
  void propose_from(Lists<int> blocks) { proposals_ = std::move(blocks); }

 private:
  int other_block_for(int session);
  int session_to_displace(int like, int block, bool is_aimed);
  int rival_for_staff(int session, int block);
  int session_of_same_track(int session, int block) const;
  int any_session_for(int unit);

  bool try_chain(int first, int block, bool is_aimed, double allowance);
  bool try_aimed(double allowance);
  bool try_parting(double allowance);
  bool try_forcing(double allowance);

  const ReducedProblem& problem_;
  const AnnealSettings& settings_;
  State& state_;
  const Assignment& now_;
  Random& random_;
  Lists<int> proposals_;
  int window_;
  double free_room_share_;
  int cursor_ = 0;
};

}  // namespace trackbench::solver::seats
