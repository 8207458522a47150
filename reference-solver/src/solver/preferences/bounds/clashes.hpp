#pragma once

#include <map>
#include <utility>
#include <vector>

#include "solver/preferences/bounds/track_planner.hpp"

namespace trackbench::solver::preferences {

/// Plans with their shares, which add up to 1 for each track.
using PlanMix = std::vector<std::pair<const TrackPlan*, double>>;

/// How often the bound pays a clash's price back.
inline Objective allowance_of(const ClashPrice& clash) {
  return Objective{clash.depth} * (clash.depth + 1) / 2;
}

/// Who costs with whom in one block. Tracks are numbered first, and talks follow them.
class ClashGraph {
 public:
  /// Only among these tracks and their talks.
  ClashGraph(const Instance& instance, const std::vector<TrackId>& tracks);

  /// Clashes, without prices, of which the mix has more than one member in the block.
  std::vector<ClashPrice> crowded_clashes(const PlanMix& mix, bool of_talks,
                                          WorkBudget& budget) const;

  using Pair = std::pair<int, int>;
  /// The pairs whose cost the clash's price draws on, with that cost in penalty points.
  std::vector<std::pair<Pair, Objective>> pairs_of(const ClashPrice& clash) const;

 private:
  using Edges = std::vector<std::map<int, Objective>>;

  int node_of(TalkId talk) const { return instance_.tracks().size() + index_of(talk); }
  void join_talks_to_tracks();
  /// Two talks of one track clash only where no session holds both.
  Objective cost_in(BlockId block, const Edges& edges, int one, int other) const;
  ClashPrice clash_of(BlockId block, std::vector<int> members) const;

  const Instance& instance_;
  Edges between_tracks_;
  Edges between_talks_;  ///< Also between a talk and a track, if it conflicts with all its talks.
};

}  // namespace trackbench::solver::preferences
