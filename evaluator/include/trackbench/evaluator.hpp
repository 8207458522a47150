#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>
#include <trackbench/validator.hpp>

/// Building blocks for your own local search: a first schedule, and the quick pricing of moves. The
/// validator uses none of this code. See docs/reference/evaluator.md.
namespace trackbench {

/// A change to a schedule. Sessions are named by their numbers in the Evaluator.
struct Move {
  enum class Kind {
    PlaceTalk,
    RemoveTalk,
    SwapTalks,
    OpenSession,
    CloseSession,
    MoveSession,
    SwapSessions,
    SetChair,
    SetOrganizer,
  };

  Kind kind{};
  /// The arguments of the function below that made the move. -1 stands for no person.
  std::array<int, 3> arguments{};

  /// Puts the talk into the session, and takes it out of its former session if it had one. The
  /// session's other talks keep their order, and shift as far as is needed to make room.
  static Move place_talk(TalkId talk, int session, int slot) {
    return {Kind::PlaceTalk, {index_of(talk), session, slot}};
  }
  /// Leaves the talk without a session.
  static Move remove_talk(TalkId talk) { return {Kind::RemoveTalk, {index_of(talk)}}; }
  /// Each talk takes the other's place. One of them may be without a session.
  static Move swap_talks(TalkId one, TalkId other) {
    return {Kind::SwapTalks, {index_of(one), index_of(other)}};
  }
  /// Adds an empty session, which gets the number `Evaluator::next_session`.
  /// `Instance::series_id` gives the series of a track or of a listed session.
  static Move open_session(SeriesId series, BlockId block, RoomId room) {
    return {Kind::OpenSession, {index_of(series), index_of(block), index_of(room)}};
  }
  /// Removes the session, and leaves its talks without a session.
  static Move close_session(int session) { return {Kind::CloseSession, {session}}; }
  /// The session takes its talks, its chair and its organizer along.
  static Move move_session(int session, BlockId block, RoomId room) {
    return {Kind::MoveSession, {session, index_of(block), index_of(room)}};
  }
  /// Each session takes the other's block and room.
  static Move swap_sessions(int one, int other) { return {Kind::SwapSessions, {one, other}}; }
  /// This and `set_organizer` are for `seats` only.
  static Move set_chair(int session, std::optional<PersonId> person) {
    return {Kind::SetChair, {session, person ? index_of(*person) : -1}};
  }
  static Move set_organizer(int session, std::optional<PersonId> person) {
    return {Kind::SetOrganizer, {session, person ? index_of(*person) : -1}};
  }
};

/// A schedule's costs and violations, counted as the validator counts them, or the amounts by which
/// a move changes them.
struct Evaluation {
  Objective objective = 0;      ///< The sum of `terms`.
  std::int64_t violations = 0;  ///< The sum of `rules`.
  /// The weighted cost of each term, in the order of `Evaluator::terms`.
  std::array<Objective, preference_term_count> terms{};
  /// The violations of each hard rule, in the order of `Rule`.
  std::array<std::int64_t, index_of(Rule::RoomClosed) + 1> rules{};

  Objective operator[](PreferenceTerm term) const { return terms[index_of(term)]; }
  Objective& operator[](PreferenceTerm term) { return terms[index_of(term)]; }
  std::int64_t operator[](Rule rule) const { return rules[index_of(rule)]; }
  std::int64_t& operator[](Rule rule) { return rules[index_of(rule)]; }
  bool operator==(const Evaluation&) const = default;
};

/// Holds one schedule, which may be incomplete or violate hard rules, and prices and makes moves on
/// it. Give each thread an Evaluator of its own.
///
/// A function throws InputError, and changes nothing, if it is given a number that is out of range
/// or a session that is not open.
class Evaluator {
 public:
  struct Place {
    int session = 0;
    int slot = 0;  ///< The talk's first slot, counted from 0.
  };
  /// The most moves that can be undone in a row.
  static constexpr int undo_limit = 100'000;

  /// The sessions get the numbers 0, 1, ... in the schedule's order. Throws SubmissionError if the
  /// schedule has a talk twice, or gives it a wrong number of slots.
  explicit Evaluator(const Instance& instance, const Schedule& schedule = {});
  Evaluator(Evaluator&& other) noexcept;
  Evaluator& operator=(Evaluator&& other) noexcept;
  ~Evaluator();

  const Instance& instance() const;
  /// The ids of the problem's terms, such as "missing-seats".
  std::span<const std::string_view> terms() const;
  /// The problem's hard rules.
  std::span<const Rule> rules() const;

  /// The change that `apply` would make. The schedule stays as it is.
  Evaluation price(const Move& move);
  /// Makes the move, and returns the change.
  Evaluation apply(const Move& move);
  /// Takes back the latest move that is not undone yet, and returns the change.
  Evaluation undo();

  /// The totals of the current schedule. It is valid if `violations` is 0.
  const Evaluation& total() const;
  /// The open sessions, in the order of their numbers.
  Schedule schedule() const;
  /// The numbers of the open sessions. A session keeps its number until it is closed.
  std::vector<int> sessions() const;
  Session session(int number) const;
  /// The number that the next opened session will get: the lowest that is free.
  int next_session() const;
  /// The lowest number of a session in this block and room, if there is one.
  std::optional<int> session_in(BlockId block, RoomId room) const;
  std::optional<Place> place_of(TalkId talk) const;

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

struct FirstScheduleOptions {
  std::uint64_t seed = 1;
  double time_limit = 60;             ///< In seconds.
  std::function<bool()> should_stop;  ///< Return true to give up.
};

/// A valid schedule, found by a search that does not see the objective. Returns nothing if none
/// exists or none was found in time.
std::optional<Schedule> first_schedule(const Instance& instance,
                                       const FirstScheduleOptions& options = {});

}  // namespace trackbench
