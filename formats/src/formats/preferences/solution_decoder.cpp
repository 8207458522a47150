// Turns a solution of the exported `preferences` model into a schedule. If the values break a hard
// rule, so does the schedule where possible, and the validator then reports it. The schedule
// does not claim the solver's objective value: most cost variables are bounded only from below, and
// a solver may leave them too high even in a solution that it calls optimal.
#include "formats/preferences/formats.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "formats/schedule_formats.hpp"

namespace trackbench::formats::preferences {
namespace {

/// The indices of the variables `session`, `talk` and `start` in `model_variables`.
struct Placement {
  enum : std::uint8_t { Session, Talk, Start };
};

class SessionBuilder {
 public:
  SessionBuilder(const Solution& solution, const Instance& instance)
      : solution_(solution), instance_(instance) {}

  std::vector<Session> sessions() {
    for (const VariableValue& value : solution_.values_of(Placement::Session)) {
      const auto track = TrackId(solution_.index(value, 0, "track", instance_.tracks().size()));
      const auto [block, room] = cell_of(value);
      if (value.is_set) session_in(value, block, room, track);
    }
    // Place the talks that have a `start` variable first. Any other talk is appended to its
    // session.
    for (const int kind : {Placement::Start, Placement::Talk}) {
      for (const VariableValue& value : solution_.values_of(kind)) place_talk(value);
    }
    std::vector<Session> sessions;
    sessions.reserve(sessions_.size());
    for (auto& entry : sessions_) sessions.push_back(std::move(entry.second));
    return sessions;
  }

 private:
  std::pair<BlockId, RoomId> cell_of(const VariableValue& value) const {
    const auto room = RoomId(solution_.index(value, 1, "room", instance_.rooms().size()));
    return {BlockId(solution_.index(value, 2, "block", instance_.blocks().size())), room};
  }

  Session& session_in(const VariableValue& value, BlockId block, RoomId room, TrackId track) {
    if (std::ssize(sessions_) == limits::sessions)
      solution_.fail(value, fmt::format("past the limit of {} sessions", limits::sessions));
    return sessions_.try_emplace({block, room, track}, Session{track, room, block}).first->second;
  }

  void place_talk(const VariableValue& value) {
    const auto talk = TalkId(solution_.index(value, 0, "talk", instance_.talks().size()));
    const auto [block, room] = cell_of(value);
    const bool has_start = value.kind == Placement::Start;
    if (has_start) solution_.index(value, 3, "slot", instance_.max_slots());
    if (!value.is_set || (!placed_.emplace(talk, block, room).second && !has_start)) return;
    auto& slots = session_in(value, block, room, instance_.talks()[talk].track).talks;
    const std::int64_t first = has_start ? value.indices[3] : std::ssize(slots);
    const std::int64_t end = first + instance_.preferences().talks[talk].slots;
    slots_ += std::max<std::int64_t>(0, end - std::ssize(slots));
    if (slots_ > most_slots_for(instance_)) {
      solution_.fail(value,
                     fmt::format("past the limit of {} slots in all", most_slots_for(instance_)));
    }
    slots.resize(std::max<std::int64_t>(end, std::ssize(slots)));
    for (std::int64_t slot = first; slot < end; ++slot) {
      if (slots[slot])
        solution_.fail(value, fmt::format("slot {} of that session is filled twice", slot));
      slots[slot] = talk;
    }
  }

  const Solution& solution_;
  const Instance& instance_;
  std::map<std::tuple<BlockId, RoomId, TrackId>, Session> sessions_;
  std::set<std::tuple<TalkId, BlockId, RoomId>> placed_;
  std::int64_t slots_ = 0;  ///< The total length of all sessions so far.
};

}  // namespace

VariableKinds model_variables() {
  static const std::vector<VariableKind> kinds = [] {
    std::vector<VariableKind> list = {{"session", "track,room,block"},
                                      {"talk", "talk,room,block"},
                                      {"start", "talk,room,block,slot"}};
    for (const char* name :
         {"parallel", "home", "away", "opens", "broken", "together", "given", "meet", "fills",
          "overlap", "begins", "reached", "misplaced", "ordered", "nil"})
      list.push_back({name, "", VariableKind::Use::Ignored});
    return list;
  }();
  return kinds;
}

Schedule decode_solution(const Solution& solution, const Instance& instance) {
  Schedule schedule{.claimed_status = solution.status};
  schedule.sessions = SessionBuilder(solution, instance).sessions();
  return schedule;
}

}  // namespace trackbench::formats::preferences
