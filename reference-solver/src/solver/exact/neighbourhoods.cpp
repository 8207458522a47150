#include "solver/exact/neighbourhoods.hpp"

#include <algorithm>
#include <cmath>

#include "schema/seats/block_layout.hpp"

namespace trackbench::solver {
namespace {

/// Frees `count` blocks, which are consecutive in half of the draws.
void free_blocks(Neighbourhood& part, int count, Random& random) {
  const int blocks = part.is_free_block.size();
  const bool is_consecutive = random.below(2) == 0;
  int block = random.below(blocks);
  for (int freed = 0; freed < std::min(count, blocks); ++freed) {
    if (!is_consecutive) block = random.below(blocks);
    while (part.is_free_block[BlockId(block)]) block = (block + 1) % blocks;
    part.is_free_block[BlockId(block)] = true;
  }
}

}  // namespace

Neighbourhoods::Neighbourhoods(const ExactProblem& problem)
    : instance_(problem.instance),
      links_(problem.linked_tracks()),
      ranks_(instance_.rooms().size()) {
  int rank = 0;
  for (const RoomId room : schema::seats::rooms_largest_first(instance_)) ranks_[room] = rank++;
}

Neighbourhood Neighbourhoods::draw(Kind kind, const Schedule& base, double sessions,
                                   Random& random) const {
  Neighbourhood part{base, Table<TrackId, bool>(instance_.tracks().size()),
                     Table<BlockId, bool>(instance_.blocks().size())};
  const double share = sessions / static_cast<double>(base.sessions.size() + 1);
  const double share_of_blocks = kind == Kind::Blocks          ? share
                                 : kind == Kind::RoomsInBlocks ? std::sqrt(share)
                                                               : 1;
  const double blocks = share_of_blocks * instance_.blocks().size() + random.fraction();
  free_blocks(part, std::max(2, static_cast<int>(blocks)), random);

  Table<TrackId, int> sessions_of(instance_.tracks().size());
  for (const Session& session : base.sessions)
    sessions_of[session.track] += part.is_free_block[session.block] ? 1 : 0;
  if (kind == Kind::Blocks && blocks >= 2) sessions = HUGE_VAL;
  for (const TrackId track :
       kind == Kind::LinkedTracks ? tracks_by_link(random) : tracks_by_room(part, random)) {
    if (sessions <= 0) break;
    if (!part.is_free_track[track]) sessions -= sessions_of[track];
    part.is_free_track[track] = true;
  }
  return part;
}

/// The tracks of the sessions in the free blocks, those near a random room first. In `preferences`
/// rooms have no sizes, so any rooms are near each other.
std::vector<TrackId> Neighbourhoods::tracks_by_room(const Neighbourhood& part,
                                                    Random& random) const {
  const int centre = random.below(instance_.rooms().size());
  const bool has_sizes = std::ranges::any_of(instance_.rooms(), &Room::capacity);
  Table<RoomId, double> distances;
  for (const int rank : ranks_)
    distances.add(has_sizes ? std::abs(rank - centre)
                            : instance_.rooms().size() * random.fraction());
  std::vector<std::pair<double, TrackId>> ranking;
  // Some draws keep strictly to the nearest rooms, and others spread further.
  const double noise = 3 * random.fraction();
  for (const Session& session : part.base.sessions) {
    if (part.is_free_block[session.block])
      ranking.emplace_back(distances[session.room] + noise * random.exponential(), session.track);
  }
  std::ranges::sort(ranking);
  std::vector<TrackId> tracks;
  tracks.reserve(ranking.size());
  for (const auto& entry : ranking) tracks.push_back(entry.second);
  return tracks;
}

/// All tracks, in the order in which a random search along the links reaches them.
std::vector<TrackId> Neighbourhoods::tracks_by_link(Random& random) const {
  const int count = instance_.tracks().size();
  std::vector<TrackId> tracks;
  std::vector<TrackId> frontier;
  Table<TrackId, bool> is_reached(count);
  while (std::ssize(tracks) < count) {
    if (frontier.empty()) frontier.push_back(TrackId(random.below(count)));
    std::swap(frontier[random.below(static_cast<int>(frontier.size()))], frontier.back());
    const TrackId track = frontier.back();
    frontier.pop_back();
    if (is_reached[track]) continue;
    is_reached[track] = true;
    tracks.push_back(track);
    frontier.insert(frontier.end(), links_[track].begin(), links_[track].end());
  }
  return tracks;
}

}  // namespace trackbench::solver
