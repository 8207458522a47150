#pragma once

#include <span>
#include <vector>

#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Records which slots each session and each presenter uses, and finds free slots for further
/// talks. It is used only for the talks that `ReducedProblem::needs_slot` marks.
class SlotSearch {
 public:
  struct TalkSlot {
    TalkId talk;
    int session;
    int slot;
  };

  /// The search tries each talk's slot in `start` first.
  SlotSearch(const ReducedProblem& problem, const BlockAssignment& start);

  /// Marks the slot as used if it is free, and as free if it is used.
  void flip(const TalkSlot& talk_slot, int block);

  /// Searches for slots for the unit's talks in the session. If necessary, it also finds new slots
  /// for some nearby talks. The result is in `found()`, and nothing else changes.
  bool find(const BlockAssignment& values, const Groups& assigned, int unit, int session);
  std::span<const TalkSlot> found() const { return talk_slots_; }

 private:
  void add_talks(int unit, int session);
  void add_neighbours(const BlockAssignment& values, const Groups& assigned);
  bool search(const BlockAssignment& values);
  bool is_free(const TalkSlot& talk_slot) const;
  bool place(std::size_t placed);

  const ReducedProblem* problem_;
  std::vector<int> first_choices_;
  BitRows of_session_;                ///< The used slots, by session.
  BitRows of_person_;                 ///< The used slots, by person and block.
  std::vector<TalkSlot> talk_slots_;  ///< The talks that the current search places.
  int block_ = 0;
  int steps_left_ = 0;
};

}  // namespace trackbench::solver::seats
