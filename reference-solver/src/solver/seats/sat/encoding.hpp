#pragma once

#include <functional>
#include <map>
#include <span>
#include <tuple>
#include <vector>

#include "solver/sat/formula.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Roughly the most clauses that the encoding of this problem can have.
double estimated_clauses(const ReducedProblem& problem);
/// About a gigabyte inside CaDiCaL. A larger formula would settle nothing anyway.
constexpr double max_searched_clauses = 6e6;

/// The reduced model as clauses: which blocks hold a series, which of those hears a unit, and who
/// is on duty for which series. Rooms get variables only under room lists, and slots only where
/// talks are tangled.
class Encoding {
 public:
  Encoding(const ReducedProblem& problem, Formula& formula);

  /// A track needs its sessions and talks only while this is true, so that a refutation under
  /// assumptions names the tracks to blame.
  Literal track_selector(int track) const { return takes_part_[track]; }
  void require_all_tracks();
  /// Needs all tracks.
  void require_missing_seats_at_most(Seats limit);

  /// Without this a unit may be heard in several places, of which decoding takes one.
  void require_one_place_each();
  BlockAssignment decode(const std::function<bool(Literal)>& is_true) const;

  /// A talk in a slot.
  struct Turn {
    int option;
    TalkId talk;
    int slot;
    Literal literal;
  };
  Literal held(int series, int block) const { return held_[series * problem_.blocks + block]; }
  /// One for each series of the unit's home.
  std::vector<Literal> heard_in(int unit, int block) const;
  Literal on_duty(int person, int block, int series) const;
  /// Without room lists, that is always so.
  Literal may_have_room(int series, int block, RoomId room) const;
  std::span<const Turn> turns_in(int series, int block) const;

 private:
  /// A series in which a unit may be heard.
  struct Option {
    int unit;
    int series;
  };

  Literal heard(int option, int block) const {
    return heard_[static_cast<std::size_t>(option) * problem_.blocks + block];
  }

  /// For each unit, the first option and block in which it is heard.
  std::vector<std::pair<int, int>> places(const std::function<bool(Literal)>& is_true) const;
  void encode_sessions(int series);
  void encode_talks(int track);
  void encode_staff(int series);
  void encode_slots(int block);
  void encode_person(int person, int block);
  void encode_block(int block);
  void encode_rooms(int block);
  void encode_seating();

  const ReducedProblem& problem_;
  Formula& formula_;
  std::vector<Literal> takes_part_;
  std::vector<Literal> held_;
  std::vector<Literal> heard_;
  std::vector<Option> options_;
  std::vector<std::vector<int>> options_of_unit_;
  std::vector<std::vector<int>> options_of_series_;
  std::map<std::pair<int, int>, std::vector<Turn>> turns_;  ///< By series and block.
  std::map<std::tuple<int, int, RoomId>, Literal> rooms_;
  std::vector<std::map<int, Literal>> duties_;  ///< By person and block, for each series.
  std::vector<WeightedLiteral> room_costs_;
  std::vector<WeightedLiteral> seats_above_bound_;
  bool has_seating_ = false;
};

}  // namespace trackbench::solver::seats
