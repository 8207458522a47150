#include "solver/seats/least_change/revision.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "schema/seats/block_layout.hpp"

namespace trackbench::solver::seats {
namespace {

void keep_to_printed_blocks(ReducedProblem& problem, const PrintedProgramme& printed,
                            const std::vector<bool>& is_loose) {
  for (int series = 0; series < problem.series_count; ++series) {
    if (std::ranges::any_of(problem.tracks_of_series[series],
                            [&](int track) { return is_loose[track]; }))
      continue;
    for (int block = 0; block < problem.blocks; ++block) {
      if (problem.eligible.has(series, block) &&
          !printed.sessions().contains({SeriesId(series), BlockId(block)}))
        problem.eligible.flip(series, block);
    }
  }
  for (const TalkId talk : problem.instance.talks().ids()) {
    const int unit = problem.unit_of_talk[talk];
    const auto& place = printed.place_of(talk);
    for (int block = 0; block < problem.blocks && !is_loose[problem.units[unit].track]; ++block) {
      if (problem.unit_available.has(unit, block) && !(place && place->block == BlockId(block)))
        problem.unit_available.flip(unit, block);
    }
  }
}

/// A talk that may have to join another session in its block can be in the way there, so it gets
/// slot variables.
ReducedProblem narrowed(ReducedProblem problem, const PrintedProgramme& printed,
                        const std::vector<bool>& is_loose) {
  keep_to_printed_blocks(problem, printed, is_loose);

  for (const TalkId talk : problem.instance.talks().ids()) {
    const TrackId track = problem.instance.talks()[talk].track;
    const auto& place = printed.place_of(talk);
    if (place && (problem.tracks[index_of(track)].is_mixed || place->session->listed ||
                  place->session->track != track ||
                  printed.counterpart_of(*place->session) != place->session))
      problem.needs_slot[talk] = true;
  }
  problem.has_slot_variables = true;
  return problem;
}

}  // namespace

Revision::Revision(const ReducedProblem& problem, const PrintedProgramme& printed,
                   const std::vector<bool>& is_loose, Formula& formula)
    : problem_(narrowed(problem, printed, is_loose)),
      printed_(printed),
      formula_(formula),
      encoding_(problem_, formula) {
  encoding_.require_one_place_each();
}

SoftConstraints Revision::keep_blocks() {
  SoftConstraints wishes;
  for (const TalkId talk : problem_.instance.talks().ids()) {
    if (const auto& place = printed_.place_of(talk))
      ++wishes[formula_.any_of(
          encoding_.heard_in(problem_.unit_of_talk[talk], index_of(place->block)))];
  }
  return wishes;
}

Literal Revision::keep_slot(TalkId talk, PrintedProgramme::Place place) {
  const int block = index_of(place.block);
  const int unit = problem_.unit_of_talk[talk];
  const std::vector<Literal> heard = encoding_.heard_in(unit, block);
  if (place.slot >= problem_.slots[block]) return -formula_.any_of(heard);
  // It has the slot if no other talk with a slot variable has, and it takes no other.
  std::vector<Literal> failures;
  for (std::size_t option = 0; option < heard.size(); ++option) {
    const int series = problem_.series_of_domain[problem_.units[unit].domain][option];
    for (const Encoding::Turn& turn : encoding_.turns_in(series, block)) {
      if ((turn.talk == talk) != (turn.slot == place.slot))
        failures.push_back(-formula_.any_of({-heard[option], -turn.literal}));
    }
  }
  return -formula_.any_of(failures);
}

void Revision::keep_staff(int series, const Session& session, SoftConstraints& wishes) {
  const int block = index_of(session.block);
  for (const int pool : {2 * series, 2 * series + 1}) {
    const std::optional<PersonId>& printed = pool == 2 * series ? session.chair : session.organizer;
    if (!printed) continue;
    const int person = problem_.person_numbers[*printed];
    const bool may_serve = std::ranges::count(problem_.pools[pool], person) > 0;
    ++wishes[formula_.any_of({-encoding_.held(series, block),
                              may_serve ? encoding_.on_duty(person, block, series) : Formula::no})];
  }
}

SoftConstraints Revision::keep_details() {
  const Instance& instance = problem_.instance;
  SoftConstraints wishes;
  for (const TalkId talk : instance.talks().ids()) {
    if (const auto& place = printed_.place_of(talk)) ++wishes[keep_slot(talk, *place)];
  }
  std::map<std::pair<BlockId, RoomId>, std::vector<WeightedLiteral>> keepers;
  for (const auto& [key, session] : printed_.sessions()) {
    const int series = index_of(key.first);
    const int block = index_of(session->block);
    keep_staff(series, *session, wishes);
    if (!printed_.may_keep_room(*session)) continue;
    const Literal keeps = formula_.new_variable();
    formula_.add_clause({-keeps, encoding_.held(series, block)});
    formula_.add_clause({-keeps, encoding_.may_have_room(series, block, session->room)});
    keepers[{session->block, session->room}].push_back({keeps});
    wishes[keeps] = 1;
  }
  for (const auto& [cell, of_cell] : keepers) formula_.require_at_most(of_cell, 1);
  return wishes;
}

Schedule Revision::decode(const SatEngine& engine, const Stop& stop) const {
  const Instance& instance = problem_.instance;
  const auto is_true = [&](Literal literal) {
    return literal != Formula::no && engine.is_true(literal);
  };
  const BlockAssignment plan = encoding_.decode(is_true);
  Schedule schedule{sessions_of(problem_, plan)};
  schema::seats::KnownSlots slots = known_slots(plan);
  for (const TalkId talk : instance.talks().ids()) {
    if (const auto& place = printed_.place_of(talk)) slots.try_emplace(talk, place->slot);
  }
  for (Session& session : schedule.sessions) {
    // The first to claim a slot has it: those with a variable, then those that stay in the block.
    std::ranges::stable_sort(session.talks, {}, [&](std::optional<TalkId> talk) {
      const auto& place = printed_.place_of(*talk);
      return std::pair(!problem_.needs_slot[*talk], !place || place->block != session.block);
    });
    const Session* const before = printed_.counterpart_of(session);
    const int series = index_of(instance.series_id(session.track, session.listed));
    const auto keep = [&](std::optional<PersonId> Session::*role, int pool) {
      const int person = before && before->*role ? problem_.person_numbers[*(before->*role)] : none;
      if (std::ranges::count(problem_.pools[pool], person) > 0 &&
          is_true(encoding_.on_duty(person, index_of(session.block), series)))
        session.*role = before->*role;
    };
    keep(&Session::chair, 2 * series);
    keep(&Session::organizer, 2 * series + 1);
  }
  const auto by_block = schema::seats::sessions_by_block(instance, schedule.sessions);
  for (const BlockId block : by_block.ids())
    schema::seats::give_slots(instance, by_block[block], instance.slots(block), slots);
  printed_.keep_rooms(schedule, stop);
  std::ranges::sort(schedule.sessions, {},
                    [](const Session& one) { return std::pair(one.block, one.room); });
  return schedule;
}

std::vector<Literal> Revision::other_blocks_than(const Schedule& schedule) const {
  std::vector<Literal> clause;
  clause.reserve(schedule.sessions.size());
  for (const Session& session : schedule.sessions) {
    const SeriesId series = problem_.instance.series_id(session.track, session.listed);
    clause.push_back(-encoding_.held(index_of(series), index_of(session.block)));
  }
  return clause;
}

}  // namespace trackbench::solver::seats
