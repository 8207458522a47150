// Compares a new schedule with the previous one, and words each change for the user.
#include "solver/seats/least_change/previous_schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "schema/seats/block_layout.hpp"
#include "schema/wording.hpp"
#include "solver/seats/reduced/completion.hpp"

namespace trackbench::solver::seats {
namespace {

class ChangeList {
 public:
  explicit ChangeList(const Instance& instance) : instance_(instance), say_(instance) {}

  void compare(TalkId talk, PreviousSchedule::Place before, PreviousSchedule::Place after) {
    const std::string& id = instance_.talks()[talk].id;
    if (before.block != after.block) {
      ++changes_.moved_talks;
      changes_.list.push_back({"block", id, id_of(after.block), id_of(before.block),
                               id_of(after.block),
                               fmt::format("{} moves from {} to {}", say_(talk), say_(before.block),
                                           say_(after.block))});
    } else if (before.slot != after.slot) {
      add({"slot", id, id_of(after.block), std::to_string(before.slot + 1),
           std::to_string(after.slot + 1),
           fmt::format("{} moves from slot {} to slot {} of {}", say_(talk), before.slot + 1,
                       after.slot + 1, say_(after.block))});
    }
  }

  /// `after` is null if the session has left its block.
  void compare(const Session& before, const Session* after, const std::string& withdrawn_room) {
    if (after == nullptr) {
      add({"session", owner_id(before), id_of(before.block),
           withdrawn_room.empty() ? id_of(before.room) : withdrawn_room, "",
           withdrawn_room.empty() ? say_(before) + " is no longer held there"
                                  : fmt::format("the session of {} leaves {}", say_.owner(before),
                                                say_(before.block))});
      return;
    }
    if (withdrawn_room.empty()) {
      compare("room", before, std::optional(before.room), std::optional(after->room));
    } else {
      add({"room", owner_id(before), id_of(before.block), withdrawn_room, id_of(after->room),
           fmt::format("the session of {} in {} moves from the withdrawn room {} to {}",
                       say_.owner(before), say_(before.block), in_quotes(withdrawn_room),
                       say_(after->room))});
    }
    compare("chair", before, before.chair, after->chair);
    compare("organizer", before, before.organizer, after->organizer);
  }

  ScheduleChanges finish() {
    std::stable_partition(changes_.list.begin(), changes_.list.end(),
                          [](const auto& one) { return one.kind == "block"; });
    return std::move(changes_);
  }

 private:
  template <typename Id>
  void compare(const std::string& kind, const Session& session, std::optional<Id> before,
               std::optional<Id> after) {
    if (before == after || !before || !after) return;
    add({kind, owner_id(session), id_of(session.block), id_of(*before), id_of(*after),
         fmt::format("the {} of {} in {} changes from {} to {}", kind, say_.owner(session),
                     say_(session.block), say_(*before), say_(*after))});
  }

  void add(ScheduleChange change) {
    ++changes_.other_changes;
    changes_.list.push_back(std::move(change));
  }

  const std::string& id_of(BlockId id) const { return instance_.blocks()[id].id; }
  const std::string& id_of(RoomId id) const { return instance_.rooms()[id].id; }
  const std::string& id_of(PersonId id) const { return instance_.persons()[id].id; }
  const std::string& owner_id(const Session& session) const {
    return session.listed ? instance_.listed_sessions()[*session.listed].id
                          : instance_.tracks()[session.track].id;
  }

  const Instance& instance_;
  schema::Wording say_;
  ScheduleChanges changes_;
};

}  // namespace

PreviousSchedule::PreviousSchedule(const Instance& instance, const Schedule& schedule,
                                   const std::map<std::size_t, std::string>& withdrawn_rooms)
    : instance_(instance), places_(instance.talks().size()) {
  for (const auto& [position, room] : withdrawn_rooms)
    withdrawn_rooms_[&schedule.sessions.at(position)] = room;
  for (const Session& session : schedule.sessions) {
    sessions_.try_emplace({instance.series_id(session.track, session.listed), session.block},
                          &session);
    for (int slot = 0; slot < std::ssize(session.talks); ++slot) {
      const std::optional<TalkId>& talk = session.talks[slot];
      if (talk && !places_[*talk]) places_[*talk] = Place{session.block, slot, &session};
    }
  }
}

const Session* PreviousSchedule::counterpart_of(const Session& session) const {
  const auto found =
      sessions_.find({instance_.series_id(session.track, session.listed), session.block});
  return found == sessions_.end() ? nullptr : found->second;
}

void PreviousSchedule::keep_rooms(Schedule& schedule, const Stop& stop) const {
  WorkBudget budget = WorkBudget::for_first_schedule(stop);
  const auto by_block = schema::seats::sessions_by_block(instance_, schedule.sessions);
  for (const BlockId block : by_block.ids()) keep_rooms_in(block, by_block[block], budget);
}

void PreviousSchedule::keep_rooms_in(BlockId block, const std::vector<Session*>& sessions,
                                     WorkBudget& budget) const {
  std::map<int, RoomId> previous;
  std::set<RoomId> kept;
  for (Session* session : sessions) {
    const Session* const before = counterpart_of(*session);
    if (before == nullptr || !may_keep_room(*before) ||
        !series_of(instance_, *session).may_use(before->room))
      continue;
    previous.emplace(index_of(instance_.series_id(session->track, session->listed)), before->room);
    kept.insert(session->room = before->room);
  }
  if (kept.size() < sessions.size())
    give_best_rooms(instance_, RoomAssignment(instance_, block, &previous), sessions, budget);
}

ScheduleChanges PreviousSchedule::changes_to(const Schedule& schedule) const {
  const PreviousSchedule next(instance_, schedule);
  ChangeList changes(instance_);
  for (const TalkId talk : instance_.talks().ids()) {
    const std::optional<Place>& before = places_[talk];
    const std::optional<Place>& after = next.places_[talk];
    if (before && after) changes.compare(talk, *before, *after);
  }
  for (const auto& [key, session] : sessions_) {
    const auto gone = withdrawn_rooms_.find(session);
    changes.compare(*session, next.counterpart_of(*session),
                    gone == withdrawn_rooms_.end() ? "" : gone->second);
  }
  return changes.finish();
}

}  // namespace trackbench::solver::seats
