#pragma once

#include <set>
#include <vector>

#include "solver/search/work_budget.hpp"
#include "solver/seats/reduced/problem.hpp"
#include "solver/seats/reduced/room_assignment.hpp"

namespace trackbench::solver::seats {

/// One series leaves a block and another arrives there. Either may be `none`.
struct Replacement {
  int block;
  int leaving;
  int arriving;
};

/// The most blocks that one move can change.
constexpr int longest_chain = 8;

/// The missing seats of each block if its sessions get the best rooms, updated incrementally.
///
/// Without room lists, the best rooms follow from sorting, and a block's missing seats can be
/// counted seat by seat: for each number v, take the sessions with an attendance of at least v and
/// subtract the rooms with a capacity of at least v. If the difference is positive, that many
/// sessions have no seat for their v-th listener. These counts change only at the levels (the
/// distinct attendances and capacities), so a replacement affects only the levels between two
/// attendances.
///
/// With room lists, each block needs an assignment problem. The count by levels is then a lower
/// bound, which rejects most moves before that problem is solved.
class SeatingCost {
 public:
  using Cost = RoomAssignment::Cost;

  /// If the budget runs out, the remaining sessions get rooms greedily. The object may then only be
  /// read.
  SeatingCost(const ReducedProblem& problem, const std::vector<int>& block_of_session,
              WorkBudget& budget);

  Cost cost() const { return cost_; }
  bool has_free_room(int block) const { return excess_[row(block)] < 0; }
  /// The number of sessions in a room that is closed or not on their room list.
  int misplaced_in(int block) const { return rooms_.empty() ? 0 : rooms_[block].cost().misplaced; }

  /// A lower bound on the change in missing seats. It is exact without room lists.
  Seats change_lower_bound(const Replacement& change) const {
    return level_change(change) - surplus_[change.block];
  }

  /// An amount that can be added to `change_lower_bound`, derived from the dual prices of the
  /// block's assignment problem. The sum is a lower bound unless the replacement forces a session
  /// into a room that it may not use.
  Seats room_list_increase(const Replacement& change) const {
    if (rooms_.empty() || misplaced_in(change.block) > 0) return 0;
    const RoomAssignment& rooms = rooms_[change.block];
    return std::max<Seats>(0, rooms.least_priced_cost(change.arriving) -
                                  rooms.least_priced_cost(change.leaving) -
                                  change_lower_bound(change));
  }

  /// Returns the exact change for replacements in distinct blocks. To make the change, call `apply`
  /// with the same replacements.
  Cost prepare(std::span<const Replacement> changes);
  void apply(std::span<const Replacement> changes);

  /// With room lists, copies the rooms of the blocks that have changed since the last call.
  void update_copy(BlockAssignment& copy);
  void mark_all_changed();

  /// The cost computed from scratch, for assertions.
  static Cost recomputed(const ReducedProblem& problem, const std::vector<int>& block_of_session);

 private:
  void account_for(const Replacement& change, Cost before);
  std::size_t row(int block) const { return block * widths_.size(); }
  int level_of(int series) const { return series == none ? -1 : problem_->series[series].level; }

  Seats level_change(const Replacement& change) const {
    const int* const excess = &excess_[row(change.block)];
    const int from = level_of(change.leaving);
    const int to = level_of(change.arriving);
    int sum = 0;
    for (int level = from + 1; level <= to; ++level) sum += excess[level] >= 0 ? widths_[level] : 0;
    for (int level = to + 1; level <= from; ++level) sum -= excess[level] > 0 ? widths_[level] : 0;
    return sum;
  }

  const ReducedProblem* problem_;
  std::vector<int> widths_;  ///< By level: its seats minus those of the level below.
  /// By block and level: the sessions with at least that attendance, minus the open rooms with at
  /// least that capacity.
  std::vector<int> excess_;
  std::vector<Seats> surplus_;  ///< By block: the exact missing seats minus the count by levels.
  std::vector<RoomAssignment> rooms_;  ///< By block. Empty without room lists.
  std::vector<RoomAssignment> prepared_;
  std::set<int> changed_blocks_;
  RoomAssignment::Workspace workspace_;
  Cost cost_;
};

}  // namespace trackbench::solver::seats
