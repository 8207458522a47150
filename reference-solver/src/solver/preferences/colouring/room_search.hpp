#pragma once

#include <vector>

#include <trackbench/schedule.hpp>

#include "solver/preferences/colouring/model.hpp"
#include "solver/search/random.hpp"

namespace trackbench::solver::preferences::colouring {

/// Chooses rooms for sessions whose blocks and talks are fixed.
class RoomSearch {
 public:
  /// `places` has the place of each talk. No block may have more sessions than rooms.
  RoomSearch(const Model& model, const std::vector<int>& places);

  /// Tries one move by the Metropolis criterion.
  void step(double temperature, Random& random);
  /// The least cost so far of the terms that depend on the rooms.
  Objective best_cost() const { return best_cost_; }
  /// The schedule with that cost.
  Schedule best_schedule() const;

 private:
  struct FixedSession {
    int track;
    int block;
    std::vector<int> talks;
  };

  int& session_at(int block, int room) { return grid_[block * rooms_ + room]; }
  Objective cell_cost_of(int session, int room) const;
  Objective cost_of(int track);
  void choose_first_rooms();
  void swap_rooms(int one, int other, int first_block, int last_block);

  const Model& model_;
  int rooms_;
  std::vector<FixedSession> sessions_;  ///< By track, and then by place.
  std::vector<std::vector<int>> sessions_of_;
  std::vector<int> room_of_;
  std::vector<int> grid_;
  std::vector<int> best_rooms_;
  std::vector<int> scratch_rooms_;
  std::vector<int> scratch_tracks_;
  Objective cost_ = 0;
  Objective best_cost_ = 0;
};

}  // namespace trackbench::solver::preferences::colouring
