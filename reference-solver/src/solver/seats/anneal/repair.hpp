#pragma once

#include <cstdint>
#include <vector>

#include "solver/search/work_budget.hpp"
#include "solver/seats/anneal/partial_assignment.hpp"

namespace trackbench::solver::seats {

/// Assigns an unassigned unit of talks or role (see ReducedProblem), by moving other units and
/// staff out of its way if necessary. Nothing else becomes unassigned, so a failed search does no
/// harm.
class Repair {
 public:
  /// A search fails after `most_steps` displacements, and at once if the budget is spent.
  Repair(const ReducedProblem& problem, PartialAssignment& assignment, int most_steps,
         WorkBudget& budget);

  /// These return whether they succeeded.
  bool repair_role(int role) { return begin_search() && place_role(role); }
  bool repair_unit(int unit) { return begin_search() && place_unit(unit, none); }

 private:
  bool begin_search() {
    ++search_;
    steps_left_ = most_steps_;
    person_tried_.forget_if_sparse();
    return !budget_.is_spent();
  }
  /// Marks the person as tried in the block. Returns false if the mark was already there.
  bool try_person(int person, int block);
  bool place_role(int role);
  bool release_from_duty(int person, int block);
  bool free_person(int person, int session);

  bool place_unit(int unit, int excluded_session);
  bool move_away(int unit);
  bool clear_clashes(int unit, int session);
  bool make_space_and_assign(int unit, int session);

  const ReducedProblem& problem_;
  PartialAssignment& assignment_;
  WorkBudget& budget_;
  int most_steps_;
  int steps_left_ = 0;
  /// The number of the current search. An entry of the two tables below means "tried" if it equals
  /// this number, so the tables need no clearing.
  std::uint32_t search_ = 0;
  CellTable<std::uint32_t> person_tried_;
  std::vector<std::uint32_t> session_tried_;
};

}  // namespace trackbench::solver::seats
