#pragma once

#include <span>
#include <vector>

#include "solver/search/quality.hpp"
#include "solver/search/random.hpp"
#include "solver/seats/anneal/overlaps.hpp"
#include "solver/seats/anneal/partial_assignment.hpp"
#include "solver/seats/anneal/repair.hpp"
#include "solver/seats/anneal/seating_cost.hpp"

namespace trackbench::solver::seats {

/// The penalty of each kind of violation, in seats. Unassigned roles have one weight for each pool,
/// and not for each block. In a tight instance every block has an unassigned role for long periods,
/// so weights for blocks would all grow until hardly any move is accepted.
struct PenaltyWeights {
  std::vector<double> of_track;  ///< For an unassigned unit or an overlap of the track.
  std::vector<double> of_pool;   ///< For an unassigned role.
  double of_misplaced = 1;       ///< For a session in a room that it may not use.
};

/// A session and its new block.
struct Relocation {
  int session;
  int block;
};

/// The annealer's current schedule, and the evaluation of moves. The annealer minimises the energy:
/// the missing seats plus the penalties of all violations. Each `try_` function accepts its move if
/// the energy rises by at most `threshold`, and otherwise undoes it and returns false.
class SearchState {
 public:
  /// Keeps the parts of `start` that cause no clash, and repairs the rest as far as possible. If
  /// the budget runs out, the repair ends early, and the state may then only be read.
  SearchState(const ReducedProblem& problem, const BlockAssignment& start, int repair_steps,
              WorkBudget& budget);
  /// A copy for another thread, which has its own budget.
  SearchState(const SearchState& other, int repair_steps, WorkBudget& budget);
  SearchState(const SearchState&) = delete;
  /// Copies the schedule and the penalty weights.
  SearchState& operator=(const SearchState& other);

  const PartialAssignment& assignment() const { return assignment_; }
  const SeatingCost& seating() const { return seating_; }
  const Overlaps& overlaps() const { return overlaps_; }
  int violations() const {
    return assignment_.unassigned_count() + seating_.cost().misplaced + overlaps_.total();
  }
  Seats missing_seats() const { return seating_.cost().missing_seats; }
  Quality quality() const { return {violations(), missing_seats()}; }
  double energy() const;
  /// Makes `copy` equal to the current schedule by copying what has changed since the last call.
  void update_copy(BlockAssignment& copy) {
    assignment_.update_copy(copy);
    seating_.update_copy(copy);
  }

  /// Moves sessions to other blocks, and reassigns their talks and staff. `changes` must describe
  /// the same move block by block.
  bool try_relocations(std::span<const Relocation> moves, std::span<const Replacement> changes,
                       double threshold);

  /// These two assign the unit to the session, or the role to the person, and then try to reassign
  /// whatever was in the way.
  bool try_forcing_unit(int unit, int session, double threshold, Random& random);
  bool try_forcing_role(int role, int person, double threshold);

  PenaltyWeights weights;

 private:
  double weight_of_role(int role) const { return weights.of_pool[problem_.pool_number(role)]; }
  void unassign_unit(int unit);
  void unassign_role(int role);
  void unassign_duties(int person, int block);
  double credit_for_unassigned(std::span<const Relocation> moves,
                               std::span<const Replacement> changes);
  double overlap_change(std::span<const Replacement> changes);
  double cost_of_stranded_units(const Relocation& move) const;
  void queue_unassigned(std::span<const Replacement> changes);
  void relocate(std::span<const Relocation> moves);
  bool place_queued(double& change, double threshold);
  bool accept(std::span<const Replacement> changes, double change);
  bool reject();

  const ReducedProblem& problem_;
  PartialAssignment assignment_;
  SeatingCost seating_;
  Overlaps overlaps_;
  Repair repair_;
  std::vector<int> queued_units_;  ///< The current move must reassign these and `queued_roles_`.
  std::vector<int> queued_roles_;
  std::vector<int> credited_tracks_;  ///< The tracks that `credit_for_unassigned` has counted.
  [[maybe_unused]] std::int64_t accepted_moves_ = 0;  ///< Counted only with assertions.
};

}  // namespace trackbench::solver::seats
