// Turns a packing of tracks into rooms, which knows only the lengths of the talks, into the blocks,
// rooms, tracks and talks of an instance and the sessions of its hidden schedule. Talks of equal
// length are shuffled before they are placed, so their ids do not reveal the schedule.

#include <algorithm>
#include <chrono>

#include <fmt/format.h>

#include "generator/preferences/conference.hpp"
#include "generator/preferences/grid.hpp"

namespace trackbench::generator::preferences {
namespace {

constexpr int hour = 60;

/// The hours of the day that suit a presenter, and the penalties outside them, as in the
/// conferences of CoSPLib. Times are in minutes.
Preferences default_time_windows() {
  return {.local_zone = hour,
          .suitable = {9 * hour + 30, 21 * hour + 30},
          .less_suitable = {7 * hour, 23 * hour},
          .less_suitable_penalty = 1,
          .unsuitable_penalty = 10};
}

std::string date_of_day(int day) {
  constexpr std::chrono::year_month_day first{std::chrono::year(2030), std::chrono::July,
                                              std::chrono::day(1)};
  const std::chrono::year_month_day date(std::chrono::sys_days(first) + std::chrono::days(day));
  return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

/// Spreads the blocks of each day over eight hours, all of which are suitable in the local time
/// zone.
void add_blocks(DraftConference& conference, const std::vector<int>& block_slots) {
  constexpr int day_length = 8 * hour;
  const int per_day =
      std::min(*conference.values.count("blocks_per_day"), static_cast<int>(block_slots.size()));
  const int length = std::clamp(day_length * 3 / 4 / per_day, 1, 2 * hour);
  for (int block = 0; block < std::ssize(block_slots); ++block) {
    conference.data.blocks.add({.id = fmt::format("B{}", block + 1),
                                .day = date_of_day(block / per_day),
                                .slots = block_slots[block]});
    const int start = conference.wishes().suitable.start + block % per_day * day_length / per_day;
    conference.wishes().blocks.add({{start, start + length}});
  }
}

/// For each track and each length in slots, the talks that have no session yet, in random order.
using UnplacedTalks = std::vector<std::map<int, std::vector<TalkId>>>;

UnplacedTalks add_talks(DraftConference& conference, const PackedGrid& grid) {
  InstanceData& data = conference.data;
  RandomStream stream = conference.streams.of("talk places");
  UnplacedTalks unplaced;
  for (const std::vector<int>& talk_slots : grid.talk_slots) {
    const TrackId track = data.tracks.add({fmt::format("K{}", data.tracks.size() + 1)});
    conference.wishes().tracks.add({});
    auto& by_length = unplaced.emplace_back();
    for (const int slots : talk_slots) {
      by_length[slots].push_back(
          data.talks.add({.id = fmt::format("T{}", data.talks.size() + 1), .track = track}));
      conference.wishes().talks.add({.slots = slots, .zone = conference.wishes().local_zone});
    }
    for (auto& of_length : by_length) stream.shuffle(of_length.second);
  }
  return unplaced;
}

void create_sessions(DraftConference& conference, const PackedGrid& grid, UnplacedTalks unplaced) {
  std::vector<Session>& sessions = conference.sessions;
  for (const std::vector<TrackRun>& runs : grid.rooms) {
    const RoomId room =
        conference.data.rooms.add({fmt::format("R{}", conference.data.rooms.size() + 1)});
    for (const TrackRun& run : runs) {
      for (int block = run.first_block; block < run.end_block(); ++block) {
        Session session{TrackId(run.track), room, BlockId(block)};
        for (const int slots : run.sessions[block - run.first_block]) {
          std::vector<TalkId>& talks = unplaced[run.track][slots];
          // A talk appears once for each slot that it takes.
          session.talks.insert(session.talks.end(), slots, talks.back());
          talks.pop_back();
        }
        sessions.push_back(std::move(session));
      }
    }
  }
  std::ranges::stable_sort(sessions, {}, &Session::block);
  conference.sessions_of = Table<TrackId, std::vector<int>>(conference.data.tracks.size());
  conference.session_of = Table<TalkId, int>(conference.data.talks.size());
  for (int position = 0; position < std::ssize(sessions); ++position) {
    conference.sessions_of[sessions[position].track].push_back(position);
    for (const auto& talk : sessions[position].talks) conference.session_of[*talk] = position;
  }
}

}  // namespace

DraftConference start_draft(const SettingValues& values, const RandomStreams& streams) {
  const PackedGrid grid = packed_grid(values, streams);
  DraftConference conference{values, streams};
  conference.data.slots_per_session = *values.count("slots");
  conference.data.preferences = default_time_windows();
  add_blocks(conference, grid.block_slots);
  create_sessions(conference, grid, add_talks(conference, grid));
  return conference;
}

}  // namespace trackbench::generator::preferences
