// Incremental computation of the missing seats. seating_cost.hpp explains the counting by levels.
#include "solver/seats/anneal/seating_cost.hpp"

#include <algorithm>

#include "schema/seats/block_layout.hpp"

namespace trackbench::solver::seats {

SeatingCost::SeatingCost(const ReducedProblem& problem, const std::vector<int>& block_of_session,
                         WorkBudget& budget)
    : problem_(&problem),
      widths_(problem.level_count()),
      surplus_(problem.blocks),
      workspace_(problem.instance) {
  for (int level = 1; level < problem.level_count(); ++level) {
    widths_[level] = static_cast<int>(problem.level_seats[level] - problem.level_seats[level - 1]);
  }
  for (const int rooms : problem.rooms_reaching_level) excess_.push_back(-rooms);
  if (problem.instance.has_room_lists() && problem.blocks > 0) {
    for (const BlockId block : problem.instance.blocks().ids())
      rooms_.emplace_back(problem.instance, block);
    prepared_.resize(longest_chain, rooms_[0]);
  }
  for (int session = 0; session < problem.session_count(); ++session) {
    const Replacement arrival{block_of_session[session], none, problem.series_of_session[session]};
    if (rooms_.empty()) {
      account_for(arrival, {});
      continue;
    }
    RoomAssignment& rooms = rooms_[arrival.block];
    const Cost before = rooms.cost();
    if (budget.is_spent()) {
      rooms.add_greedily(arrival.arriving);
    } else {
      budget.spend(rooms.replace(none, arrival.arriving, workspace_));
    }
    account_for(arrival, before);
  }
  mark_all_changed();
}

SeatingCost::Cost SeatingCost::prepare(std::span<const Replacement> changes) {
  Cost change;
  for (std::size_t place = 0; place < changes.size(); ++place) {
    const Replacement& replacement = changes[place];
    if (rooms_.empty()) {
      change.missing_seats += level_change(replacement);
      continue;
    }
    const RoomAssignment& before = rooms_[replacement.block];
    RoomAssignment& after = prepared_[place] = before;
    after.replace(replacement.leaving, replacement.arriving, workspace_);
    change.missing_seats += after.cost().missing_seats - before.cost().missing_seats;
    change.misplaced += after.cost().misplaced - before.cost().misplaced;
  }
  return change;
}

void SeatingCost::apply(std::span<const Replacement> changes) {
  for (std::size_t place = 0; place < changes.size(); ++place) {
    if (!rooms_.empty()) std::swap(rooms_[changes[place].block], prepared_[place]);
    account_for(changes[place], rooms_.empty() ? Cost() : prepared_[place].cost());
  }
}

/// Updates the counts and the total. With room lists, the block's room assignment must already be
/// changed, and `before` is its previous cost.
void SeatingCost::account_for(const Replacement& change, Cost before) {
  Seats seats = level_change(change);
  if (!rooms_.empty()) {
    const Cost after = rooms_[change.block].cost();
    const Seats exact = after.missing_seats - before.missing_seats;
    surplus_[change.block] += exact - std::exchange(seats, exact);
    cost_.misplaced += after.misplaced - before.misplaced;
    changed_blocks_.insert(change.block);
  }
  cost_.missing_seats += seats;
  int* const excess = &excess_[row(change.block)];
  const int from = level_of(change.leaving);
  const int to = level_of(change.arriving);
  for (int level = from + 1; level <= to; ++level) ++excess[level];
  for (int level = to + 1; level <= from; ++level) --excess[level];
}

void SeatingCost::update_copy(BlockAssignment& copy) {
  copy.series_in_rooms.resize(rooms_.size());
  for (const int block : changed_blocks_)
    copy.series_in_rooms[block] = rooms_[block].series_in_rooms();
  changed_blocks_.clear();
}

void SeatingCost::mark_all_changed() {
  for (int block = 0; block < std::ssize(rooms_); ++block) changed_blocks_.insert(block);
}

SeatingCost::Cost SeatingCost::recomputed(const ReducedProblem& problem,
                                          const std::vector<int>& block_of_session) {
  WorkBudget endless = WorkBudget::until({});
  if (problem.instance.has_room_lists())
    return SeatingCost(problem, block_of_session, endless).cost();
  const std::vector<RoomId> largest_first = schema::seats::rooms_largest_first(problem.instance);
  std::vector<int> rooms_passed(problem.blocks);
  Cost cost;
  for (int session = 0; session < problem.session_count(); ++session) {
    const int block = block_of_session[session];
    int& rank = rooms_passed[block];
    while (!problem.instance.is_open(largest_first[rank], BlockId(block))) ++rank;
    const Seats attendance = problem.series_row(problem.series_of_session[session]).attendance;
    const Seats capacity = problem.instance.rooms()[largest_first[rank++]].capacity;
    cost.missing_seats += std::max<Seats>(0, attendance - capacity);
  }
  return cost;
}

}  // namespace trackbench::solver::seats
