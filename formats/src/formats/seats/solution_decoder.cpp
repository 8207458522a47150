// Turns a solution of an exported `seats` model, the paper's or the compact one, into a schedule.
// If the values break a hard rule, so does the schedule where possible, and the validator then
// reports it.
#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/id_lookup.hpp"
#include "formats/schedule_formats.hpp"
#include "formats/seats/formats.hpp"
#include "formats/seats/staff.hpp"
#include "formats/solutions/solution.hpp"
#include "schema/numbering.hpp"
#include "schema/seats/block_layout.hpp"

namespace trackbench::formats::seats {
namespace {

/// The indices of these variables in `model_variables`. X to O belong to the paper's model, and the
/// rest to the compact model.
struct Decision {
  enum : std::uint8_t { X, Y, C, O, Held, Talk, Duty, Room, Slot, Short, Spare };
};

class SolutionDecoder {
 public:
  SolutionDecoder(const Solution& solution, const Instance& instance)
      : solution_(solution), instance_(instance), numbers_(instance) {}

  std::vector<Session> sessions() {
    if (solution_.values.empty()) return {};
    if (solution_.values.front().kind >= Decision::Held) return compact_sessions();
    if (const VariableValue& last = solution_.values.back(); last.kind >= Decision::Held) {
      solution_.fail(last, "the file mixes variables of the paper's model and of the compact one");
    }
    return paper_sessions();
  }

 private:
  /// The series in the order in which the models number them: the tracks, and then the listed
  /// sessions.
  std::vector<SeriesId> series_by_number() const {
    std::vector<SeriesId> all;
    for (const TrackId track : numbers_.tracks.ids()) all.push_back(instance_.series_id(track));
    for (const SessionId listed : instance_.listed_sessions().ids())
      all.push_back(instance_.series_id({}, listed));
    return all;
  }

  SeriesId series_at(const VariableValue& value, int place) const {
    const char* const word =
        instance_.listed_sessions().empty() ? "track" : "track or listed session";
    return series_by_number_[solution_.index(value, place, word, std::ssize(series_by_number_))];
  }

  Session session_of(SeriesId id, BlockId block = {}) const {
    const Series& series = instance_.series()[id];
    return {.track = series.tracks[0], .block = block, .listed = series.listed};
  }

  /// Decodes the paper's model. A session that is assigned to no cell is left out, and one that is
  /// assigned to two cells appears twice.
  std::vector<Session> paper_sessions() {
    std::vector<StaffedSession> numbered;
    for (const SeriesId series : series_by_number_)
      numbered.resize(numbered.size() + instance_.series()[series].sessions, {session_of(series)});
    const auto session_at = [&](const VariableValue& value, int place) -> StaffedSession& {
      return numbered[solution_.index(value, place, "session", std::ssize(numbered))];
    };
    for (const VariableValue& x : solution_.values_of(Decision::X)) {
      const TalkId talk = id(x, 0, numbers_.talks);
      Session& session = session_at(x, 1).session;
      if (x.is_set) place_talk(x, talk, session);
    }
    for (const int duty : {Decision::C, Decision::O}) {
      for (const VariableValue& value : solution_.values_of(duty)) {
        const PersonId person = id(value, 0, numbers_.persons);
        StaffedSession& session = session_at(value, 1);
        if (!value.is_set) continue;
        (duty == Decision::C ? session.chairs : session.organizers).push_back(person);
      }
    }
    std::vector<StaffedSession> placed;
    std::int64_t copied = 0;
    for (const VariableValue& y : solution_.values_of(Decision::Y)) {
      StaffedSession& one = session_at(y, 0);
      one.session.room = id(y, 1, numbers_.rooms);
      one.session.block = id(y, 2, numbers_.blocks);
      if (!y.is_set) continue;
      copied += std::ssize(one.session.talks) + std::ssize(one.chairs) + std::ssize(one.organizers);
      check_size(y, std::ssize(placed), copied);
      placed.push_back(one);
    }
    return with_one_chair_and_organizer(instance_, std::move(placed));
  }

  void place_talk(const VariableValue& x, TalkId talk, Session& session) {
    const int slot = x.indices[2];
    slots_ += std::max<std::int64_t>(0, slot + std::int64_t{1} - std::ssize(session.talks));
    check_size(x, 0, slots_);
    if (slot >= std::ssize(session.talks)) session.talks.resize(slot + 1);
    if (const auto other = session.talks[slot]) {
      solution_.fail(
          x, fmt::format("the slot already holds talk {}", numbers_.talks.number_of(*other)));
    }
    session.talks[slot] = talk;
  }

  /// Decodes the compact model. Talks and duties in a block where their track has no session are
  /// left out.
  std::vector<Session> compact_sessions() {
    std::vector<StaffedSession> staffed;
    for (const VariableValue& held : solution_.values_of(Decision::Held)) {
      const auto key = std::pair(series_at(held, 0), id(held, 1, numbers_.blocks));
      if (!held.is_set) continue;
      check_size(held, std::ssize(staffed), slots_ += instance_.slots(key.second));
      if (instance_.rooms().empty()) solution_.fail(held, "the instance has no room to hold it in");
      held_.emplace(key, HeldSession{staffed.size(), &held});
      staffed.push_back({session_of(key.first, key.second)});
    }
    for (const VariableValue& value : solution_.values_of(Decision::Talk)) {
      const TalkId talk = id(value, 0, numbers_.talks);
      for (const SeriesId series : instance_.series_of(instance_.talks()[talk].track)) {
        const auto* held = find_held(value, series, 1);
        if (held == nullptr) continue;
        staffed[held->position].session.talks.emplace_back(talk);
        break;
      }
    }
    schema::seats::KnownSlots known;
    for (const VariableValue& value : solution_.values_of(Decision::Slot)) {
      const TalkId talk = id(value, 0, numbers_.talks);
      const int slots = instance_.slots(id(value, 1, numbers_.blocks));
      if (value.is_set) known[talk] = static_cast<int>(solution_.index(value, 2, "slot", slots));
    }
    for (const VariableValue& duty : solution_.values_of(Decision::Duty)) {
      const PersonId person = id(duty, 0, numbers_.persons);
      if (const auto* held = find_held(duty, series_at(duty, 1), 2)) {
        staffed[held->position].chairs.push_back(person);
        staffed[held->position].organizers.push_back(person);
      }
    }
    std::vector<Session> sessions = with_one_chair_and_organizer(instance_, std::move(staffed));
    const bool has_rooms =
        instance_.has_room_lists() || !solution_.values_of(Decision::Room).empty();
    if (has_rooms) take_given_rooms(sessions);
    const std::vector<RoomId> largest_first = schema::seats::rooms_largest_first(instance_);
    const auto by_block = schema::seats::sessions_by_block(instance_, sessions);
    for (const BlockId block : by_block.ids()) {
      if (!has_rooms) schema::seats::give_rooms_by_size(instance_, by_block[block], largest_first);
      schema::seats::give_slots(instance_, by_block[block], instance_.slots(block), known);
    }
    return sessions;
  }

  struct HeldSession {
    std::size_t position;
    const VariableValue* value;
    bool has_room = false;
  };

  HeldSession* find_held(const VariableValue& value, SeriesId series, int place_of_block) {
    const auto found = held_.find({series, id(value, place_of_block, numbers_.blocks)});
    return value.is_set && found != held_.end() ? &found->second : nullptr;
  }

  void take_given_rooms(std::vector<Session>& sessions) {
    for (const VariableValue& value : solution_.values_of(Decision::Room)) {
      const RoomId room = id(value, 1, numbers_.rooms);
      HeldSession* held = find_held(value, series_at(value, 0), 2);
      if (held == nullptr) continue;
      if (held->has_room) solution_.fail(value, "the session already has a room");
      held->has_room = true;
      sessions[held->position].room = room;
    }
    for (const auto& [key, held] : held_) {
      if (!held.has_room)
        solution_.fail(*held.value, "no room[track,room,block] is set for this session");
    }
  }

  template <typename Id>
  Id id(const VariableValue& value, int place, const schema::Numbering<Id>& numbering) const {
    return numbering
        .ids()[solution_.index(value, place, id_kind(Id()).word, std::ssize(numbering.ids()))];
  }

  void check_size(const VariableValue& value, std::int64_t sessions, std::int64_t slots) const {
    if (sessions < limits::sessions && slots <= most_slots_for(instance_)) return;
    solution_.fail(value, fmt::format("past the limit of {} sessions or {} slots in all",
                                      limits::sessions, most_slots_for(instance_)));
  }

  const Solution& solution_;
  const Instance& instance_;
  schema::Numberings numbers_;
  std::vector<SeriesId> series_by_number_ = series_by_number();
  std::int64_t slots_ = 0;  ///< The total length of all sessions so far.
  std::map<std::pair<SeriesId, BlockId>, HeldSession> held_;
};

/// Whether the compact model's `short` and `spare` are both positive for the same number of seats
/// and the same block. A solution that is not optimal can have this, and its objective is then
/// higher than the schedule's.
bool objective_has_slack(const Solution& solution) {
  const auto spare = solution.values_of(Decision::Spare);
  for (const VariableValue& shortage : solution.values_of(Decision::Short)) {
    const auto same_level =
        std::ranges::lower_bound(spare, shortage.indices, {}, &VariableValue::indices);
    if (shortage.is_set && same_level != spare.end() && same_level->indices == shortage.indices &&
        same_level->is_set) {
      return true;
    }
  }
  return false;
}

/// The solver's objective, as a claim for the validator to check. Returns nothing if slack (see
/// `objective_has_slack`) or the solver's tolerances may make it differ from the schedule's
/// objective.
std::optional<Seats> claim_in(const Solution& solution, const Instance& instance) {
  if (!solution.objective || objective_has_slack(solution)) return std::nullopt;
  Seats largest_attendance = 0;
  for (const Series& series : instance.series())
    largest_attendance = std::max(largest_attendance, series.attendance);
  const double tolerance = solution.rounding * static_cast<double>(largest_attendance);
  if (tolerance > 0.25) return std::nullopt;
  const double whole = std::round(*solution.objective);
  if (whole < 0 || whole > static_cast<double>(limits::objective) ||
      std::abs(whole - *solution.objective) > tolerance + 0.01) {
    fail_at(solution.source, 0,
            fmt::format("the objective {} is not a number of seats", *solution.objective));
  }
  return static_cast<Seats>(whole);
}

}  // namespace

VariableKinds model_variables() {
  using enum VariableKind::Use;
  static constexpr auto kinds = std::to_array<VariableKind>({{"x", "talk,session,slot"},
                                                             {"y", "session,room,block"},
                                                             {"c", "person,session"},
                                                             {"o", "person,session"},
                                                             {"held", "track,block"},
                                                             {"talk", "talk,block"},
                                                             {"duty", "person,track,block"},
                                                             {"room", "track,room,block"},
                                                             {"slot", "talk,block,slot"},
                                                             {"short", "seats,block", Continuous},
                                                             {"spare", "seats,block", Continuous},
                                                             {"best", "", Ignored},
                                                             {"saved", "", Ignored},
                                                             {"w", "", Ignored},
                                                             {"sigma1", "", Ignored},
                                                             {"sigma", "", Ignored},
                                                             {"nil", "", Ignored}});
  return kinds;
}

Schedule decode_solution(const Solution& solution, const Instance& instance) {
  Schedule schedule{.claimed_status = solution.status};
  schedule.sessions = SolutionDecoder(solution, instance).sessions();
  schedule.claimed_objective = claim_in(solution, instance);
  return schedule;
}

}  // namespace trackbench::formats::seats
