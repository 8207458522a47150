// Builds the hard clauses and the costs of least-change rescheduling on top of the SAT
// encoding of `seats`, and turns a model into a schedule that keeps as many previous slots, rooms
// and staff as it can. least_change.cpp describes the search.
#include "solver/seats/least_change/change_encoding.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "schema/seats/block_layout.hpp"

namespace trackbench::solver::seats {
namespace {

void fix_to_previous_blocks(ReducedProblem& problem, const PreviousSchedule& previous,
                            const std::vector<bool>& is_free) {
  for (int series = 0; series < problem.series_count; ++series) {
    if (std::ranges::any_of(problem.tracks_of_series[series],
                            [&](int track) { return is_free[track]; }))
      continue;
    for (int block = 0; block < problem.blocks; ++block) {
      if (problem.eligible.has(series, block) &&
          !previous.sessions().contains({SeriesId(series), BlockId(block)}))
        problem.eligible.flip(series, block);
    }
  }
  for (const TalkId talk : problem.instance.talks().ids()) {
    const int unit = problem.unit_of_talk[talk];
    const auto& place = previous.place_of(talk);
    for (int block = 0; block < problem.blocks && !is_free[problem.units[unit].track]; ++block) {
      if (problem.unit_available.has(unit, block) && !(place && place->block == BlockId(block)))
        problem.unit_available.flip(unit, block);
    }
  }
}

/// The problem with the fixed tracks restricted to their previous blocks. A talk that may change
/// its session without changing its block gets slot variables, since its slot may be taken there.
ReducedProblem restricted(ReducedProblem problem, const PreviousSchedule& previous,
                          const std::vector<bool>& is_free) {
  fix_to_previous_blocks(problem, previous, is_free);

  for (const TalkId talk : problem.instance.talks().ids()) {
    const TrackId track = problem.instance.talks()[talk].track;
    const auto& place = previous.place_of(talk);
    if (place && (problem.tracks[index_of(track)].is_mixed || place->session->listed ||
                  place->session->track != track ||
                  previous.counterpart_of(*place->session) != place->session))
      problem.needs_slot[talk] = true;
  }
  problem.has_slot_variables = true;
  return problem;
}

}  // namespace

ChangeEncoding::ChangeEncoding(const ReducedProblem& problem, const PreviousSchedule& previous,
                               const std::vector<bool>& is_free, Formula& formula)
    : problem_(restricted(problem, previous, is_free)),
      previous_(previous),
      formula_(formula),
      encoding_(problem_, formula) {
  encoding_.require_one_place_each();
}

Costs ChangeEncoding::moved_talks() {
  Costs costs;
  for (const TalkId talk : problem_.instance.talks().ids()) {
    if (const auto& place = previous_.place_of(talk))
      costs.charge(-formula_.any_of(
                       encoding_.placed_in(problem_.unit_of_talk[talk], index_of(place->block))),
                   1);
  }
  return costs;
}

Literal ChangeEncoding::keep_slot(TalkId talk, PreviousSchedule::Place place) {
  const int block = index_of(place.block);
  const int unit = problem_.unit_of_talk[talk];
  const std::vector<Literal> placed = encoding_.placed_in(unit, block);
  if (place.slot >= problem_.slots[block]) return -formula_.any_of(placed);
  // The talk keeps its slot unless it takes another slot, or another talk of its session takes this
  // one. A talk without slot variables is given its previous slot when the model is decoded.
  std::vector<Literal> failures;
  for (std::size_t option = 0; option < placed.size(); ++option) {
    const int series = problem_.series_of_domain[problem_.units[unit].domain][option];
    for (const Encoding::SlotVariable& variable : encoding_.slot_variables(series, block)) {
      if ((variable.talk == talk) != (variable.slot == place.slot))
        failures.push_back(-formula_.any_of({-placed[option], -variable.literal}));
    }
  }
  return -formula_.any_of(failures);
}

void ChangeEncoding::keep_staff(int series, const Session& session, Costs& costs) {
  const int block = index_of(session.block);
  for (const int pool : {2 * series, 2 * series + 1}) {
    const std::optional<PersonId>& previous =
        pool == 2 * series ? session.chair : session.organizer;
    if (!previous) continue;
    const int person = problem_.person_numbers[*previous];
    const bool may_serve = std::ranges::count(problem_.pools[pool], person) > 0;
    costs.charge(
        -formula_.any_of({-encoding_.held(series, block),
                          may_serve ? encoding_.on_duty(person, block, series) : Formula::no}),
        1);
  }
}

Costs ChangeEncoding::other_changes() {
  const Instance& instance = problem_.instance;
  Costs costs;
  for (const TalkId talk : instance.talks().ids()) {
    if (const auto& place = previous_.place_of(talk)) costs.charge(-keep_slot(talk, *place), 1);
  }
  std::map<std::pair<BlockId, RoomId>, std::vector<WeightedLiteral>> keeping_room;
  for (const auto& [key, session] : previous_.sessions()) {
    const int series = index_of(key.first);
    const int block = index_of(session->block);
    keep_staff(series, *session, costs);
    if (!previous_.may_keep_room(*session)) continue;
    const Literal keeps = formula_.new_variable();
    formula_.add_clause({-keeps, encoding_.held(series, block)});
    formula_.add_clause({-keeps, encoding_.may_have_room(series, block, session->room)});
    keeping_room[{session->block, session->room}].push_back({keeps});
    costs.charge(-keeps, 1);
  }
  for (const auto& [cell, of_cell] : keeping_room) formula_.require_at_most(of_cell, 1);
  return costs;
}

Schedule ChangeEncoding::decode(const SatEngine& engine, const Stop& stop) const {
  const Instance& instance = problem_.instance;
  const auto is_true = [&](Literal literal) { return engine.is_true(literal); };
  const BlockAssignment assignment = encoding_.decode(is_true);
  Schedule schedule{sessions_of(problem_, assignment)};
  schema::seats::KnownSlots slots = known_slots(assignment);
  for (const TalkId talk : instance.talks().ids()) {
    if (const auto& place = previous_.place_of(talk)) slots.try_emplace(talk, place->slot);
  }
  for (Session& session : schedule.sessions) {
    // An earlier talk in this order wins a contested slot: first the talks with slot variables,
    // then the talks that stay in their block.
    std::ranges::stable_sort(session.talks, {}, [&](std::optional<TalkId> talk) {
      const auto& place = previous_.place_of(*talk);
      return std::pair(!problem_.needs_slot[*talk], !place || place->block != session.block);
    });
    const Session* const before = previous_.counterpart_of(session);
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
  previous_.keep_rooms(schedule, stop);
  std::ranges::sort(schedule.sessions, {},
                    [](const Session& one) { return std::pair(one.block, one.room); });
  return schedule;
}

std::vector<Literal> ChangeEncoding::other_blocks_than(const Schedule& schedule) const {
  std::vector<Literal> clause;
  clause.reserve(schedule.sessions.size());
  for (const Session& session : schedule.sessions) {
    const SeriesId series = problem_.instance.series_id(session.track, session.listed);
    clause.push_back(-encoding_.held(index_of(series), index_of(session.block)));
  }
  return clause;
}

}  // namespace trackbench::solver::seats
