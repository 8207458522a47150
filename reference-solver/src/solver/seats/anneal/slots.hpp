#pragma once

#include <span>
#include <vector>

#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Where talks are tangled: which slots each session and each presenter has taken, and a short
/// search for more.
class Slots {
 public:
  /// A talk, with its session and its slot.
  struct Turn {
    TalkId talk;
    int session;
    int slot;
  };

  /// The search tries a talk's slot in this plan first.
  Slots(const ReducedProblem& problem, const BlockAssignment& start);

  /// Takes the slot, or gives it back.
  void flip(const Turn& turn, int block);

  /// Looks for slots for the unit's talks in the session, and if need be for other slots for the
  /// nearest talks in their way. It changes nothing but `found`.
  bool find(const BlockAssignment& plan, const Groups& seated, int unit, int session);
  std::span<const Turn> found() const { return turns_; }

 private:
  void add_turns(int unit, int session);
  void add_neighbours(const BlockAssignment& plan, const Groups& seated);
  bool search(const BlockAssignment& plan);
  bool is_free(const Turn& turn) const;
  bool place(std::size_t placed);

  const ReducedProblem* problem_;
  std::vector<int> first_choices_;
  BitRows of_session_;
  BitRows of_person_;  ///< In each block.
  std::vector<Turn> turns_;
  int block_ = 0;
  int steps_left_ = 0;
};

}  // namespace trackbench::solver::seats
