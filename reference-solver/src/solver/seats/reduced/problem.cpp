// Builds the tables of a ReducedProblem. problem.hpp defines the terms unit, domain, level and
// eligible block.
#include "solver/seats/reduced/problem.hpp"

#include <functional>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <utility>

namespace trackbench::solver::seats {
namespace {

int level_of(const ReducedProblem& problem, Seats seats) {
  const auto& levels = problem.level_seats;
  return static_cast<int>(std::lower_bound(levels.begin(), levels.end(), seats) - levels.begin());
}

void make_levels(ReducedProblem& problem) {
  std::vector<Seats>& seats = problem.level_seats;
  seats = {0};
  for (const Series& series : problem.instance.series()) seats.push_back(series.attendance);
  for (const Room& room : problem.instance.rooms()) seats.push_back(room.capacity);
  std::sort(seats.begin(), seats.end());
  seats.erase(std::unique(seats.begin(), seats.end()), seats.end());
  std::vector<int> of_all(seats.size());
  std::vector<std::vector<int>> closed_levels(problem.blocks);
  for (const Room& room : problem.instance.rooms()) {
    const int level = level_of(problem, room.capacity);
    ++of_all[level];
    for (const BlockId block : std::set(room.unavailable.begin(), room.unavailable.end()))
      closed_levels[index_of(block)].push_back(level);
  }
  for (const std::vector<int>& closed : closed_levels) {
    std::vector<int> reaching = of_all;
    for (const int level : closed) --reaching[level];
    std::partial_sum(reaching.rbegin(), reaching.rend(), reaching.rbegin());
    std::ranges::copy(reaching, std::back_inserter(problem.rooms_reaching_level));
  }
}

void number_persons_who_can_clash(ReducedProblem& problem) {
  const Instance& instance = problem.instance;
  Table<PersonId, int>& numbers = problem.person_numbers;
  const auto give_number = [&](PersonId person) {
    if (numbers[person] == none) {
      numbers[person] = problem.person_count();
      problem.person_ids.push_back(person);
    }
    return numbers[person];
  };
  for (const Series& series : instance.series()) {
    for (const auto* pool : {&series.chairs, &series.organizers}) {
      for (const PersonId person : *pool) problem.pools.add(give_number(person));
      problem.pools.end_list();
    }
  }
  int max_talks_without_clash = problem.has_slot_variables ? 1 : instance.max_slots();
  for (const int slots : problem.slots)
    max_talks_without_clash = std::min(max_talks_without_clash, slots);
  Table<PersonId, int> talks(instance.persons().size());
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId person : instance.presenters_of(talk)) {
      if (++talks[person] > max_talks_without_clash) give_number(person);
    }
  }
}

void add_unit(ReducedProblem& problem, int track, std::span<const TalkId> talks) {
  const Instance& instance = problem.instance;
  ReducedProblem::Unit& unit = problem.units.emplace_back(ReducedProblem::Unit{
      track, static_cast<int>(talks.size()), instance.talks()[talks[0]].best_paper, track});
  std::map<int, int> presenters;
  for (const TalkId talk : talks) {
    problem.talks_of_unit.add(talk);
    problem.unit_of_talk[talk] = problem.unit_count() - 1;
    for (const PersonId person : instance.presenters_of(talk)) {
      if (const int number = problem.person_numbers[person]; number != none) ++presenters[number];
    }
    if (const auto listed = instance.session_naming(talk)) {
      const int series = index_of(instance.series_id({}, listed));
      unit.domain = unit.domain == track || unit.domain == series ? series : problem.empty_domain();
    }
  }
  for (const auto& [person, count] : presenters) problem.presenters_of_unit.add({person, count});
  problem.talks_of_unit.end_list();
  problem.presenters_of_unit.end_list();
}

/// Numbers the sessions, and returns the series in order of falling attendance.
std::vector<int> make_sessions(ReducedProblem& problem) {
  for (const Series& series : problem.instance.series()) {
    problem.series.push_back({.level = level_of(problem, series.attendance)});
    for (const TrackId track : series.tracks) problem.tracks_of_series.add(index_of(track));
    problem.tracks_of_series.end_list();
  }
  std::vector<int> order(problem.series_count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return problem.series[a].level > problem.series[b].level; });
  // Each series needs distinct blocks. By the Gale-Ryser theorem, always taking the blocks with the
  // most free rooms fits all sessions if any assignment does.
  std::vector<int> free_rooms = problem.open_rooms;
  for (const int series : order) {
    std::erase(free_rooms, 0);
    const auto sessions =
        std::min(problem.series_row(series).sessions, static_cast<int>(free_rooms.size()));
    std::ranges::nth_element(free_rooms, free_rooms.begin() + sessions, std::greater<>());
    for (int nth = 0; nth < sessions; ++nth) --free_rooms[nth];
    problem.series[series].first_session = problem.session_count();
    problem.series[series].sessions = sessions;
    problem.series_of_session.insert(problem.series_of_session.end(), sessions, series);
  }
  return order;
}

void make_domains(ReducedProblem& problem) {
  const auto add = [&](int series) {
    const ReducedProblem::SeriesShape& shape = problem.series[series];
    if (problem.series_row(series).sessions > 0) problem.series_of_domain.add(series);
    for (int nth = 0; nth < shape.sessions; ++nth)
      problem.sessions_of_domain.add(shape.first_session + nth);
  };
  for (int domain = 0; domain <= problem.empty_domain(); ++domain) {
    if (domain < problem.track_count) {
      for (const SeriesId series : problem.instance.series_of(TrackId(domain)))
        add(index_of(series));
    } else if (domain < problem.empty_domain()) {
      add(domain);
    }
    problem.series_of_domain.end_list();
    problem.sessions_of_domain.end_list();
  }
}

void make_units(ReducedProblem& problem, const std::vector<int>& order) {
  const Instance& instance = problem.instance;
  int tracks_with_nominees = 0;
  for (const int track : order) {
    if (track >= problem.track_count) continue;
    const auto id = TrackId(track);
    ReducedProblem::TrackShape& shape = problem.tracks[track];
    shape.is_mixed = instance.series_of(id).size() > 1;
    shape.first_unit = problem.unit_count();
    if (!instance.nominees_of(id).empty()) {
      add_unit(problem, track, instance.nominees_of(id));
      ++tracks_with_nominees;
    }
    for (const TalkId& talk : instance.talks_of(id)) {
      if (!instance.talks()[talk].best_paper) add_unit(problem, track, {&talk, 1});
    }
    shape.units = problem.unit_count() - shape.first_unit;
  }
  if (problem.best_paper_cap >= std::min(problem.rooms, tracks_with_nominees)) {
    problem.best_paper_cap = none;
  }
}

void list_units_of_persons(ReducedProblem& problem) {
  std::vector<std::vector<int>> units(problem.person_count());
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    for (const auto& presenter : problem.presenters_of_unit[unit])
      units[presenter.person].push_back(unit);
  }
  for (const std::vector<int>& of_person : units) {
    for (const int unit : of_person) problem.units_of_person.add(unit);
    problem.units_of_person.end_list();
  }
}

void mark_availability(ReducedProblem& problem) {
  const Instance& instance = problem.instance;
  const auto clear_absences = [&](BitRows& rows, int row, PersonId person) {
    for (const BlockId block : instance.persons()[person].unavailable)
      rows.clear(row, index_of(block));
  };
  const int longest = instance.max_slots();
  BitRows with_slots(longest + 1, problem.blocks);
  for (int block = 0; block < problem.blocks; ++block) {
    for (int slots = 0; slots <= problem.slots[block]; ++slots) with_slots.flip(slots, block);
  }
  problem.person_available = BitRows(problem.person_count(), problem.blocks);
  for (int person = 0; person < problem.person_count(); ++person) {
    problem.person_available.copy(person, with_slots, 0);
    clear_absences(problem.person_available, person, problem.person_ids[person]);
  }
  problem.unit_available = BitRows(problem.unit_count(), problem.blocks);
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    if (problem.units[unit].size > longest) continue;
    problem.unit_available.copy(unit, with_slots, problem.units[unit].size);
    for (const TalkId talk : problem.talks_of_unit[unit]) {
      for (const PersonId person : instance.presenters_of(talk))
        clear_absences(problem.unit_available, unit, person);
    }
  }
}

/// A session must hold at least the talks that do not fit into the track's other sessions: with 10
/// talks in 3 sessions of 4 slots, at least 2. Returns, for each track, the blocks that have the
/// slots and the available presenters for that many talks.
BitRows blocks_with_enough_talks(const ReducedProblem& problem) {
  const Instance& instance = problem.instance;
  BitRows has_enough_talks(problem.track_count, problem.blocks);
  std::vector<std::int64_t> present(problem.blocks);
  std::vector<int> last_missing(problem.blocks, none);
  for (int track = 0; track < problem.track_count; ++track) {
    const auto talks = instance.talks_of(TrackId(track));
    std::ranges::fill(present, std::ssize(talks));
    for (const TalkId talk : talks) {
      for (const PersonId person : instance.presenters_of(talk)) {
        for (const BlockId block : instance.persons()[person].unavailable) {
          if (std::exchange(last_missing[index_of(block)], index_of(talk)) != index_of(talk))
            --present[index_of(block)];
        }
      }
    }
    const std::int64_t min_talks =
        std::ssize(talks) -
        (std::ssize(problem.sessions_of_domain[track]) - 1) * instance.max_slots();
    for (int block = 0; block < problem.blocks; ++block) {
      if (present[block] >= min_talks && problem.slots[block] >= min_talks)
        has_enough_talks.flip(track, block);
    }
  }
  return has_enough_talks;
}

void mark_eligible_blocks(ReducedProblem& problem, const BitRows& has_enough_talks) {
  std::vector<std::vector<int>> named_units(problem.series_count + 1);
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    const int domain = problem.units[unit].domain;
    if (domain >= problem.track_count) named_units[domain].push_back(unit);
  }
  problem.eligible = BitRows(problem.series_count, problem.blocks);
  for (int series = 0; series < problem.series_count; ++series) {
    int named_talks = 0;
    for (const int unit : named_units[series]) named_talks += problem.units[unit].size;
    for (int block = 0; block < problem.blocks; ++block) {
      const auto has_block = [&](const BitRows& rows) {
        return [&rows, block](int row) { return rows.has(row, block); };
      };
      const auto is_open = [&](RoomId room) {
        return problem.instance.is_open(room, BlockId(block));
      };
      if (std::ranges::all_of(problem.tracks_of_series[series], has_block(has_enough_talks)) &&
          std::ranges::any_of(problem.pools[2 * series], has_block(problem.person_available)) &&
          std::ranges::any_of(problem.pools[2 * series + 1], has_block(problem.person_available)) &&
          std::ranges::any_of(problem.instance.rooms_for(SeriesId(series)), is_open) &&
          named_talks <= problem.slots[block] &&
          std::ranges::all_of(named_units[series], has_block(problem.unit_available))) {
        problem.eligible.flip(series, block);
      }
    }
  }
}

}  // namespace

ReducedProblem::ReducedProblem(const Instance& its_instance)
    : instance(its_instance),
      blocks(instance.blocks().size()),
      rooms(instance.rooms().size()),
      track_count(instance.tracks().size()),
      series_count(instance.series().size()),
      has_listed_sessions(series_count > track_count),
      best_paper_cap(instance.best_paper_cap().value_or(none)),
      tracks(track_count),
      unit_of_talk(instance.talks().size()),
      needs_slot(schema::seats::talks_needing_slots(instance)),
      has_slot_variables(std::find(needs_slot.begin(), needs_slot.end(), true) != needs_slot.end()),
      person_numbers(instance.persons().size(), none) {
  for (const BlockId block : instance.blocks().ids()) {
    slots.push_back(instance.slots(block));
    open_rooms.push_back(instance.open_rooms(block));
  }
  make_levels(*this);
  const std::vector<int> order = make_sessions(*this);
  make_domains(*this);
  number_persons_who_can_clash(*this);
  make_units(*this, order);
  list_units_of_persons(*this);
  mark_availability(*this);
  mark_eligible_blocks(*this, blocks_with_enough_talks(*this));
}

}  // namespace trackbench::solver::seats
