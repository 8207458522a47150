// States the hard rules of `seats` as clauses. A track has at most one session in a block, so a
// series and a block identify a session. Sessions thus need no numbers, which avoids symmetric
// solutions. The formula is satisfiable exactly when a valid schedule exists, because the rooms and
// slots that have no variables can be computed afterwards (docs/reference/seats.md, "What a solver
// need not search").
#include "solver/seats/sat/encoding.hpp"

#include <algorithm>

namespace trackbench::solver::seats {

double estimated_clauses(const ReducedProblem& problem) {
  const Instance& instance = problem.instance;
  const double rooms = std::min(problem.rooms, problem.series_count) + 1;
  double eligible = 0;
  for (int series = 0; series < problem.series_count; ++series)
    eligible += problem.eligible.count_shared(series, problem.eligible, series);
  double per_block = 4.0 * problem.session_count();
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    double per_slot = 2;
    for (const TalkId talk : problem.talks_of_unit[unit]) {
      if (problem.needs_slot[talk])
        per_slot += 3.0 * static_cast<double>(1 + instance.presenters_of(talk).size());
    }
    const auto options = problem.series_of_domain[problem.units[unit].domain].size();
    per_block += static_cast<double>(options) * (per_slot * instance.max_slots() + 4);
  }
  for (const SeriesId id : instance.series().ids()) {
    const Series& series = instance.series()[id];
    per_block += 5.0 * static_cast<double>(series.chairs.size() + series.organizers.size());
    if (instance.has_room_lists())
      per_block += 30.0 * static_cast<double>(instance.rooms_for(id).size());
  }
  return per_block * problem.blocks + 4 * eligible * rooms;
}

Encoding::Encoding(const ReducedProblem& problem, Formula& formula, const BitRows* certain_sessions)
    : problem_(problem),
      formula_(formula),
      options_of_unit_(problem.unit_count()),
      options_of_series_(problem.series_count),
      duties_(static_cast<std::size_t>(problem.person_count()) * problem.blocks) {
  for (int track = 0; track < problem.track_count; ++track)
    track_selectors_.push_back(certain_sessions != nullptr ? Formula::yes : formula.new_variable());
  for (int series = 0; series < problem.series_count; ++series) {
    encode_sessions(series, certain_sessions);
    encode_staff(series);
  }
  for (int track = 0; track < problem.track_count; ++track) encode_talks(track);
  for (int block = 0; block < problem.blocks; ++block) {
    for (int person = 0; person < problem.person_count(); ++person) encode_person(person, block);
    encode_block(block, certain_sessions == nullptr);
    if (problem.instance.has_room_lists()) encode_rooms(block);
    if (problem.has_slot_variables) encode_slots(block);
  }
}

void Encoding::encode_sessions(int series, const BitRows* certain_sessions) {
  const int sessions = problem_.series_row(series).sessions;
  Formula::Counter counter = {Formula::yes};
  for (int block = 0; block < problem_.blocks; ++block) {
    const bool is_certain = certain_sessions != nullptr && certain_sessions->has(series, block);
    held_.push_back(is_certain                             ? Formula::yes
                    : problem_.eligible.has(series, block) ? formula_.new_variable()
                                                           : Formula::no);
    formula_.count(counter, held_.back(), sessions + 1);
  }
  for (const int track : problem_.tracks_of_series[series])
    formula_.add_clause({-track_selector(track), Formula::at_least(counter, sessions)});
  formula_.add_clause({-Formula::at_least(counter, sessions + 1)});
}

void Encoding::encode_talks(int track) {
  const ReducedProblem::TrackShape& shape = problem_.tracks[track];
  for (int unit = shape.first_unit; unit < shape.first_unit + shape.units; ++unit) {
    std::vector<Literal> somewhere = {-track_selector(track)};
    const auto domain = problem_.series_of_domain[problem_.units[unit].domain];
    const auto can_be = [&](int series, int block) {
      return held(series, block) != Formula::no && problem_.unit_available.has(unit, block);
    };
    int places = 0;
    for (const int series : domain) {
      for (int block = 0; block < problem_.blocks; ++block) places += can_be(series, block) ? 1 : 0;
    }
    // A unit needs no variables if it has only one possible place, or only one possible session.
    const bool is_required = track_selector(track) == Formula::yes;
    const bool follows_session =
        is_required && domain.size() == 1 && problem_.series[domain[0]].sessions == 1;
    for (const int series : domain) {
      options_of_unit_[unit].push_back(static_cast<int>(options_.size()));
      options_of_series_[series].push_back(static_cast<int>(options_.size()));
      options_.push_back({unit, series});
      for (int block = 0; block < problem_.blocks; ++block) {
        if (!can_be(series, block)) {
          placed_.push_back(Formula::no);
          continue;
        }
        placed_.push_back(follows_session              ? held(series, block)
                          : is_required && places == 1 ? Formula::yes
                                                       : formula_.new_variable());
        if (!follows_session) formula_.add_clause({-placed_.back(), held(series, block)});
        somewhere.push_back(placed_.back());
      }
    }
    formula_.add_clause(somewhere);
  }
  for (int block = 0; block < problem_.blocks && shape.is_mixed; ++block) {
    std::vector<WeightedLiteral> parallel;
    for (const int series : problem_.series_of_domain[track])
      parallel.push_back({held(series, block)});
    formula_.require_at_most(parallel, 1);
  }
}

void Encoding::encode_staff(int series) {
  for (int block = 0; block < problem_.blocks; ++block) {
    if (held(series, block) == Formula::no) continue;
    const auto is_available = [&](int person) {
      return problem_.person_available.has(person, block);
    };
    // The only available person of a pool serves whenever the session is held.
    for (const int pool : {2 * series, 2 * series + 1}) {
      const auto persons = problem_.pools[pool];
      if (std::ranges::count_if(persons, is_available) == 1)
        duties_[*std::ranges::find_if(persons, is_available) * problem_.blocks + block][series] =
            held(series, block);
    }
    for (const int pool : {2 * series, 2 * series + 1}) {
      std::vector<Literal> someone = {-held(series, block)};
      for (const int person : problem_.pools[pool]) {
        if (!is_available(person)) continue;
        Literal& duty = duties_[person * problem_.blocks + block][series];
        if (duty == 0) duty = formula_.new_variable();
        someone.push_back(duty);
      }
      formula_.add_clause(someone);
    }
  }
}

void Encoding::encode_person(int person, int block) {
  std::vector<WeightedLiteral> duties;
  for (const auto& [series, duty] : duties_[person * problem_.blocks + block])
    duties.push_back({duty});
  formula_.require_at_most(duties, 1);
  if (problem_.units_of_person[person].empty()) return;

  const Literal is_busy = duties.empty() ? Formula::no : formula_.new_variable();
  for (const WeightedLiteral& duty : duties) formula_.add_clause({-duty.literal, is_busy});
  std::vector<WeightedLiteral> talks;
  for (const int unit : problem_.units_of_person[person]) {
    const int count = std::ranges::find(problem_.presenters_of_unit[unit], person,
                                        &ReducedProblem::Presenter::person)
                          ->talks;
    for (const int option : options_of_unit_[unit]) {
      formula_.add_clause(
          {-placed(option, block), -is_busy, on_duty(person, block, options_[option].series)});
      talks.push_back({placed(option, block), count});
    }
  }
  formula_.require_at_most(talks, problem_.slots[block]);
}

void Encoding::encode_block(int block, bool counts_sessions) {
  std::vector<WeightedLiteral> sessions;
  std::vector<WeightedLiteral> with_nominees;
  for (int series = 0; series < problem_.series_count; ++series) {
    sessions.push_back({held(series, block)});
    std::vector<WeightedLiteral> load;
    std::vector<Literal> nominees;
    for (const int option : options_of_series_[series]) {
      const ReducedProblem::Unit& unit = problem_.units[options_[option].unit];
      load.push_back({placed(option, block), unit.size});
      if (unit.has_nominees && problem_.best_paper_cap != none)
        nominees.push_back(placed(option, block));
    }
    formula_.require_at_most(load, problem_.slots[block]);
    if (nominees.empty()) continue;
    with_nominees.push_back({formula_.any_of(nominees)});
  }
  if (counts_sessions) formula_.require_at_most(sessions, problem_.open_rooms[block]);
  if (problem_.best_paper_cap != none)
    formula_.require_at_most(with_nominees, problem_.best_paper_cap);
}

void Encoding::encode_slots(int block) {
  std::map<std::pair<int, int>, std::vector<WeightedLiteral>> of_series;
  std::map<std::pair<PersonId, int>, std::vector<WeightedLiteral>> of_person;
  for (int option = 0; option < std::ssize(options_); ++option) {
    for (const TalkId talk : problem_.talks_of_unit[options_[option].unit]) {
      if (placed(option, block) == Formula::no || !problem_.needs_slot[talk]) continue;
      std::vector<Literal> some_slot = {-placed(option, block)};
      for (int slot = 0; slot < problem_.slots[block]; ++slot) {
        some_slot.push_back(formula_.new_variable());
        slot_variables_[{options_[option].series, block}].push_back(
            {option, talk, slot, some_slot.back()});
        of_series[{options_[option].series, slot}].push_back({some_slot.back()});
        for (const PersonId person : problem_.instance.presenters_of(talk))
          of_person[{person, slot}].push_back({some_slot.back()});
      }
      formula_.add_clause(some_slot);
    }
  }
  for (const auto& [key, talks] : of_series) formula_.require_at_most(talks, 1);
  for (const auto& [key, talks] : of_person) formula_.require_at_most(talks, 1);
}

void Encoding::encode_rooms(int block) {
  const Instance& instance = problem_.instance;
  Table<RoomId, std::vector<WeightedLiteral>> users(problem_.rooms);
  for (const SeriesId series : instance.series().ids()) {
    if (held(index_of(series), block) == Formula::no) continue;
    std::vector<Literal> some_room = {-held(index_of(series), block)};
    for (const RoomId room : instance.rooms_for(series)) {
      if (!instance.is_open(room, BlockId(block))) continue;
      some_room.push_back(formula_.new_variable());
      users[room].push_back({some_room.back()});
      rooms_[{index_of(series), block, room}] = some_room.back();
    }
    formula_.add_clause(some_room);
  }
  for (const std::vector<WeightedLiteral>& of_room : users) formula_.require_at_most(of_room, 1);
}

void Encoding::require_one_place_each() {
  for (const std::vector<int>& options : options_of_unit_) {
    std::vector<WeightedLiteral> places;
    for (const int option : options) {
      for (int block = 0; block < problem_.blocks; ++block)
        places.push_back({placed(option, block)});
    }
    formula_.require_at_most(places, 1);
  }
}

}  // namespace trackbench::solver::seats
