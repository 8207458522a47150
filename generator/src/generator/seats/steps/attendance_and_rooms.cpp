// Draws the attendance of the tracks and the capacities of the rooms, and gives each session of the
// hidden schedule a room. Within a block, the best attended session gets the largest room, the
// second best the second largest, and so on. No other assignment of that block's rooms has fewer
// missing seats.

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

struct SeatRange {
  Seats least;
  Seats most;

  /// The value that lies `part / whole` of the way from `least` to `most`.
  Seats at(std::int64_t part, std::int64_t whole) const {
    return least + (most - least) * part / whole;
  }

  /// A skewed value is the product of two uniform ones, so it is usually small and seldom large.
  Seats draw(RandomStream& stream, const std::string& shape) const {
    if (shape == "uniform") return stream.between(least, most);
    const std::int64_t first = stream.between(0, 1000);
    return at(first * stream.between(0, 1000), 1'000'000);
  }
};

/// Reads the settings `least_<what>` and `most_<what>`. If only one is given, the default of the
/// other is moved as far as needed to keep the range from being empty.
SeatRange seat_range(const SettingValues& values, const std::string& what, SeatRange defaults) {
  const std::optional<Seats> least = values.count("least_" + what);
  const std::optional<Seats> most = values.count("most_" + what);
  if (least && most && *least > *most) {
    throw Refusal(
        fmt::format("least_{0} is {1}, but most_{0} is {2}; lower least_{0}", what, *least, *most));
  }
  return {least.value_or(std::min(defaults.least, most.value_or(defaults.least))),
          most.value_or(std::max(defaults.most, least.value_or(defaults.most)))};
}

/// Gives each room the median attendance of the sessions that the seating bound puts into it. About
/// half of those sessions then miss seats, so a schedule attains the bound only if it spreads large
/// and small sessions evenly over the blocks. `descending` holds the attendance of every session.
std::vector<Seats> matched_capacities(const DraftInstance& draft,
                                      const std::vector<Seats>& descending, int rooms,
                                      SeatRange range) {
  std::vector<Seats> capacities;
  for (std::int64_t room = 0; room < rooms; ++room) {
    const std::int64_t middle = std::min(room * draft.block_count() + draft.block_count() / 2,
                                         std::int64_t{std::ssize(descending)} - 1);
    capacities.push_back(std::clamp(descending[middle], range.least, range.most));
  }
  return capacities;
}

std::vector<Seats> draw_capacities(const DraftInstance& draft, int rooms) {
  const std::string shape = draft.values.word("capacity");
  const std::vector<int> listed = draft.values.list("capacity");
  if (shape == "listed") return {listed.begin(), listed.end()};
  std::vector<Seats> descending;
  for (const DraftSession& session : draft.sessions)
    descending.push_back(draft.tracks[session.track].attendance);
  std::sort(descending.begin(), descending.end(), std::greater<>());
  const SeatRange range =
      seat_range(draft.values, "capacity", {descending.back(), descending.front()});
  RandomStream stream = draft.streams.of("capacity");
  std::vector<Seats> capacities(rooms);
  if (shape == "matched") {
    capacities = matched_capacities(draft, descending, rooms, range);
    stream.shuffle(capacities);
  } else {
    for (Seats& capacity : capacities) capacity = range.draw(stream, shape);
  }
  return capacities;
}

}  // namespace

void draw_attendance(DraftInstance& draft) {
  const std::string shape = draft.values.word("attendance");
  const std::vector<int> listed = draft.values.list("attendance");
  const SeatRange range = seat_range(draft.values, "attendance", {10, 260});
  RandomStream stream = draft.streams.of("attendance");
  const std::int64_t largest = std::ranges::max_element(draft.tracks, {}, &DraftTrack::size)->size;
  for (int number = 0; number < draft.track_count(); ++number) {
    DraftTrack& track = draft.tracks[number];
    if (shape == "listed") {
      track.attendance = listed[number];
    } else if (shape == "by-size") {
      track.attendance = range.at(track.size * stream.between(400, 1000), largest * 1000);
    } else {
      track.attendance = range.draw(stream, shape);
    }
  }
}

void assign_rooms(DraftInstance& draft, int rooms) {
  draft.capacities = draw_capacities(draft, rooms);
  // Ties between rooms are broken at random. Otherwise the room numbers on a room list would reveal
  // how the hidden schedule ranks the sessions.
  std::vector<int> by_capacity = draft.streams.of("room order", {rooms}).permutation(rooms);
  std::ranges::stable_sort(by_capacity, std::greater(),
                           [&](int room) { return draft.capacities[room]; });
  const auto attendance = [&](int session) {
    return draft.tracks[draft.sessions[session].track].attendance;
  };
  for (std::vector<int>& sessions : draft.sessions_by_block()) {
    std::ranges::stable_sort(sessions, std::greater(), attendance);
    for (std::size_t rank = 0; rank < sessions.size(); ++rank) {
      draft.sessions[sessions[rank]].room = by_capacity.at(rank);
    }
  }
  close_rooms(draft);
  choose_listed_sessions(draft);
}

}  // namespace trackbench::generator::seats
