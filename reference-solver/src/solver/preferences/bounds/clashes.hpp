#pragma once

#include <map>
#include <utility>
#include <vector>

#include "solver/preferences/bounds/track_subproblem.hpp"

namespace trackbench::solver::preferences {

/// The patterns in a solution of the master problem, with their values. The values of a track's
/// patterns sum to 1.
using MasterSolution = std::vector<std::pair<const TrackPattern*, double>>;

/// The right-hand side of a clash's row, which is how many times the bound subtracts its price.
/// docs/reference/proofs.md derives it from the depth, under "The price bound".
inline Objective right_hand_side_of(const ClashPrice& clash) {
  return Objective{clash.depth} * (clash.depth + 1) / 2;
}

/// The conflict graph: its edges are the pairs of tracks or talks that pay a penalty if they share
/// a block. A *clash* is a clique of this graph in one block. Nodes number the tracks first, and
/// then the talks.
class ClashGraph {
 public:
  /// The graph of the given tracks, which must be sorted, and of their talks.
  ClashGraph(const Instance& instance, const std::vector<TrackId>& tracks);

  /// Finds clashes of which the solution puts more than one member into the block. `of_talks`
  /// chooses between the conflicts of talks and those of tracks. The prices are left at 0.
  std::vector<ClashPrice> violated_clashes(const MasterSolution& solution, bool of_talks,
                                           WorkBudget& budget) const;

  using Pair = std::pair<int, int>;
  /// The pairs of nodes within the clash, each with its cost in penalty points. The prices of all
  /// clashes that contain a pair must not sum to more than that cost.
  std::vector<std::pair<Pair, Objective>> pairs_of(const ClashPrice& clash) const;

 private:
  using Edges = std::vector<std::map<int, Objective>>;

  int node_of(TalkId talk) const { return instance_.tracks().size() + index_of(talk); }
  void join_talks_to_tracks();
  /// The cost of a pair of nodes in the block. It is 0 for two talks of one track that fit into one
  /// session there, since they can avoid the penalty by sharing it.
  Objective cost_in(BlockId block, const Edges& edges, int one, int other) const;
  ClashPrice clash_of(BlockId block, std::vector<int> members) const;

  const Instance& instance_;
  Edges between_tracks_;
  /// A talk also has an edge to a track if it conflicts with all of the track's talks.
  Edges between_talks_;
};

}  // namespace trackbench::solver::preferences
