#pragma once

#include <cstdint>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "solver/search/random.hpp"
#include "solver/search/tables.hpp"
#include "solver/search/work_budget.hpp"

namespace trackbench::solver::seats::paper {

/// The representation of a schedule in section 5.1 of Riquelme et al. (2022): complete sessions in
/// a grid of rooms and blocks.
struct SessionGrid {
  struct Entry {
    TrackId track{};
    int chair = none;
    int organizer = none;
    std::vector<int> talks;  ///< A talk or `none` for each slot of the longest block.
  };

  std::vector<Entry> sessions;  ///< Ordered by track. A track's nominees are in its first session.
  std::vector<int> first_session;  ///< By track, followed by the number of sessions.
  std::vector<int> cells;          ///< The session or `none`, at index block × rooms + room.
};

/// The initial solution of section 5.2. If the budget runs out, the remaining talks fill the
/// sessions in order.
SessionGrid construct_grid(const Instance& instance, Random& random, WorkBudget budget);

Schedule to_schedule(const Instance& instance, const SessionGrid& grid);

/// The evaluation function of section 5.3, for one block at a time.
class BlockEvaluator {
 public:
  struct Score {
    Seats missing_seats = 0;
    /// As in the authors' program, a violation counts once for each slot of its block, except that
    /// two talks of one presenter in the same slot count once.
    std::int64_t violations = 0;
  };

  explicit BlockEvaluator(const Instance& instance);
  Score score(const SessionGrid& grid, BlockId block);

 private:
  /// A visit is one call of `score`. Each record notes the visit (or the slot within a visit) in
  /// which something last happened, so the records never need clearing.
  struct PersonRecord {
    std::uint64_t on_duty_in_visit = 0;
    int duty = none;
    std::uint64_t speaking_in_slot = 0;
    std::uint64_t absent_in_visit = 0;
  };

  /// Returns 1 the first time in a visit that an absent person is needed, and otherwise 0.
  int count_absence(int person, BlockId block);
  int count_session_violations(const SessionGrid::Entry& entry, int session, RoomId room,
                               BlockId block);

  const Instance& instance_;
  std::uint64_t visit_ = 0;
  std::uint64_t slot_visit_ = 0;
  std::vector<PersonRecord> persons_;
  Table<TrackId, std::uint64_t> track_seen_in_visit_;
};

}  // namespace trackbench::solver::seats::paper
