// What each kind of move does to the sessions that it changes.
#include "evaluator/moves.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

namespace trackbench::evaluator {
namespace {

class MovePlanner {
 public:
  MovePlanner(const Instance& instance, const ScheduleState& state, Edit& edit)
      : instance_(instance), state_(state), edit_(edit) {
    edit_.size = 0;
  }

  void plan(const Move& move) {
    using enum Move::Kind;
    const auto [first, second, third] = move.arguments;
    switch (move.kind) {
      case PlaceTalk:
        remove_talk(talk(first));
        return place_talk(talk(first), edited(second), third);
      case RemoveTalk:
        return remove_talk(talk(first));
      case SwapTalks:
        return swap_talks(talk(first), talk(second));
      case OpenSession:
        return open(checked<SeriesId>("series", first, instance_.series().size()), block(second),
                    room(third));
      case CloseSession:
        edited(first) = {};
        return;
      case MoveSession:
        return move_to(edited(first), block(second), room(third));
      case SwapSessions:
        return swap_sessions(first, second);
      case SetChair:
        edited(first).chair = person(second);
        return;
      case SetOrganizer:
        edited(first).organizer = person(second);
        return;
    }
    throw InputError(
        fmt::format("there is no kind of move with the number {}", index_of(move.kind)));
  }

 private:
  TalkId talk(int number) const { return checked<TalkId>("talk", number, state_.talks.size()); }
  BlockId block(int number) const { return checked<BlockId>("block", number, state_.slots.size()); }
  RoomId room(int number) const {
    return checked<RoomId>("room", number, instance_.rooms().size());
  }
  int person(int number) const {
    if (instance_.problem() != ProblemKind::Seats)
      throw InputError("only the sessions of the problem seats have a chair and an organizer");
    return number == none ? none : checked<int>("person", number, instance_.persons().size());
  }

  /// The edit's copy of an open session.
  SessionState& edited(int number) {
    if (edit_.size > 0 && edit_.numbers[0] == number) return edit_.sessions[0];
    edit_.numbers[edit_.size] = number;
    return edit_.sessions[edit_.size++] = checked_session(state_, number);
  }

  int length(const PlacedTalk& placed) const { return state_.talks[placed.talk].length; }
  int length(std::span<const PlacedTalk> talks) const {
    int slots = 0;
    for (const PlacedTalk& placed : talks) slots += length(placed);
    return slots;
  }

  /// Shifts talks to earlier slots until they all end by `end`, or no free slot is left.
  void pull_back(std::span<PlacedTalk> talks, int end) const {
    end = std::max(end, length(talks));
    for (auto placed = talks.rbegin(); placed != talks.rend(); ++placed)
      end = placed->slot = std::min(placed->slot, end - length(*placed));
  }

  /// Shifts talks so that none overlap, and so that they fit into the block if they can.
  void settle(SessionState& session) const {
    int end = 0;
    for (PlacedTalk& placed : session.talks) {
      placed.slot = std::max(placed.slot, end);
      end = placed.slot + length(placed);
    }
    if (end > state_.slots[session.block]) pull_back(session.talks, state_.slots[session.block]);
  }

  void remove_talk(TalkId removed) {
    if (const int number = state_.talks[removed].session; number != none) {
      std::erase_if(edited(number).talks,
                    [&](const PlacedTalk& placed) { return placed.talk == removed; });
    }
  }

  void place_talk(TalkId added, SessionState& session, int slot) const {
    const int slots = state_.slots[session.block];
    const PlacedTalk own{added, checked<int>("slot", slot, slots)};
    // The talks from this slot on go behind the new talk, unless they only fit in front of it.
    std::vector<PlacedTalk>& talks = session.talks;
    int in_front = 0;
    int behind = length(talks);
    auto next = talks.begin();
    for (; next != talks.end(); ++next) {
      const bool must_go_in_front =
          slot + length(own) + behind > slots && in_front + length(*next) <= slot;
      if (next->slot >= slot && !must_go_in_front) break;
      in_front += length(*next);
      behind -= length(*next);
    }
    pull_back({talks.begin(), next}, slot);
    talks.insert(next, own);
    settle(session);
  }

  void swap_talks(TalkId one, TalkId other) {
    for (const TalkId each : {one, other}) {
      if (state_.talks[each].session != none) edited(state_.talks[each].session);
    }
    for (SessionState& session : std::span(edit_.sessions).first(edit_.size)) {
      for (PlacedTalk& placed : session.talks)
        placed.talk = placed.talk == one ? other : placed.talk == other ? one : placed.talk;
      settle(session);
    }
  }

  void open(SeriesId series, BlockId its_block, RoomId its_room) {
    edit_.size = 1;
    edit_.numbers[0] = state_.next_session();
    edit_.sessions[0] = {true, series, instance_.series()[series].tracks[0], its_block, its_room};
  }

  void move_to(SessionState& session, BlockId new_block, RoomId new_room) const {
    session.block = new_block;
    session.room = new_room;
    settle(session);
  }

  void swap_sessions(int one, int other) {
    const SessionState& first = checked_session(state_, one);
    const SessionState& second = checked_session(state_, other);
    move_to(edited(one), second.block, second.room);
    move_to(edited(other), first.block, first.room);
  }

  const Instance& instance_;
  const ScheduleState& state_;
  Edit& edit_;
};

}  // namespace

void fail_out_of_range(const char* noun, int number, int count) {
  throw InputError(
      fmt::format("there is no {} {}; there are {}, counted from 0", noun, number, count));
}

const SessionState& checked_session(const ScheduleState& state, int number) {
  if (number < 0 || number >= std::ssize(state.sessions) || !state.sessions[number].is_open)
    throw InputError(fmt::format("no open session has the number {}", number));
  return state.sessions[number];
}

void plan_move(const Instance& instance, const ScheduleState& state, const Move& move, Edit& edit) {
  MovePlanner(instance, state, edit).plan(move);
}

}  // namespace trackbench::evaluator
