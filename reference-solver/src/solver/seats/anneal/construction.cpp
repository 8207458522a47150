// Chooses a block for each session greedily. Sessions are taken in order of falling attendance, and
// each goes to the eligible block with the most free rooms. This spreads the large sessions evenly
// over the blocks, so that they can all have large rooms, as the seating bound assumes. If only
// full blocks are left for a session, an augmenting path moves other sessions away to make space.
#include "solver/seats/anneal/construction.hpp"

#include <algorithm>
#include <numeric>

namespace trackbench::solver::seats {
namespace {

class BlockFiller {
 public:
  BlockFiller(const ReducedProblem& problem, BlockAssignment& assignment)
      : problem_(problem),
        blocks_(assignment.block_of_session),
        series_blocks_(problem.series_count, problem.blocks),
        free_rooms_(problem.open_rooms) {
    for (int session = 0; session < problem.session_count(); ++session) {
      const int block = std::exchange(blocks_[session], none);
      if (block != none && free_rooms_[block] > 0 && !holds(session, block)) put(session, block);
    }
  }

  void place(int session, Random& random, WorkBudget& budget) {
    const int series = problem_.series_of_session[session];
    const auto merit = [&](int block) {
      return std::tuple(free_rooms_[block] > 0, problem_.eligible.has(series, block),
                        !overlaps(series, block), free_rooms_[block]);
    };
    const bool is_out_of_time = !budget.affords(5 * problem_.blocks);
    int best = none;
    const int offset = random.below(problem_.blocks);
    for (int step = 0; step < problem_.blocks; ++step) {
      const int block = (offset + step) % problem_.blocks;
      if (!holds(session, block) && (best == none || merit(block) > merit(best))) best = block;
      if (is_out_of_time && best != none && free_rooms_[best] > 0) break;
    }
    // ReducedProblem omits the sessions that cannot get a cell, so this loop ends.
    std::vector<bool> is_tried(free_rooms_[best] > 0 ? 0 : problem_.blocks);
    while (holds(session, best) || !make_space(best, is_tried)) best = (best + 1) % problem_.blocks;
    put(session, best);
  }

 private:
  /// Whether the session's series already has a session in the block.
  bool holds(int session, int block) const {
    return series_blocks_.has(problem_.series_of_session[session], block);
  }

  /// Whether one of the series' tracks already has a session in the block.
  bool overlaps(int series, int block) const {
    if (!problem_.has_listed_sessions) return false;
    return std::ranges::any_of(problem_.tracks_of_series[series], [&](int track) {
      return std::ranges::any_of(problem_.series_of_domain[track],
                                 [&](int other) { return series_blocks_.has(other, block); });
    });
  }

  void put(int session, int block) {
    const int series = problem_.series_of_session[session];
    if (blocks_[session] != none) {
      series_blocks_.flip(series, blocks_[session]);
      ++free_rooms_[blocks_[session]];
    }
    blocks_[session] = block;
    series_blocks_.flip(series, block);
    --free_rooms_[block];
  }

  /// Frees a room in a full block by moving one of its sessions to another block, recursively.
  /// Blocks with more free rooms are tried first.
  bool make_space(int full, std::vector<bool>& is_tried) {
    if (free_rooms_[full] > 0) return true;
    if (is_tried[full]) return false;
    is_tried[full] = true;
    std::vector<int> targets(problem_.blocks);
    std::iota(targets.begin(), targets.end(), 0);
    std::ranges::stable_sort(targets, {}, [&](int block) { return -free_rooms_[block]; });
    for (const int target : targets) {
      int session = is_tried[target] ? none : problem_.session_count() - 1;
      while (session != none && (blocks_[session] != full || holds(session, target))) --session;
      if (session == none || !make_space(target, is_tried)) continue;
      put(session, target);
      return true;
    }
    return false;
  }

  const ReducedProblem& problem_;
  std::vector<int>& blocks_;
  BitRows series_blocks_;
  std::vector<int> free_rooms_;
};

}  // namespace

void assign_blocks(const ReducedProblem& problem, BlockAssignment& assignment, Random& random,
                   WorkBudget& budget) {
  BlockFiller filler(problem, assignment);
  for (int session = 0; session < problem.session_count(); ++session) {
    if (assignment.block_of_session[session] == none) filler.place(session, random, budget);
  }
}

}  // namespace trackbench::solver::seats
