#pragma once

#include <functional>
#include <map>
#include <span>
#include <tuple>
#include <vector>

#include <trackbench/certificate.hpp>

#include "solver/sat/costs.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// A rough upper estimate of the number of clauses in the problem's Encoding.
double estimated_clauses(const ReducedProblem& problem);

/// A ReducedProblem as a SAT formula. The main variables say that a series has a session in a block
/// (`held`), that a unit of talks is in such a session (`placed`), and that a person chairs or
/// organizes it (`on_duty`). Rooms have variables only if the instance has room lists, and slots
/// only for the talks that `ReducedProblem::needs_slot` marks.
class Encoding {
 public:
  /// If `certain_sessions` is given, it marks for each series the blocks in which it must have a
  /// session. All selectors are then constantly true, and the caller must go on to encode the
  /// missing seats, whose counters also limit the sessions of a block to its rooms.
  Encoding(const ReducedProblem& problem, Formula& formula,
           const BitRows* certain_sessions = nullptr);

  /// The track's sessions and talks must be scheduled only if this literal is true. With the
  /// selectors as assumptions, an unsatisfiable core names tracks that have no schedule together.
  Literal track_selector(int track) const { return track_selectors_[track]; }

  /// The missing seats as costs, for schedules that have at most `limit`. This and the next
  /// function need constant selectors. With the prices of the flow bound, the costs' constant is
  /// that bound.
  Costs missing_seats(Seats limit, std::span<const CellPrice> prices);
  void require_missing_seats_at_most(Seats limit);

  /// Without this constraint a model may place a unit several times, and `decode` takes the first.
  void require_one_place_each();
  BlockAssignment decode(const std::function<bool(Literal)>& is_true) const;

  /// The variable that puts a talk into a slot.
  struct SlotVariable {
    int option;
    TalkId talk;
    int slot;
    Literal literal;
  };
  Literal held(int series, int block) const { return held_[series * problem_.blocks + block]; }
  /// The `placed` literals of the unit in the block, one for each series of the unit's domain.
  std::vector<Literal> placed_in(int unit, int block) const;
  Literal on_duty(int person, int block, int series) const;
  /// The literal that gives the session this room. It is constantly true without room lists.
  Literal may_have_room(int series, int block, RoomId room) const;
  std::span<const SlotVariable> slot_variables(int series, int block) const;

 private:
  /// A unit together with one series that may hold it.
  struct Option {
    int unit;
    int series;
  };

  Literal placed(int option, int block) const {
    return placed_[static_cast<std::size_t>(option) * problem_.blocks + block];
  }

  /// For each unit, the first option and block in which the model places it.
  std::vector<std::pair<int, int>> places(const std::function<bool(Literal)>& is_true) const;
  void encode_sessions(int series, const BitRows* certain_sessions);
  void encode_talks(int track);
  void encode_staff(int series);
  void encode_slots(int block);
  void encode_person(int person, int block);
  void encode_block(int block, bool counts_sessions);
  void encode_rooms(int block);
  Costs costs_by_level(Seats limit, std::span<const CellPrice> prices);
  Costs costs_by_room(std::span<const CellPrice> prices);
  void charge_sessions(int series, const std::vector<Seats>& block_costs, Costs& costs) const;

  const ReducedProblem& problem_;
  Formula& formula_;
  std::vector<Literal> track_selectors_;
  std::vector<Literal> held_;
  std::vector<Literal> placed_;
  std::vector<Option> options_;
  std::vector<std::vector<int>> options_of_unit_;
  std::vector<std::vector<int>> options_of_series_;
  std::map<std::pair<int, int>, std::vector<SlotVariable>>
      slot_variables_;  ///< By series and block.
  std::map<std::tuple<int, int, RoomId>, Literal> rooms_;
  /// By person and block, the `on_duty` literal of each series.
  std::vector<std::map<int, Literal>> duties_;
};

}  // namespace trackbench::solver::seats
