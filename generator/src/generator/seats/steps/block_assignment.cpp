// Chooses the blocks of each track in the hidden schedule, and creates the sessions.
//
// The even assignment takes the tracks in descending order of attendance and gives each the blocks
// with the fewest sessions so far. With B blocks, every block then gets one of the B best attended
// sessions, one of the next B, and so on. So the largest room can host the first B sessions, the
// second largest the next B, and so forth. The seating bound assumes exactly this pairing of
// sessions and rooms, and therefore the hidden schedule attains the bound and is optimal.

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {

std::vector<int> tracks_by_attendance(const DraftInstance& draft) {
  std::vector<int> order =
      draft.streams.of("track order", {draft.track_count()}).permutation(draft.track_count());
  std::ranges::stable_sort(order, std::greater(),
                           [&](int track) { return draft.tracks[track].attendance; });
  return order;
}

BlockAssignment assign_blocks_in_order(const DraftInstance& draft, const std::vector<int>& tracks,
                                       const std::vector<int>& guest_blocks) {
  RandomStream stream = draft.streams.of("layout", {draft.track_count(), draft.block_count()});
  std::vector<int> all_blocks(draft.block_count());
  std::iota(all_blocks.begin(), all_blocks.end(), 0);
  std::vector<int> load(draft.block_count());
  BlockAssignment assignment(draft.tracks.size());
  for (const int track : tracks) {
    const bool is_restricted = draft.tracks[track].has_guest_chairs && !guest_blocks.empty();
    std::vector<int> blocks = is_restricted ? guest_blocks : all_blocks;
    stream.shuffle(blocks);
    std::ranges::stable_sort(blocks, {}, [&](int block) { return load[block]; });
    for (int slots = 0; slots < draft.tracks[track].size;) {
      const int block = blocks.at(assignment[track].size());
      assignment[track].push_back(block);
      slots += draft.block_slots[block];
      ++load[block];
    }
  }
  return assignment;
}

BlockAssignment assign_blocks_evenly(const DraftInstance& draft) {
  return assign_blocks_in_order(draft, tracks_by_attendance(draft), {});
}

BlockAssignment assign_consecutive_blocks(const DraftInstance& draft) {
  RandomStream stream = draft.streams.of("layout", {draft.track_count(), draft.block_count()});
  BlockAssignment assignment(draft.tracks.size());
  int block = 0;
  for (const int track : stream.permutation(draft.track_count())) {
    for (int slots = 0; slots < draft.tracks[track].size;
         block = (block + 1) % draft.block_count()) {
      assignment[track].push_back(block);
      slots += draft.block_slots[block];
    }
  }
  return assignment;
}

int most_parallel_sessions(const DraftInstance& draft, const BlockAssignment& assignment) {
  std::vector<int> load(draft.block_count());
  for (const std::vector<int>& blocks : assignment) {
    for (const int block : blocks) ++load[block];
  }
  return std::ranges::max(load);
}

int count_rooms(const DraftInstance& draft, const BlockAssignment& assignment) {
  std::int64_t sessions = 0;
  for (const std::vector<int>& blocks : assignment) sessions += std::ssize(blocks);
  const std::optional<int> given = draft.values.count("rooms");
  // The default of `fill` does not apply to a number of rooms that the user gave.
  const Decimal fill =
      given && !draft.values.is_given("fill") ? percent(100) : *draft.values.decimal("fill");
  const std::int64_t needed = std::max<std::int64_t>(
      most_parallel_sessions(draft, assignment),
      divide_up(sessions * Decimal::one, draft.block_count() * fill.millionths));
  if (given && *given < needed) {
    throw Refusal(fmt::format(
        "{} sessions do not fit into {} rooms × {} blocks{}; raise rooms to {}, or raise blocks or "
        "slots",
        sessions, *given, draft.block_count(),
        draft.values.is_given("fill") ? " at a fill of " + to_string(fill) : "", needed));
  }
  const auto rooms = given ? *given : needed;
  refuse_if_too_large({.rooms = rooms,
                       .blocks = draft.block_count(),
                       .slots = *draft.values.count("slots"),
                       .sessions = sessions});
  return static_cast<int>(rooms);
}

void create_sessions(DraftInstance& draft, const BlockAssignment& assignment) {
  RandomStream stream = draft.streams.of("session sizes", {draft.track_count()});
  for (int track = 0; track < draft.track_count(); ++track) {
    std::vector<std::int64_t> weights;
    std::vector<int> most_empty;
    std::int64_t spare = -draft.tracks[track].size;
    for (const int block : assignment[track]) {
      weights.push_back(stream.between(1, 1000));
      // Every session keeps at least one talk.
      most_empty.push_back(draft.block_slots[block] - 1);
      spare += draft.block_slots[block];
    }
    const std::vector<int> empty = apportion(spare, weights, most_empty);
    for (std::size_t index = 0; index < empty.size(); ++index) {
      const int block = assignment[track][index];
      const int session = static_cast<int>(draft.sessions.size());
      const int talks = draft.block_slots[block] - empty[index];
      draft.tracks[track].sessions.push_back(session);
      draft.sessions.push_back({track, block, static_cast<int>(draft.talks.size()), talks});
      draft.talks.insert(draft.talks.end(), talks, {session});
    }
  }
}

}  // namespace trackbench::generator::seats
