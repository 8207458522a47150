// A move is an Edit: new contents for one or two sessions. `exchange` swaps these with the sessions
// of the schedule, and counts what leaves and what enters. The Edit then holds the old contents, so
// a second exchange undoes the move. Pricing a move is two exchanges. This file counts the four
// rules that both problems have, and a Counter does the rest.
#include <trackbench/evaluator.hpp>

#include <algorithm>
#include <deque>
#include <numeric>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "evaluator/counter.hpp"
#include "evaluator/moves.hpp"
#include "schema/problems.hpp"
#include "schema/support.hpp"
#include "schema/wording.hpp"

namespace trackbench {

using evaluator::Edit;
using evaluator::PlacedTalk;
using evaluator::SessionState;

struct Evaluator::Impl {
  struct Cell {
    int sessions = 0;
    int numbers = 0;  ///< The XOR of their numbers, which is the number itself if there is one.
  };

  explicit Impl(const Instance& its_instance)
      : instance(its_instance), cells(instance.rooms().size(), instance.blocks().size()) {
    schema::require_support(instance, schema::Component::Evaluator);
    for (const Talk& talk : instance.talks()) state.talks.add({talk.track});
    for (const BlockId block : instance.blocks().ids()) state.slots.add(instance.slots(block));
    Evaluation empty;
    empty[Rule::TalkOnce] = instance.talks().size();
    counter = schema::for_problem(instance.problem(), &evaluator::seats::make_counter,
                                  &evaluator::preferences::make_counter)(instance, state, empty);
    add_to_total(empty);
  }

  void count_talk(int number, const SessionState& session, PlacedTalk placed, int sign,
                  Evaluation& change) {
    evaluator::TalkState& talk = state.talks[placed.talk];
    change[Rule::TalkOnce] -= sign;
    if (talk.track != session.track && !instance.series()[session.series].has_track(talk.track))
      change[Rule::TalkTrack] += sign;
    talk.session = evaluator::none;
    counter->count_talk(number, session, placed, sign, change);
    if (sign > 0) talk = {talk.track, talk.length, number, placed.slot, session.block};
  }

  /// Counts the parts of the schedule's session in which it differs from `other`.
  void count_differences(int number, const SessionState& other, int sign, Evaluation& change) {
    const SessionState& session = state.sessions[number];
    if (!session.is_open) return;
    if (!other.is_open && sign > 0) state.closed.erase(number);
    if (!other.is_open && sign < 0) state.closed.insert(number);
    const bool has_moved = session.placement() != other.placement();
    if (has_moved || session.chair != other.chair || session.organizer != other.organizer) {
      Cell& cell = cells(session.room, session.block);
      cell.numbers ^= number;
      if (evaluator::count_others(cell.sessions, sign) == 1) change[Rule::RoomClash] += sign;
      counter->count_session(number, session, sign, change);
    }
    for (const PlacedTalk placed : session.talks) {
      if (has_moved || std::ranges::find(other.talks, placed) == other.talks.end())
        count_talk(number, session, placed, sign, change);
    }
    if (end_of(session) > state.slots[session.block]) change[Rule::SessionSize] += sign;
  }

  int end_of(const SessionState& session) const {
    if (session.talks.empty()) return 0;
    return session.talks.back().slot + state.talks[session.talks.back().talk].length;
  }

  Evaluation exchange(Edit& swapped) {
    Evaluation change;
    if (swapped.size > 0 && swapped.numbers[0] == std::ssize(state.sessions))
      state.sessions.emplace_back();
    for (int part = 0; part < swapped.size; ++part)
      count_differences(swapped.numbers[part], swapped.sessions[part], -1, change);
    for (int part = 0; part < swapped.size; ++part)
      std::swap(state.sessions[swapped.numbers[part]], swapped.sessions[part]);
    for (int part = 0; part < swapped.size; ++part)
      count_differences(swapped.numbers[part], swapped.sessions[part], 1, change);
    counter->finish_move(change);
    return change;
  }

  static void sum_up(Evaluation& parts) {
    parts.objective = std::reduce(parts.terms.begin(), parts.terms.end());
    parts.violations = std::reduce(parts.rules.begin(), parts.rules.end());
  }

  Evaluation add_to_total(Evaluation change) {
    std::ranges::transform(total.terms, change.terms, total.terms.begin(), std::plus());
    std::ranges::transform(total.rules, change.rules, total.rules.begin(), std::plus());
    sum_up(total);
    sum_up(change);
    return change;
  }

  void add_session(const Session& session) {
    const auto number_of = [](std::optional<PersonId> person) {
      return person ? index_of(*person) : evaluator::none;
    };
    edit.size = 1;
    edit.numbers[0] = state.next_session();
    SessionState& added = edit.sessions[0] = {true,
                                              instance.series_id(session.track, session.listed),
                                              session.track,
                                              session.block,
                                              session.room,
                                              number_of(session.chair),
                                              number_of(session.organizer)};
    for (auto slot = session.talks.begin(); slot != session.talks.end();) {
      const std::optional<TalkId> talk = *slot;
      const auto next =
          std::find_if(slot, session.talks.end(), [&](auto one) { return one != talk; });
      if (talk) {
        const bool is_repeated = state.talks[*talk].session != evaluator::none ||
                                 std::ranges::count(added.talks, *talk, &PlacedTalk::talk) > 0;
        if (is_repeated || next - slot != state.talks[*talk].length) {
          throw SubmissionError(fmt::format(
              "the evaluator holds a talk in one place or in none, but {} is repeated or does not "
              "fill {}",
              schema::Wording(instance)(*talk), counted(state.talks[*talk].length, "slot")));
        }
        added.talks.push_back({*talk, static_cast<int>(slot - session.talks.begin())});
      }
      slot = next;
    }
    add_to_total(exchange(edit));
  }

  const Instance instance;
  evaluator::ScheduleState state;
  evaluator::ByBlock<Cell> cells;
  std::unique_ptr<evaluator::Counter> counter;
  Evaluation total;
  Edit edit;  ///< Of the current move.
  std::deque<Edit> history;
};

Evaluator::Evaluator(const Instance& instance, const Schedule& schedule)
    : impl_(std::make_unique<Impl>(instance)) {
  check_ids(schedule, instance);
  for (const Session& session : schedule.sessions) impl_->add_session(session);
}

Evaluator::Evaluator(Evaluator&& other) noexcept = default;
Evaluator& Evaluator::operator=(Evaluator&& other) noexcept = default;
Evaluator::~Evaluator() = default;

const Instance& Evaluator::instance() const {
  return impl_->instance;
}

std::span<const std::string_view> Evaluator::terms() const {
  return impl_->counter->terms;
}

std::span<const Rule> Evaluator::rules() const {
  return impl_->counter->rules;
}

Evaluation Evaluator::price(const Move& move) {
  evaluator::plan_move(impl_->instance, impl_->state, move, impl_->edit);
  Evaluation change = impl_->exchange(impl_->edit);
  impl_->counter->is_restoring = true;
  impl_->exchange(impl_->edit);
  impl_->counter->is_restoring = false;
  Impl::sum_up(change);
  return change;
}

Evaluation Evaluator::apply(const Move& move) {
  evaluator::plan_move(impl_->instance, impl_->state, move, impl_->edit);
  if (impl_->history.size() == undo_limit) impl_->history.pop_front();
  return impl_->add_to_total(impl_->exchange(impl_->history.emplace_back(impl_->edit)));
}

Evaluation Evaluator::undo() {
  if (impl_->history.empty())
    throw InputError(fmt::format("no move is left to undo; the latest {} are kept", undo_limit));
  const Evaluation change = impl_->add_to_total(impl_->exchange(impl_->history.back()));
  impl_->history.pop_back();
  return change;
}

const Evaluation& Evaluator::total() const {
  return impl_->total;
}

Schedule Evaluator::schedule() const {
  Schedule current;
  for (const int number : sessions()) current.sessions.push_back(session(number));
  return current;
}

std::vector<int> Evaluator::sessions() const {
  std::vector<int> numbers;
  for (int number = 0; number < std::ssize(impl_->state.sessions); ++number) {
    if (impl_->state.sessions[number].is_open) numbers.push_back(number);
  }
  return numbers;
}

Session Evaluator::session(int number) const {
  const SessionState& held = evaluator::checked_session(impl_->state, number);
  const auto person = [](int one) {
    return one == evaluator::none ? std::nullopt : std::optional(PersonId(one));
  };
  Session copy{held.track, held.room, held.block, person(held.chair), person(held.organizer)};
  copy.listed = instance().series()[held.series].listed;
  for (const auto& [talk, slot] : held.talks) {
    copy.talks.resize(slot);
    copy.talks.resize(slot + impl_->state.talks[talk].length, talk);
  }
  return copy;
}

int Evaluator::next_session() const {
  return impl_->state.next_session();
}

std::optional<int> Evaluator::session_in(BlockId block, RoomId room) const {
  const Impl::Cell& cell = impl_->cells(
      evaluator::checked<RoomId>("room", index_of(room), instance().rooms().size()),
      evaluator::checked<BlockId>("block", index_of(block), instance().blocks().size()));
  if (cell.sessions <= 1) return cell.sessions == 1 ? std::optional(cell.numbers) : std::nullopt;
  const std::vector<SessionState>& all = impl_->state.sessions;
  const auto is_there = [&](const SessionState& one) {
    return one.is_open && one.block == block && one.room == room;
  };
  return static_cast<int>(std::ranges::find_if(all, is_there) - all.begin());
}

std::optional<Evaluator::Place> Evaluator::place_of(TalkId talk) const {
  const auto& talks = impl_->state.talks;
  const evaluator::TalkState& own =
      talks[evaluator::checked<TalkId>("talk", index_of(talk), talks.size())];
  if (own.session == evaluator::none) return std::nullopt;
  return Place{own.session, own.slot};
}

}  // namespace trackbench
