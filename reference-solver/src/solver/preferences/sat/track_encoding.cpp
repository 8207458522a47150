// The sessions of one track, their rooms and their talks, as clauses and costs. A choice whose cost
// is not affordable within the limit gets no variable. At the lower bound this leaves each talk its
// cheapest blocks, and each track one room and one run of blocks. track_slots.cpp has the slots and
// the order of the talks.
#include "solver/preferences/sat/track_encoding.hpp"

#include <algorithm>

namespace trackbench::solver::preferences::sat {

using enum PreferenceTerm;

TrackEncoding::TrackEncoding(const Context& context, TrackId track)
    : context_(context),
      instance_(context.tables.instance),
      formula_(context.formula),
      costs_(context.costs),
      choices_(context.choices.tracks[track]),
      track_(track),
      talks_(instance_.talks_of(track)) {
  for (const Choices::Candidate& candidate : choices_.sessions) add_session(candidate);
  for (int talk = 0; talk < talk_count(); ++talk) place_talk(talk);
  std::vector<Literal> overflows;
  for (std::size_t session = 0; session < sessions_.size(); ++session) {
    limit_load(session);
    overflows.push_back(sessions_[session].overflows);
  }
  overflows_ = formula_.any_of(overflows);
  charge_session_count();
  charge_rooms();
  for (int talk = 0; talk < talk_count(); ++talk) charge_talk_rooms(talk);
  charge_gaps();
}

void TrackEncoding::add_session(const Choices::Candidate& candidate) {
  const SessionVariables* const previous =
      !sessions_.empty() && sessions_.back().block == candidate.block ? &sessions_.back() : nullptr;
  const Objective parallel_cost = previous != nullptr ? context_.tables.weight(ParallelTrack) : 0;
  SessionVariables session{.block = candidate.block,
                           .is_fixed = candidate.fixed != nullptr,
                           .talks = std::vector(talks_.size(), Formula::no)};
  if (session.is_fixed) {
    session.is_open = Formula::yes;
    session.rooms = {{candidate.fixed->room, Formula::yes}};
    costs_.constant += parallel_cost;
    return sessions_.push_back(std::move(session));
  }
  std::vector<WeightedLiteral> options;
  std::vector<WeightedLiteral> one_room;
  std::vector<Literal> rooms;
  for (const auto& [room, cost] : candidate.rooms) {
    const Objective extra = cost - choices_.least_cost + parallel_cost;
    if (!costs_.can_afford(extra)) continue;
    rooms.push_back(formula_.new_variable());
    session.rooms.emplace_back(room, rooms.back());
    options.push_back({rooms.back(), extra});
    one_room.push_back({rooms.back()});
    if (previous == nullptr) continue;
    std::vector<Literal> follows_previous = {-rooms.back()};
    for (const auto& [earlier_room, literal] : previous->rooms) {
      if (earlier_room < room) follows_previous.push_back(literal);
    }
    formula_.add_clause(follows_previous);
  }
  if (rooms.empty()) return;
  session.is_open = formula_.any_of(rooms);
  if (previous != nullptr) formula_.add_clause({-session.is_open, previous->is_open});
  formula_.require_at_most(one_room, 1);
  const Objective least = std::ranges::min(options, {}, &WeightedLiteral::weight).weight;
  costs_.charge(session.is_open, least);
  session.block_cost = least - parallel_cost;
  for (WeightedLiteral& option : options) option.weight -= least;
  charge_choice(formula_, costs_, options);
  sessions_.push_back(std::move(session));
}

void TrackEncoding::place_talk(int talk) {
  const Choices::OfTalk& own = context_.choices.talks[talks_[talk]];
  Table<BlockId, Literal>& in_block =
      in_block_.emplace_back(instance_.blocks().size(), Formula::no);
  std::vector<Literal> somewhere;
  std::vector<WeightedLiteral> once;
  for (SessionVariables& session : sessions_) {
    if (session.is_fixed != (own.fixed != nullptr)) continue;
    Literal& is_there = session.talks[talk];
    if (session.is_fixed) {
      if (session.block == own.fixed->block && session.rooms[0].first == own.fixed->room)
        in_block[session.block] = is_there = Formula::yes;
    } else if (length(talk) <= slots_of(session) &&
               costs_.can_afford(own.block_costs[session.block])) {
      is_there = formula_.new_variable();
      formula_.add_clause({-is_there, session.is_open});
      in_block[session.block] = formula_.any_of({in_block[session.block], is_there});
      somewhere.push_back(is_there);
      once.push_back({is_there});
    }
  }
  if (own.fixed != nullptr) return;
  formula_.add_clause(somewhere);
  formula_.require_at_most(once, 1);
  std::vector<WeightedLiteral> options;
  for (const BlockId block : in_block.ids())
    options.push_back({in_block[block], own.block_costs[block]});
  charge_choice(formula_, costs_, options);
}

void TrackEncoding::limit_load(std::size_t position) {
  SessionVariables& session = sessions_[position];
  if (session.is_fixed) return;
  const bool is_last =
      position + 1 == sessions_.size() || sessions_[position + 1].block != session.block;
  const Objective overflow_cost = context_.tables.weight(ParallelTrack) + session.block_cost;
  std::vector<WeightedLiteral> load;
  load.reserve(talks_.size());
  for (int talk = 0; talk < talk_count(); ++talk)
    load.push_back({session.talks[talk], length(talk)});
  if (!context_.allows_overflow || !is_last || !costs_.can_afford(overflow_cost) ||
      choices_.parallel >= std::min(talk_count(), instance_.rooms().size()))
    return formula_.require_at_most(load, slots_of(session));

  session.overflows = formula_.new_variable();
  formula_.add_clause({-session.overflows, session.is_open});
  costs_.charge(session.overflows, overflow_cost);
  // In a block that the track should avoid, it pays to count several further sessions.
  const int further = session.block_cost > 0 ? 4 : 1;
  Formula::Counter slots = {Formula::yes};
  for (const auto& [is_there, talk_length] : load) {
    for (int slot = 0; slot < talk_length; ++slot)
      formula_.count(slots, is_there, further * slots_of(session) + 1);
  }
  formula_.add_clause({-Formula::at_least(slots, slots_of(session) + 1), session.overflows});
  for (int full = 2; full <= further; ++full)
    costs_.charge(Formula::at_least(slots, full * slots_of(session) + 1), overflow_cost);
}

int TrackEncoding::affordable_count(Objective cost) const {
  return static_cast<int>(
      std::clamp<Objective>((costs_.limit - costs_.constant) / cost, 0, INT32_MAX / 2));
}

/// The unavoidable cost covers the fewest sessions at the least cost. Further sessions pay it here.
void TrackEncoding::charge_session_count() {
  if (!choices_.is_free && choices_.least_cost == 0) return;
  const int fewest = choices_.fewest_sessions;
  const int most =
      fewest + (choices_.least_cost > 0 ? affordable_count(choices_.least_cost) + 1 : 0);
  Formula::Counter count = {Formula::yes};
  for (const SessionVariables& session : sessions_) {
    if (session.is_fixed) continue;
    for (const Literal literal : {session.is_open, session.overflows})
      formula_.count(count, literal, most);
  }
  formula_.add_clause({Formula::at_least(count, fewest), overflows_});
  for (int sessions = fewest + 1; sessions < std::ssize(count); ++sessions)
    costs_.charge(count[sessions], choices_.least_cost);
}

void TrackEncoding::charge_rooms() {
  const Objective weight = context_.tables.weight(RoomsPerTrack);
  if (weight == 0) return;
  std::map<RoomId, std::vector<Literal>> users;
  for (const SessionVariables& session : sessions_) {
    for (const auto& [room, literal] : session.rooms) users[room].push_back(literal);
  }
  const int most = std::min(affordable_count(weight) + 2, static_cast<int>(users.size()));
  Formula::Counter rooms = {Formula::yes};
  for (const auto& [room, literals] : users) formula_.count(rooms, formula_.any_of(literals), most);
  // An overflow needs one more room than the parallel sessions that the formula has.
  const int with_overflow = choices_.parallel + 1;
  for (int count = 2; count <= std::max(most, with_overflow); ++count) {
    Charge charge(formula_, costs_, weight);
    charge.when({Formula::at_least(rooms, count)});
    if (count <= with_overflow) charge.when({overflows_});
  }
}

void TrackEncoding::charge_talk_rooms(int talk) {
  const TalkId id = talks_[talk];
  if (context_.tables.weight(TalkRoom) == 0 || instance_.preferences().talks[id].rooms.empty())
    return;
  Objective least = INT64_MAX;
  for (const RoomId room : instance_.rooms().ids())
    least = std::min(least, talk_room_cost(instance_, id, room));
  costs_.constant += least;
  std::map<Objective, Charge> charges;
  for (const SessionVariables& session : sessions_) {
    for (const auto& [room, literal] : session.rooms) {
      const Objective cost = talk_room_cost(instance_, id, room) - least;
      if (cost == 0) continue;
      charges.try_emplace(cost, formula_, costs_, cost)
          .first->second.when({session.talks[talk], literal, -session.overflows});
    }
  }
}

/// The track's blocks are consecutive unless one has no session, and others before and after it do.
void TrackEncoding::charge_gaps() {
  if (context_.tables.weight(ConsecutiveTrack) == 0) return;
  const int blocks = instance_.blocks().size();
  std::vector<Literal> has_session(blocks, Formula::no);
  for (auto session = sessions_.rbegin(); session != sessions_.rend(); ++session)
    has_session[index_of(session->block)] = session->is_open;
  Charge gap(formula_, costs_, context_.tables.weight(ConsecutiveTrack));
  Literal has_earlier = Formula::no;
  for (int block = 2; block < blocks; ++block) {
    has_earlier = formula_.any_of({has_earlier, has_session[block - 2]});
    gap.when({has_earlier, -has_session[block - 1], has_session[block]});
  }
}

}  // namespace trackbench::solver::preferences::sat
