#pragma once

#include <trackbench/solver.hpp>

#include <map>
#include <optional>
#include <utility>

#include "solver/search/work_budget.hpp"

namespace trackbench::solver::seats {

/// The schedule from which changes are counted. It need not be valid. If it has a talk twice, or a
/// series twice in one block, the first occurrence counts.
class PreviousSchedule {
 public:
  struct Place {
    BlockId block{};
    int slot = 0;
    const Session* session = nullptr;
  };
  using Sessions = std::map<std::pair<SeriesId, BlockId>, const Session*>;

  /// The instance and the schedule must outlive this object. `withdrawn_rooms` is as in
  /// SolveOptions.
  PreviousSchedule(const Instance& instance, const Schedule& schedule,
                   const std::map<std::size_t, std::string>& withdrawn_rooms = {});

  /// Whether the room of this previous session still exists, and is open in the session's block.
  bool may_keep_room(const Session& session) const {
    return !withdrawn_rooms_.contains(&session) && instance_.is_open(session.room, session.block);
  }

  const std::optional<Place>& place_of(TalkId talk) const { return places_[talk]; }
  const Sessions& sessions() const { return sessions_; }
  /// The previous session of the same series in the same block, or null.
  const Session* counterpart_of(const Session& session) const;

  /// Assigns rooms so that as many sessions as possible keep their previous room, and among those
  /// assignments the fewest seats are missing. Throws Stopped.
  void keep_rooms(Schedule& schedule, const Stop& stop) const;
  /// Lists the changes from this schedule to the given one.
  ScheduleChanges changes_to(const Schedule& schedule) const;

 private:
  void keep_rooms_in(BlockId block, const std::vector<Session*>& sessions,
                     WorkBudget& budget) const;

  const Instance& instance_;
  Table<TalkId, std::optional<Place>> places_;
  Sessions sessions_;
  std::map<const Session*, std::string> withdrawn_rooms_;
};

}  // namespace trackbench::solver::seats
