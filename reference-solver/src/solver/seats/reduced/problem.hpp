#pragma once

#include <algorithm>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "schema/seats/block_layout.hpp"
#include "solver/search/tables.hpp"

namespace trackbench::solver::seats {

/// A `seats` instance in the compact form that the annealer, the bounds and the SAT encoding work
/// on. A solution in this form chooses a block and staff for each session, and a session for each
/// talk. Rooms are left out, because the best rooms follow from the blocks. Slots are left out too,
/// except for the talks that `needs_slot` marks. Tracks, series, blocks and talks keep the
/// instance's numbers, and series t is the series of the plain (not listed) sessions of track t.
///
/// - A *unit* is a set of talks that move between sessions together: all best-paper nominees of a
///   track, or a single other talk.
/// - A *domain* is the set of series that may hold a unit.
/// - A *role* is a session's chair (number 2 × session) or organizer (2 × session + 1).
/// - A *person* here is only someone who could be needed in two places at once: a member of a pool
///   of chairs or organizers, or a presenter with more talks than the shortest block has slots. If
///   `has_slot_variables`, two talks are enough. These persons get numbers of their own.
/// - A *level* is an index into `level_seats`, the distinct attendances and capacities.
struct ReducedProblem {
  struct SeriesShape {
    int first_session = 0;
    int sessions = 0;
    int level = 0;  ///< The level of the series' attendance.
  };
  struct TrackShape {
    int first_unit = 0;
    int units = 0;
    bool is_mixed = false;  ///< Whether the track has listed sessions.
  };
  struct Unit {
    int track = 0;
    int size = 1;
    bool has_nominees = false;
    /// The number of the unit's domain. It is the unit's track if any session of the track may hold
    /// the unit, the series of a listed session that names the unit, or `empty_domain()`.
    int domain = 0;
  };
  struct Presenter {
    int person;
    int talks;  ///< How many of the unit's talks the person presents.
  };

  explicit ReducedProblem(const Instance& its_instance);

  int session_count() const { return static_cast<int>(series_of_session.size()); }
  int unit_count() const { return static_cast<int>(units.size()); }
  int person_count() const { return static_cast<int>(person_ids.size()); }
  int level_count() const { return static_cast<int>(level_seats.size()); }
  int pool_number(int role) const { return 2 * series_of_session[role / 2] + role % 2; }
  std::span<const int> pool_of_role(int role) const { return pools[pool_number(role)]; }
  /// The domain of nominees that two different listed sessions name, so that none can hold them.
  int empty_domain() const { return series_count; }
  std::span<const int> sessions_for(int unit) const {
    return sessions_of_domain[units[unit].domain];
  }
  /// The number of open rooms in the block whose capacity has at least this level.
  int rooms_reaching(int block, int level) const {
    return rooms_reaching_level[static_cast<std::size_t>(block) * level_count() + level];
  }
  /// The sum of `rooms_reaching` over all blocks.
  std::int64_t cells_reaching(int level) const {
    std::int64_t cells = 0;
    for (int block = 0; block < blocks; ++block) cells += rooms_reaching(block, level);
    return cells;
  }
  /// The nominees of two tracks may share a joint session, which then counts once towards the
  /// best-paper cap. A bound therefore counts only the tracks for which this is true.
  bool is_first_track_of_its_sessions(int track) const {
    return std::ranges::all_of(series_of_domain[track],
                               [&](int one) { return tracks_of_series[one][0] == track; });
  }
  const Series& series_row(int number) const { return instance.series()[SeriesId(number)]; }

  Instance instance;
  int blocks;
  int rooms;
  int track_count;
  int series_count;
  bool has_listed_sessions;
  int best_paper_cap;           ///< `none` if there is no cap, or no schedule could exceed it.
  std::vector<int> slots;       ///< By block.
  std::vector<int> open_rooms;  ///< By block.
  std::vector<SeriesShape> series;
  Lists<int> tracks_of_series;

  std::vector<TrackShape> tracks;
  /// Sessions are numbered by falling attendance. If the sessions cannot all get a cell, the
  /// surplus is left out, and the instance is infeasible.
  std::vector<int> series_of_session;
  std::vector<Unit> units;
  Lists<TalkId> talks_of_unit;
  Lists<Presenter> presenters_of_unit;  ///< Only presenters who have a person number.
  Lists<int> series_of_domain;          ///< Only series that have at least one session.
  Lists<int> sessions_of_domain;
  Table<TalkId, int> unit_of_talk;
  /// The talks whose slots must be searched for, because co-presenters tie them to other talks.
  Table<TalkId, bool> needs_slot;
  bool has_slot_variables;  ///< Whether any talk needs a slot.

  std::vector<PersonId> person_ids;
  Table<PersonId, int> person_numbers;  ///< `none` for a person who cannot clash.
  Lists<int> units_of_person;
  Lists<int> pools;  ///< The chairs (2 × series) and organizers (2 × series + 1).

  /// For each person and each unit, the blocks in which they are available.
  BitRows person_available{0, 0};
  BitRows unit_available{0, 0};
  /// For each series, its *eligible* blocks: those with an available chair and organizer, an open
  /// room that the series may use, and enough slots and presenters for the talks it must hold.
  BitRows eligible{0, 0};

  /// The distinct attendances and capacities in rising order, starting with 0. For example,
  /// attendances {30, 50} and capacities {40, 50} give {0, 30, 40, 50}.
  std::vector<Seats> level_seats;
  std::vector<int> rooms_reaching_level;  ///< The table behind `rooms_reaching`.
};

/// A solution in reduced form. `none` marks a unit without a session or a role without a person.
struct BlockAssignment {
  explicit BlockAssignment(const ReducedProblem& problem);

  std::vector<int> block_of_session;
  std::vector<int> session_of_unit;
  std::vector<int> person_of_role;
  std::vector<int> slot_of_talk;  ///< Empty unless the problem has slot variables.
  /// For each block, the series in each room. Empty unless the search has assigned rooms itself.
  std::vector<std::vector<int>> series_in_rooms;
};

/// The sessions, still without rooms and with their talks in any order. Unassigned units go
/// wherever there is space, and an unassigned role goes to the first person of its pool.
std::vector<Session> sessions_of(const ReducedProblem& problem, const BlockAssignment& assignment);
schema::seats::KnownSlots known_slots(const BlockAssignment& assignment);
/// A full schedule: the sessions of `sessions_of` with optimal rooms and with slots.
Schedule to_schedule(const ReducedProblem& problem, const BlockAssignment& assignment);

/// The reverse of `to_schedule`. Whatever does not fit the reduced form is dropped, so a session
/// may be left without a block.
BlockAssignment to_block_assignment(const ReducedProblem& problem, const Schedule& schedule);

}  // namespace trackbench::solver::seats
