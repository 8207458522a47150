// Packs tracks into rooms with a greedy bin-packing heuristic. The longest track goes first, each
// track goes into the room with the most blocks left, and each session takes the longest talks that
// still fit. The short tracks come last and fill the remaining gaps. A solver could guess this
// order, so the result is then shuffled as far as the lengths of the blocks allow. A *run* is a
// sequence of sessions of one track in consecutive blocks of one room.

#include "generator/preferences/packing.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace trackbench::generator::preferences {
namespace {

/// Fills sessions from the block `first` onwards, and removes the talks that it places from
/// `talks`. A block inside the run stays empty if it is too short for every remaining talk.
TrackRun pack_run(int track, TalkLengths& talks, const std::vector<int>& block_slots, int first) {
  TrackRun run{track, first};
  for (int block = first; block < std::ssize(block_slots) && !talks.empty(); ++block) {
    std::vector<int> session;
    int left = block_slots[block];
    for (auto next = talks.lower_bound(left); next != talks.end(); next = talks.lower_bound(left)) {
      session.push_back(next->first);
      left -= next->first;
      if (--next->second == 0) talks.erase(next);
    }
    if (session.empty() && run.sessions.empty()) {
      ++run.first_block;
    } else {
      run.sessions.push_back(std::move(session));
    }
  }
  while (!run.sessions.empty() && run.sessions.back().empty()) run.sessions.pop_back();
  return run;
}

/// Sorts the tracks by the slots that they need, in descending order. A talk that is too long for
/// the shortest block counts three times, because its track may have to skip blocks for it.
std::vector<int> hardest_first(const std::vector<TalkLengths>& tracks,
                               const std::vector<int>& block_slots) {
  const int shortest = std::ranges::min(block_slots);
  std::vector<std::int64_t> demands;
  for (const TalkLengths& talks : tracks) {
    std::int64_t demand = 0;
    for (const auto& [length, count] : talks)
      demand += std::int64_t{count} * length * (length > shortest ? 3 : 1);
    demands.push_back(demand);
  }
  std::vector<int> order(tracks.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int track) { return demands[track]; });
  return order;
}

/// Packs one room's runs again in random order, with `gaps` free blocks spread among them. Returns
/// nothing if they no longer fit.
std::optional<std::vector<TrackRun>> reordered(std::vector<TrackRun> runs, int gaps,
                                               const std::vector<int>& block_slots,
                                               RandomStream& stream) {
  stream.shuffle(runs);
  std::vector<int> gaps_before(runs.size() + 1);
  for (int gap = 0; gap < gaps; ++gap) ++gaps_before[stream.below(std::ssize(gaps_before))];
  int block = 0;
  for (std::size_t place = 0; place < runs.size(); ++place) {
    TalkLengths talks;
    for (const std::vector<int>& session : runs[place].sessions) {
      for (const int length : session) ++talks[length];
    }
    runs[place] = pack_run(runs[place].track, talks, block_slots, block + gaps_before[place]);
    if (!talks.empty()) return std::nullopt;
    block = runs[place].end_block();
  }
  return runs;
}

/// Shuffles the sessions of a run, and the talks in each. Otherwise every run would start with its
/// long talks and end with its empty slots.
void shuffle_sessions(TrackRun& run, const std::vector<int>& block_slots, RandomStream& stream) {
  const auto may_move = [&](int from, int to) {
    const std::vector<int>& talks = run.sessions[from];
    return !talks.empty() &&
           std::accumulate(talks.begin(), talks.end(), 0) <= block_slots[run.first_block + to];
  };
  for (int one = 1; one < std::ssize(run.sessions); ++one) {
    const int other = stream.below(one + 1);
    if (may_move(one, other) && may_move(other, one))
      std::swap(run.sessions[one], run.sessions[other]);
  }
  for (std::vector<int>& session : run.sessions) stream.shuffle(session);
}

}  // namespace

bool fits_one_room(TalkLengths talks, const std::vector<int>& block_slots) {
  pack_run(0, talks, block_slots, 0);
  return talks.empty();
}

std::optional<RoomRuns> pack_tracks(const std::vector<TalkLengths>& tracks,
                                    const std::vector<int>& block_slots, int rooms,
                                    bool may_split) {
  RoomRuns runs(rooms);
  // Pairs of a room's first free block and the room.
  std::set<std::pair<int, int>> by_next_block;
  for (int room = 0; room < rooms; ++room) by_next_block.emplace(0, room);
  for (const int track : hardest_first(tracks, block_slots)) {
    const bool needs_one_run = !may_split && fits_one_room(tracks[track], block_slots);
    for (TalkLengths talks = tracks[track]; !talks.empty();) {
      const auto [block, room] = by_next_block.extract(by_next_block.begin()).value();
      TrackRun run = pack_run(track, talks, block_slots, block);
      if (run.sessions.empty() || (needs_one_run && !talks.empty())) return std::nullopt;
      by_next_block.emplace(run.end_block(), room);
      runs[room].push_back(std::move(run));
    }
  }
  return runs;
}

void shuffle_runs(RoomRuns& rooms, const std::vector<int>& block_slots, RandomStream stream) {
  constexpr int attempts = 12;
  stream.shuffle(rooms);
  for (std::vector<TrackRun>& runs : rooms) {
    auto gaps = static_cast<int>(block_slots.size());
    for (const TrackRun& run : runs) gaps -= static_cast<int>(run.sessions.size());
    for (int attempt = 0; attempt < attempts; ++attempt) {
      // The later attempts leave no gaps, which makes them likelier to fit.
      auto other = reordered(runs, attempt < attempts / 2 ? gaps : 0, block_slots, stream);
      if (!other) continue;
      runs = std::move(*other);
      break;
    }
    for (TrackRun& run : runs) shuffle_sessions(run, block_slots, stream);
  }
}

}  // namespace trackbench::generator::preferences
