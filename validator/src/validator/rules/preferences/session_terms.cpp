// The terms of `preferences` that depend on the rooms and blocks of sessions.
#include <set>

#include <fmt/format.h>

#include "validator/rules/preferences/terms.hpp"

namespace trackbench::validator::preferences {
namespace {

/// Adds `penalty(session)` for each session. `describe` gives the message of the cause.
template <typename PenaltyOf, typename Describe>
void add_each_session(Tally& tally, const PenaltyOf& penalty, const Describe& describe) {
  for (int position = 0; position < std::ssize(tally.check.sessions); ++position) {
    const Session& session = tally.check.sessions[position];
    tally.add(penalty(session), [&] {
      return Cause{.message = describe(session), .sessions = {position}, .block = session.block};
    });
  }
}

/// Calls `visit(track, sessions, places)` for each track that has a session. `places` is the set of
/// its rooms or of its blocks, as `place` selects.
template <typename Place, typename Visit>
void for_each_track(const Check& check, Place Session::*place, const Visit& visit) {
  for (const auto& [track, sessions] : check.sessions_by(&Session::track)) {
    std::set<Place> places;
    for (const int position : sessions) places.insert(check.sessions[position].*place);
    visit(track, sessions, places);
  }
}

}  // namespace

void track_block(Tally& tally) {
  const auto& say = tally.check.say;
  add_each_session(
      tally,
      [&](const Session& session) {
        return penalty_of(tally.preferences.tracks[session.track].blocks, session.block);
      },
      [&](const Session& session) {
        return say(session.track) + " asked to avoid " + say(session.block);
      });
}

void track_room(Tally& tally) {
  const auto& say = tally.check.say;
  add_each_session(
      tally,
      [&](const Session& session) {
        return penalty_of(tally.preferences.tracks[session.track].rooms, session.room);
      },
      [&](const Session& session) {
        return fmt::format("{} asked to avoid {}, but is there in {}", say(session.track),
                           say(session.room), say(session.block));
      });
}

void block_room(Tally& tally) {
  const auto& say = tally.check.say;
  add_each_session(
      tally,
      [&](const Session& session) {
        return penalty_of(tally.preferences.blocks[session.block].rooms, session.room);
      },
      [&](const Session& session) {
        return fmt::format("{} should stay free in {}, but {} uses it", say(session.room),
                           say(session.block), say(session.track));
      });
}

void similar_tracks(Tally& tally) {
  const auto& say = tally.check.say;
  const auto held = tally.check.sessions_by(
      [](const Session& session) { return std::pair(session.block, session.track); });
  for (const auto& own : held) {
    const BlockId block = own.first.first;
    const TrackId track = own.first.second;
    for (const Penalty<TrackId>& similar : tally.preferences.tracks[track].similar) {
      const auto other = held.find({block, similar.id});
      if (other == held.end()) continue;
      const Objective pairs =
          std::min<Objective>(std::ssize(own.second) * std::ssize(other->second), INT32_MAX);
      tally.add(pairs * similar.penalty, [&] {
        Cause cause{.message = fmt::format(
                        "{} and {} are similar, and both in {}; they should not run in parallel",
                        say(track), say(similar.id), say(block)),
                    .sessions = own.second,
                    .block = block};
        cause.sessions.insert(cause.sessions.end(), other->second.begin(), other->second.end());
        return cause;
      });
    }
  }
}

void rooms_per_track(Tally& tally) {
  const auto& say = tally.check.say;
  for_each_track(
      tally.check, &Session::room,
      [&](TrackId track, const std::vector<int>& sessions, const std::set<RoomId>& rooms) {
        tally.add(std::ssize(rooms) - 1, [&] {
          return Cause{
              .message = say(track) + " should stay in one room, but uses " + say.list(rooms),
              .sessions = sessions};
        });
      });
}

void parallel_track(Tally& tally) {
  const auto& say = tally.check.say;
  for (const auto& held : tally.check.sessions_by(
           [](const Session& session) { return std::pair(session.track, session.block); })) {
    tally.add(std::ssize(held.second) - 1, [&] {
      const auto [track, block] = held.first;
      return Cause{.message = fmt::format(
                       "{} should not run in parallel with itself, but has {} sessions in {}",
                       say(track), held.second.size(), say(block)),
                   .sessions = held.second,
                   .block = block};
    });
  }
}

void consecutive_track(Tally& tally) {
  const auto& say = tally.check.say;
  for_each_track(
      tally.check, &Session::block,
      [&](TrackId track, const std::vector<int>& sessions, const std::set<BlockId>& blocks) {
        const int span = index_of(*blocks.rbegin()) - index_of(*blocks.begin()) + 1;
        tally.add(span > std::ssize(blocks) ? 1 : 0, [&] {
          return Cause{
              .message = say(track) + " should run without a break, but is in " + say.list(blocks),
              .sessions = sessions};
        });
      });
}

}  // namespace trackbench::validator::preferences
