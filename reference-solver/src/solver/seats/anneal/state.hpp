#pragma once

#include <span>
#include <vector>

#include "solver/search/random.hpp"
#include "solver/seats/anneal/assignment.hpp"
#include "solver/seats/anneal/overlaps.hpp"
#include "solver/seats/anneal/repair.hpp"
#include "solver/seats/anneal/seating.hpp"

namespace trackbench::solver::seats {

/// What an open item costs, in seats: a unit or an overlap by its track, and a role by its pool. A
/// weight for each block would freeze a tight instance, where every block has some role open for
/// long.
struct Weights {
  std::vector<double> of_track;
  std::vector<double> of_pool;
  double of_misplaced = 1;  ///< A session in a room off its list.
};

struct Relocation {
  int session;
  int block;
};

/// A point of the search, and the moves from it. Its energy is the missing seats and the weights
/// of all that is open. A move is made if it raises the energy by no more than `allowance`, which
/// is drawn first, so that most moves are refused before any work is done.
class State {
 public:
  /// Keeps as much of the plan as holds no clash, and repairs the rest as far as it can. Once the
  /// budget is spent, what is open stays so, and the state is fit only for reading.
  State(const ReducedProblem& problem, const BlockAssignment& start, int repair_steps,
        WorkBudget& budget);
  /// The same position, for another thread.
  State(const State& other, int repair_steps, WorkBudget& budget);
  State(const State&) = delete;
  /// Takes over the position and the weights.
  State& operator=(const State& other);

  const Assignment& assignment() const { return assignment_; }
  const Seating& seating() const { return seating_; }
  const Overlaps& overlaps() const { return overlaps_; }
  int faults() const {
    return assignment_.open_count() + seating_.cost().misplaced + overlaps_.total();
  }
  Seats missing_seats() const { return seating_.cost().missing_seats; }
  double energy() const;
  void update_copy(BlockAssignment& copy) {
    assignment_.update_copy(copy);
    seating_.update_copy(copy);
  }

  /// Moves sessions, and finds new places for their talks and staff. The replacements say the same
  /// by block.
  bool try_relocations(std::span<const Relocation> moves, std::span<const Replacement> changes,
                       double allowance);

  /// Gives an open unit or role this place, and finds new places for those who stood in its way.
  bool try_forcing_unit(int unit, int session, double allowance, Random& random);
  bool try_forcing_role(int role, int person, double allowance);

  Weights weights;

 private:
  double weight_of_role(int role) const { return weights.of_pool[problem_.pool_number(role)]; }
  void open_unit(int unit);
  void open_role(int role);
  void open_duties(int person, int block);
  double credit_for_open_items(std::span<const Relocation> moves,
                               std::span<const Replacement> changes);
  double overlap_change(std::span<const Replacement> changes);
  double cost_of_stranded_units(const Relocation& move) const;
  void queue_open_items(std::span<const Replacement> changes);
  void relocate(std::span<const Relocation> moves);
  bool place_queued(double& change, double allowance);
  bool accept(std::span<const Replacement> changes, double change);
  bool reject();

  const ReducedProblem& problem_;
  Assignment assignment_;
  Seating seating_;
  Overlaps overlaps_;
  Repair repair_;
  std::vector<int> queued_units_;
  std::vector<int> queued_roles_;
  std::vector<int> credited_tracks_;
};

}  // namespace trackbench::solver::seats
