// The hard rules of `seats` on the number, blocks, rooms and staff of sessions.
#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "validator/rules/seats/rules.hpp"

namespace trackbench::validator::seats {
namespace {

/// Checks that every session has a chair, or an organizer, from the pool for that duty.
template <typename Pool>
void check_duty(const Check& check, Rule rule, std::string_view duty,
                std::optional<PersonId> Session::*holder, Pool Series::*eligible) {
  for (int position = 0; position < std::ssize(check.sessions); ++position) {
    const Session& session = check.sessions[position];
    const std::optional<PersonId> person = session.*holder;
    const std::span<const PersonId> pool = series_of(check.instance, session).*eligible;
    if (person && std::ranges::binary_search(pool, *person)) continue;
    const std::string fault = person ? fmt::format("has {} as {}", check.say(*person), duty)
                                     : fmt::format("has no {}", duty);
    const std::string message = fmt::format("{} {}; {} pool holds {}", check.say(session), fault,
                                            session.listed ? "its" : "the track's",
                                            pool.empty() ? "nobody" : check.say.list(pool));
    check.add(rule, position, message).person = person;
  }
}

void session_count(const Check& check) {
  const Instance& instance = check.instance;
  auto by_series = check.sessions_by(
      [&](const Session& session) { return instance.series_id(session.track, session.listed); });
  for (const SeriesId id : instance.series().ids()) {
    const Series& series = instance.series()[id];
    const std::vector<int>& sessions = by_series[id];
    if (std::ssize(sessions) == series.sessions) continue;
    const TrackId track = series.tracks[0];
    const char* const kind = instance.series_of(track).size() > 1 ? "plain session" : "session";
    check.violations.push_back(
        {.rule = Rule::SessionCount,
         .message = series.listed
                        ? fmt::format("{} appears {} but must appear once", check.say(series),
                                      counted(std::ssize(sessions), "time"))
                        : fmt::format("{} has {} but needs exactly {}", check.say(track),
                                      counted(std::ssize(sessions), kind), series.sessions),
         .track = track,
         .sessions = sessions,
         .listed = series.listed});
  }
}

void track_parallel(const Check& check) {
  std::map<std::pair<TrackId, BlockId>, std::vector<int>> by_track_and_block;
  for (int position = 0; position < std::ssize(check.sessions); ++position) {
    const Session& session = check.sessions[position];
    for (const TrackId track : series_of(check.instance, session).tracks)
      by_track_and_block[{track, session.block}].push_back(position);
  }
  const auto its_room = [&](const Session& session) { return check.say(session.room); };
  for (const auto& [key, sessions] : by_track_and_block) {
    if (sessions.size() == 1) continue;
    check.violations.push_back(
        {.rule = Rule::TrackParallel,
         .message =
             fmt::format("{} has {} sessions in {}: in {}", check.say(key.first), sessions.size(),
                         check.say(key.second), check.list(sessions, its_room)),
         .track = key.first,
         .block = key.second,
         .sessions = sessions});
  }
}

void chair_eligible(const Check& check) {
  check_duty(check, Rule::ChairEligible, "chair", &Session::chair, &Series::chairs);
}

void organizer_eligible(const Check& check) {
  check_duty(check, Rule::OrganizerEligible, "organizer", &Session::organizer, &Series::organizers);
}

void room_eligible(const Check& check) {
  for (int position = 0; position < std::ssize(check.sessions); ++position) {
    const Session& session = check.sessions[position];
    const Series& series = series_of(check.instance, session);
    if (series.may_use(session.room)) continue;
    check.add(Rule::RoomEligible, position,
              fmt::format("{} is in {}, but may only use {}", check.say(series),
                          check.say.place(session), check.say.list(series.rooms)));
  }
}

void room_closed(const Check& check) {
  for (int position = 0; position < std::ssize(check.sessions); ++position) {
    const Session& session = check.sessions[position];
    if (check.instance.is_open(session.room, session.block)) continue;
    check.add(Rule::RoomClosed, position,
              fmt::format("{} is in {}, but that room is closed then", check.say.owner(session),
                          check.say.place(session)));
  }
}

}  // namespace

void check_session_rules(const Check& check) {
  for (const auto rule : {session_size, session_count, room_clash, track_parallel, chair_eligible,
                          organizer_eligible, room_eligible, room_closed})
    rule(check);
}

}  // namespace trackbench::validator::seats
