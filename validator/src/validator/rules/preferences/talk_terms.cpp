// The terms on where talks sit.
#include <map>
#include <numeric>
#include <tuple>

#include <fmt/format.h>

#include "schema/preferences/data.hpp"
#include "validator/rules/preferences/terms.hpp"

namespace trackbench::validator::preferences {
namespace {

/// `penalty` is for one slot. `wish` words what the talk asked for, and `place` where it is.
template <typename PenaltyOf, typename Wish, typename Place>
void add_each_talk(Tally& tally, const PenaltyOf& penalty, const Wish& wish, const Place& place) {
  const Check& check = tally.check;
  for (int position = 0; position < std::ssize(check.sessions); ++position) {
    const Session& session = check.sessions[position];
    for (const PlacedTalk& placed : talks_in(check, position)) {
      const TalkPreferences& talk = tally.wishes.talks[placed.talk];
      tally.add(placed.slots * penalty(talk, session), [&] {
        return Cause{
            .message = fmt::format("{} {}, but fills {} {}", check.say(placed.talk), wish(session),
                                   counted(placed.slots, "slot"), place(talk, session)),
            .sessions = {position},
            .talks = {placed.talk},
            .block = session.block};
      });
    }
  }
}

TimeSpan time_in_zone(const Preferences& wishes, int zone, BlockId block) {
  constexpr int day = schema::preferences::minutes_per_day;
  const int shift = zone - wishes.local_zone + 2 * day;
  const TimeSpan local = wishes.blocks[block].time;
  return {(local.start + shift) % day, (local.end + shift) % day};
}

/// Whether the window holds all of the span. Either may go on past midnight.
bool holds_whole(TimeSpan window, TimeSpan span) {
  constexpr int day = schema::preferences::minutes_per_day;
  if (window.start == 0 && window.end == 0) return true;
  const auto minutes_from = [](int start, int end) { return (end - start + day) % day; };
  return minutes_from(window.start, span.start) + minutes_from(span.start, span.end) <=
         minutes_from(window.start, window.end);
}

void add_wrong_numbers(Tally& tally) {
  const Check& check = tally.check;
  Table<TrackId, int> numbered(check.instance.tracks().size());
  for (const auto& cell : check.sessions_by(
           [](const Session& session) { return std::pair(session.block, session.room); })) {
    for (const int position : cell.second) {
      const Session& session = check.sessions[position];
      for (const PlacedTalk& placed : talks_in(check, position)) {
        const int number = ++numbered[session.track];
        const int order = tally.wishes.talks[placed.talk].order;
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
      if (talk && tally.wishes.talks[*talk].order != 0)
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
  const auto& slots = check.sessions[session].talks;
  std::vector<PlacedTalk> talks;
  std::map<TalkId, std::size_t> places;
  for (int slot = 0; slot < std::ssize(slots); ++slot) {
    if (!slots[slot]) continue;
    const auto [place, is_new] = places.try_emplace(*slots[slot], talks.size());
    if (is_new) talks.push_back({*slots[slot], session, slot, 0});
    ++talks[place->second].slots;
  }
  return talks;
}

Objective zone_penalty(const Preferences& wishes, int zone, BlockId block) {
  const auto [start, end] = time_in_zone(wishes, zone, block);
  const TimeSpan wide = wishes.less_suitable;
  if (wide.reaches_midnight() ? !holds_whole(wide, {start, end})
                              : start < wide.start || end < wide.start || end > wide.end)
    return wishes.unsuitable_penalty;
  if (wide.reaches_midnight() || wishes.suitable.reaches_midnight())
    return holds_whole(wishes.suitable, {start, end}) ? 0 : wishes.less_suitable_penalty;
  return start < wishes.suitable.start || end > wishes.suitable.end ? wishes.less_suitable_penalty
                                                                    : 0;
}

void time_zone(Tally& tally) {
  using namespace schema::preferences;
  add_each_talk(
      tally,
      [&](const TalkPreferences& talk, const Session& session) {
        return zone_penalty(tally.wishes, talk.zone, session.block);
      },
      [](const Session&) { return "needs suitable hours"; },
      [&](const TalkPreferences& talk, const Session& session) {
        const TimeSpan time = time_in_zone(tally.wishes, talk.zone, session.block);
        return fmt::format("in {}, which is {} to {} in its zone {}",
                           tally.check.say(session.block), time_text(time.start),
                           time_text(time.end), zone_text(talk.zone));
      });
}

void talk_order(Tally& tally) {
  add_wrong_numbers(tally);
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
