// The terms of `preferences` that depend on the blocks, rooms and order of talks.
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "schema/preferences/data.hpp"
#include "validator/rules/preferences/terms.hpp"

namespace trackbench::validator::preferences {
namespace {

/// Adds `penalty` for each slot of each talk. For the message, `request` says what the talk asked
/// for, and `place` where it is.
template <typename PenaltyOf, typename Request, typename Place>
void add_each_talk(Tally& tally, const PenaltyOf& penalty, const Request& request,
                   const Place& place) {
  const Check& check = tally.check;
  for (int position = 0; position < std::ssize(check.sessions); ++position) {
    const Session& session = check.sessions[position];
    for (const PlacedTalk& placed : talks_in(check, position)) {
      const TalkPreferences& talk = tally.preferences.talks[placed.talk];
      tally.add(placed.slots * penalty(talk, session), [&] {
        return Cause{.message = fmt::format("{} {}, but fills {} {}", check.say(placed.talk),
                                            request(session), counted(placed.slots, "slot"),
                                            place(talk, session)),
                     .sessions = {position},
                     .talks = {placed.talk},
                     .block = session.block};
      });
    }
  }
}

void add_talks_out_of_order(Tally& tally) {
  const Check& check = tally.check;
  Table<TrackId, int> numbered(check.instance.tracks().size());
  for (const auto& cell : check.sessions_by(
           [](const Session& session) { return std::pair(session.block, session.room); })) {
    for (const int position : cell.second) {
      const Session& session = check.sessions[position];
      for (const PlacedTalk& placed : talks_in(check, position)) {
        const int number = ++numbered[session.track];
        const int order = tally.preferences.talks[placed.talk].order;
        tally.add(order != 0 && order != number ? 1 : 0, [&] {
          return Cause{.message = fmt::format("{} asked to be number {} of {}, but is number {}",
                                              check.say(placed.talk), order,
                                              check.say(session.track), number),
                       .sessions = {position},
                       .talks = {placed.talk},
                       .block = session.block};
        });
      }
    }
  }
}

void add_ordered_talks_in_parallel(Tally& tally) {
  const Check& check = tally.check;
  std::map<std::tuple<TrackId, BlockId, int>, std::vector<int>> ordered;
  for (int position = 0; position < std::ssize(check.sessions); ++position) {
    const Session& session = check.sessions[position];
    for (int slot = 0; slot < std::ssize(session.talks); ++slot) {
      const auto talk = session.talks[slot];
      if (talk && tally.preferences.talks[*talk].order != 0)
        ordered[{session.track, session.block, slot}].push_back(position);
    }
  }
  for (const auto& at_once : ordered) {
    const std::vector<int>& sessions = at_once.second;
    tally.add(std::ssize(sessions) * (std::ssize(sessions) - 1) / 2, [&] {
      const auto [track, block, slot] = at_once.first;
      Cause cause{.sessions = sessions, .block = block};
      for (const int position : sessions)
        cause.talks.push_back(*check.sessions[position].talks[slot]);
      cause.message =
          fmt::format("{} of {} asked for an order, but share slot {} of {}",
                      check.say.list(cause.talks), check.say(track), slot, check.say(block));
      return cause;
    });
  }
}

}  // namespace

std::vector<PlacedTalk> talks_in(const Check& check, int session) {
  std::vector<PlacedTalk> talks;
  std::map<TalkId, std::size_t> places;
  for (const auto talk : check.sessions[session].talks) {
    if (!talk) continue;
    const auto [place, is_new] = places.try_emplace(*talk, talks.size());
    if (is_new) talks.push_back({*talk, 0});
    ++talks[place->second].slots;
  }
  return talks;
}

void time_zone(Tally& tally) {
  using namespace schema::preferences;
  add_each_talk(
      tally,
      [&](const TalkPreferences& talk, const Session& session) {
        return zone_penalty(tally.preferences, talk.zone, session.block);
      },
      [](const Session&) { return "needs suitable hours"; },
      [&](const TalkPreferences& talk, const Session& session) {
        const TimeSpan time = time_in_zone(tally.preferences, talk.zone, session.block);
        return fmt::format("in {}, which is {} to {} in its zone {}",
                           tally.check.say(session.block), time_text(time.start),
                           time_text(time.end), zone_text(talk.zone));
      });
}

void talk_order(Tally& tally) {
  add_talks_out_of_order(tally);
  add_ordered_talks_in_parallel(tally);
}

void talk_block(Tally& tally) {
  add_each_talk(
      tally,
      [](const TalkPreferences& talk, const Session& session) {
        return penalty_of(talk.blocks, session.block);
      },
      [&](const Session& session) { return "asked to avoid " + tally.check.say(session.block); },
      [](const TalkPreferences&, const Session&) { return "there"; });
}

void talk_room(Tally& tally) {
  add_each_talk(
      tally,
      [](const TalkPreferences& talk, const Session& session) {
        return penalty_of(talk.rooms, session.room);
      },
      [&](const Session& session) { return "asked to avoid " + tally.check.say(session.room); },
      [&](const TalkPreferences&, const Session& session) {
        return "there in " + tally.check.say(session.block);
      });
}

}  // namespace trackbench::validator::preferences
