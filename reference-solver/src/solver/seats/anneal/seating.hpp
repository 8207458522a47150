#pragma once

#include <array>
#include <set>
#include <vector>

#include "solver/search/work_budget.hpp"
#include "solver/seats/reduced/problem.hpp"
#include "solver/seats/reduced/room_assignment.hpp"

namespace trackbench::solver::seats {

/// A series leaves a block and another takes its place. Either may be `none`.
struct Replacement {
  int block;
  int leaving;
  int arriving;
};

/// The most blocks that one move changes.
constexpr int longest_chain = 8;

/// The missing seats of the best rooms for every block.
///
/// Without room lists, a block lacks seat number v as often as it has more sessions that need v
/// than rooms that have it, so a replacement touches only the levels between two attendances. With
/// room lists that count is a lower bound, which spares most moves the assignment problem.
class Seating {
 public:
  using Cost = RoomAssignment::Cost;

  /// Once the budget is spent, the other sessions get rooms in haste, and no change may follow.
  Seating(const ReducedProblem& problem, const std::vector<int>& block_of_session,
          WorkBudget& budget);

  Cost cost() const { return cost_; }
  bool has_free_room(int block) const { return excess_[row(block)] < 0; }
  int misplaced_in(int block) const { return rooms_.empty() ? 0 : rooms_[block].cost().misplaced; }

  /// The change in missing seats is no less than this, and without room lists equal to it.
  Seats least_change(const Replacement& change) const {
    return level_change(change) - surplus_[change.block];
  }

  /// What room lists add to `least_change` for certain, unless a session is misplaced.
  Seats list_surcharge(const Replacement& change) const {
    if (rooms_.empty() || misplaced_in(change.block) > 0) return 0;
    const RoomAssignment& rooms = rooms_[change.block];
    return std::max<Seats>(0, rooms.least_priced_cost(change.arriving) -
                                  rooms.least_priced_cost(change.leaving) - least_change(change));
  }

  /// The exact change. The blocks must differ. `apply` then takes the same replacements.
  Cost prepare(std::span<const Replacement> changes);
  void apply(std::span<const Replacement> changes);

  /// Under room lists, brings a plan's rooms up to date, at the cost of the blocks that have
  /// changed.
  void update_copy(BlockAssignment& copy);
  void mark_all_changed();

  /// The cost worked out afresh, for assertions.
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
  std::vector<int> widths_;  ///< The seat numbers that each level stands for.
  std::vector<int> excess_;  ///< By block and level: sessions that need it less rooms that have it.
  std::vector<Seats> surplus_;  ///< What room lists add to a block's count by levels.
  std::vector<RoomAssignment> rooms_;
  std::vector<RoomAssignment> prepared_;
  std::set<int> changed_blocks_;
  RoomAssignment::Workspace workspace_;
  Cost cost_;
};

}  // namespace trackbench::solver::seats
