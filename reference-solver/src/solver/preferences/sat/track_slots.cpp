// The slots of one track's talks, and the term `talk-order`. Slots seldom matter, so a track gets
// slot variables only where they can change the cost, as when its ordered talks may run in
// parallel. Otherwise `decode` orders each session's talks.
//
// A talk can have position k only if it is in the first block by whose end at least k talks of its
// track have been given. With slot variables, a second count goes through the slots of that block.
#include <algorithm>
#include <set>

#include "solver/preferences/sat/track_encoding.hpp"

namespace trackbench::solver::preferences::sat {

int TrackEncoding::order_of(int talk) const {
  return is_ordered(instance_, talks_[talk]) ? instance_.preferences().talks[talks_[talk]].order
                                             : 0;
}

Literal TrackEncoding::fills_slot(int talk, int slot) {
  add_slots();
  return fills_slot_[talk][slot];
}

void TrackEncoding::add_slots() {
  if (!fills_slot_.empty()) return;
  std::vector fillers(talks_.size(), std::vector<std::vector<Literal>>(instance_.max_slots()));
  for (SessionVariables& session : sessions_) {
    session.starts.assign(talks_.size(), std::vector(slots_of(session), Formula::no));
    std::vector<std::vector<WeightedLiteral>> in_slot(slots_of(session));
    for (int talk = 0; talk < talk_count(); ++talk) {
      if (session.talks[talk] == Formula::no) continue;
      std::vector<Literal> some_start = {-session.talks[talk], session.overflows};
      std::vector<WeightedLiteral> one_start = {{-session.talks[talk]}};
      for (int first = 0; first + length(talk) <= slots_of(session); ++first) {
        if (session.is_fixed && first != context_.choices.talks[talks_[talk]].first_slot) continue;
        const Literal starts = session.is_fixed ? Formula::yes : formula_.new_variable();
        session.starts[talk][first] = starts;
        some_start.push_back(starts);
        one_start.push_back({starts});
        for (int slot = first; slot < first + length(talk); ++slot) {
          in_slot[slot].push_back({starts});
          fillers[talk][slot].push_back(starts);
        }
      }
      formula_.add_clause(some_start);
      formula_.require_at_most(one_start, 1);
    }
    for (const std::vector<WeightedLiteral>& talks : in_slot) formula_.require_at_most(talks, 1);
  }
  for (const auto& of_talk : fillers) {
    std::vector<Literal>& fills = fills_slot_.emplace_back();
    for (const std::vector<Literal>& starts : of_talk) fills.push_back(formula_.any_of(starts));
  }
}

void TrackEncoding::charge_changes(const ChangeCosts& changes) {
  add_slots();
  for (int talk = 0; talk < talk_count(); ++talk) {
    const auto& place = changes.places[talks_[talk]];
    Charge other_room(formula_, costs_, changes.other_change());
    Charge other_slot = other_room;
    for (const SessionVariables& session : sessions_) {
      if (!place || session.block != place->block) continue;
      Literal keeps_room = Formula::no;
      for (const auto& [room, literal] : session.rooms) {
        if (room == place->room && place->withdrawn_room.empty()) keeps_room = literal;
      }
      const Literal keeps_slot =
          place->slot < slots_of(session) ? session.starts[talk][place->slot] : Formula::no;
      other_room.when({session.talks[talk], -keeps_room, -session.overflows});
      other_slot.when({session.talks[talk], -keeps_slot, -session.overflows});
    }
  }
}

void TrackEncoding::charge_order() {
  std::multiset<int> orders;
  for (int talk = 0; talk < talk_count(); ++talk) {
    if (order_of(talk) > 0) orders.insert(order_of(talk));
  }
  if (orders.empty()) return;
  const int last_order = std::min(*orders.rbegin(), talk_count());
  if (std::ranges::adjacent_find(orders) != orders.end() ||
      std::ranges::adjacent_find(sessions_, {}, &SessionVariables::block) != sessions_.end())
    add_slots();

  const Charge unpaid(formula_, costs_, context_.tables.weight(PreferenceTerm::TalkOrder));
  std::vector<Charge> misplaced(talks_.size(), unpaid);
  for (int talk = 0; talk < talk_count(); ++talk) {
    if (order_of(talk) > talk_count()) misplaced[talk].when({});
  }
  std::vector<Literal> is_given(talks_.size(), Formula::no);
  Formula::Counter given = {Formula::yes};
  for (const BlockId block : instance_.blocks().ids()) {
    if (std::ranges::count(sessions_, block, &SessionVariables::block) == 0) continue;
    if (!fills_slot_.empty()) charge_order_in_block(block, given, misplaced);
    charge_simultaneous_talks(block);
    given = {Formula::yes};
    for (int talk = 0; talk < talk_count(); ++talk) {
      is_given[talk] = formula_.any_of({is_given[talk], in_block(talk, block)});
      formula_.count(given, is_given[talk], last_order);
    }
    for (std::size_t count = 2; count < given.size(); ++count)
      formula_.add_clause({-given[count], given[count - 1]});
    for (int talk = 0; talk < talk_count(); ++talk) {
      if (order_of(talk) == 0) continue;
      const Literal is_due = Formula::at_least(given, order_of(talk));
      misplaced[talk].when({is_given[talk], -is_due});
      misplaced[talk].when({-is_given[talk], is_due});
    }
  }
}

/// `earlier` counts the talks before the block.
void TrackEncoding::charge_order_in_block(BlockId block, Formula::Counter earlier,
                                          std::vector<Charge>& misplaced) {
  for (const SessionVariables& session : sessions_) {
    for (int slot = 0; slot < slots_of(session) && session.block == block; ++slot) {
      std::vector<Literal> starts;
      int last_order = 0;
      for (int talk = 0; talk < talk_count(); ++talk) {
        starts.push_back(session.starts[talk][slot]);
        const int order = order_of(talk);
        if (order == 0 || order > talk_count()) continue;
        last_order = std::max(last_order, order);
        misplaced[talk].when(
            {starts.back(), -session.overflows, Formula::at_least(earlier, order)});
        misplaced[talk].when(
            {starts.back(), -session.overflows, -Formula::at_least(earlier, order - 1)});
      }
      formula_.count(earlier, formula_.any_of(starts), last_order);
    }
  }
}

/// Charges for each slot in which two ordered talks of the block run at once.
void TrackEncoding::charge_simultaneous_talks(BlockId block) {
  const Objective weight = context_.tables.weight(PreferenceTerm::TalkOrder);
  const int slots = instance_.slots(block);
  std::vector<std::vector<Literal>> filled(slots);
  for (const SessionVariables& session : sessions_) {
    if (session.block != block) continue;
    // Without slots, each slot that the ordered talks need beyond the block's own costs at least
    // once.
    Formula::Counter needed = {Formula::yes};
    std::vector<std::vector<Literal>> starts(slots);
    for (int talk = 0; talk < talk_count(); ++talk) {
      for (int part = 0; part < length(talk) && order_of(talk) > 0; ++part) {
        if (session.overflows != Formula::no)
          formula_.count(needed, session.talks[talk], 2 * slots);
        for (int slot = part; slot < slots && !session.starts.empty(); ++slot)
          starts[slot].push_back(session.starts[talk][slot - part]);
      }
    }
    for (int count = slots + 1; count < std::ssize(needed); ++count)
      costs_.charge(needed[count], weight);
    for (int slot = 0; slot < slots; ++slot) {
      const Literal is_filled = formula_.any_of(starts[slot]);
      for (const Literal other : filled[slot])
        Charge(formula_, costs_, weight).when({is_filled, other});
      filled[slot].push_back(is_filled);
    }
  }
}

/// The slots of a session with these talks, which come after `earlier` talks of the track.
std::vector<std::optional<TalkId>> TrackEncoding::in_best_order(const std::vector<int>& talks,
                                                                int earlier) const {
  std::vector<int> ranked(talks.size(), -1);
  std::vector<int> others;
  for (const int talk : talks) {
    const int rank = order_of(talk) - earlier - 1;
    if (rank >= 0 && rank < std::ssize(talks)) {
      ranked[rank] = talk;
    } else {
      others.push_back(talk);
    }
  }
  std::vector<std::optional<TalkId>> slots;
  auto other = others.begin();
  for (int talk : ranked) {
    if (talk < 0) talk = *other++;
    slots.insert(slots.end(), length(talk), talks_[talk]);
  }
  return slots;
}

void TrackEncoding::prefer(std::span<const Session* const> sessions, SatEngine& engine) const {
  auto next = sessions.begin();
  for (const SessionVariables& variables : sessions_) {
    while (next != sessions.end() && (*next)->block < variables.block) ++next;
    const Session* const session =
        next != sessions.end() && (*next)->block == variables.block ? *next++ : nullptr;
    const auto prefer = [&](Literal literal, bool value) {
      engine.prefer(value ? literal : -literal);
    };
    prefer(variables.is_open, session != nullptr);
    prefer(variables.overflows, false);
    for (const auto& [room, literal] : variables.rooms)
      prefer(literal, session != nullptr && session->room == room);
    for (int talk = 0; talk < talk_count(); ++talk)
      prefer(variables.talks[talk],
             session != nullptr && std::ranges::count(session->talks, talks_[talk]) > 0);
  }
}

void TrackEncoding::decode(const SatEngine& engine, Schedule& schedule) const {
  int earlier = 0;
  for (const SessionVariables& variables : sessions_) {
    if (!engine.is_true(variables.is_open)) continue;
    Session session{.track = track_, .block = variables.block};
    for (const auto& [room, literal] : variables.rooms) {
      if (engine.is_true(literal)) session.room = room;
    }
    std::vector<int> talks;
    for (int talk = 0; talk < talk_count(); ++talk) {
      if (engine.is_true(variables.talks[talk])) talks.push_back(talk);
    }
    // An empty session is of use only to close a gap between the track's blocks.
    if (talks.empty() && (earlier == 0 || earlier == talk_count() ||
                          context_.tables.weight(PreferenceTerm::ConsecutiveTrack) == 0))
      continue;
    if (variables.starts.empty()) session.talks = in_best_order(talks, earlier);
    session.talks.resize(slots_of(variables));
    for (const int talk : talks) {
      for (int slot = 0; slot < slots_of(variables) && !variables.starts.empty(); ++slot) {
        if (engine.is_true(variables.starts[talk][slot]))
          std::fill_n(session.talks.begin() + slot, length(talk), talks_[talk]);
      }
    }
    earlier += static_cast<int>(talks.size());
    schedule.sessions.push_back(std::move(session));
  }
}

}  // namespace trackbench::solver::preferences::sat
