#pragma once

#include <trackbench/solver.hpp>

#include <map>
#include <optional>
#include <utility>

#include "solver/search/work_budget.hpp"

namespace trackbench::solver::seats {

/// A schedule that people have already seen, however broken it is now. Of a talk that it has twice,
/// or a series that it has twice in a block, the first counts.
class PrintedProgramme {
 public:
  struct Place {
    BlockId block{};
    int slot = 0;
    const Session* session = nullptr;
  };
  using Sessions = std::map<std::pair<SeriesId, BlockId>, const Session*>;

  /// It refers to the first two. The rooms are as in SolveOptions.
  PrintedProgramme(const Instance& instance, const Schedule& schedule,
                   const std::map<std::size_t, std::string>& withdrawn_rooms = {});

  /// Whether one of its sessions had a room that is still there, and open in its block.
  bool may_keep_room(const Session& session) const {
    return !withdrawn_rooms_.contains(&session) && instance_.is_open(session.room, session.block);
  }

  const std::optional<Place>& place_of(TalkId talk) const { return places_[talk]; }
  const Sessions& sessions() const { return sessions_; }
  /// The printed one of the same series in the same block, if any.
  const Session* counterpart_of(const Session& session) const;

  /// Gives the sessions rooms: as many as can be keep theirs, and then the fewest seats are
  /// missing.
  /// Throws Stopped.
  void keep_rooms(Schedule& schedule, const Stop& stop) const;
  /// How another schedule differs from it.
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
