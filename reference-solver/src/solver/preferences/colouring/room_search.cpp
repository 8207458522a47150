// A move exchanges the sessions of two rooms over a run of blocks. The run usually extends as far
// as a track continues in either room, so that no track is split (a Kempe chain).

#include "solver/preferences/colouring/room_search.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "solver/preferences/costs.hpp"

namespace trackbench::solver::preferences::colouring {

RoomSearch::RoomSearch(const Model& model, const std::vector<int>& places)
    : model_(model),
      rooms_(model.instance.rooms().size()),
      sessions_of_(model.tracks.size()),
      grid_(static_cast<std::size_t>(model.blocks()) * rooms_, none) {
  std::map<std::pair<int, int>, std::vector<int>> talks_at;
  for (int talk = 0; talk < std::ssize(places); ++talk)
    talks_at[{model.talks[talk].track, places[talk]}].push_back(talk);
  for (auto& [key, talks] : talks_at) {
    sessions_of_[key.first].push_back(static_cast<int>(sessions_.size()));
    sessions_.push_back({key.first, block_of(key.second), std::move(talks)});
  }
  choose_first_rooms();
  for (int track = 0; track < std::ssize(model.tracks); ++track) cost_ += cost_of(track);
  best_cost_ = cost_;
  best_rooms_ = room_of_;
}

Objective RoomSearch::cell_cost_of(int session, int room) const {
  using enum PreferenceTerm;
  const Preferences& wishes = model_.instance.preferences();
  const FixedSession& fixed = sessions_[session];
  return wishes.weight(TrackRoom) *
             listed_penalty(wishes.tracks[TrackId(fixed.track)].rooms, RoomId(room)) +
         wishes.weight(BlockRoom) *
             listed_penalty(wishes.blocks[BlockId(fixed.block)].rooms, RoomId(room));
}

/// Goes through the blocks in order. A track that continues keeps its room, and the others take
/// their cheapest free one.
void RoomSearch::choose_first_rooms() {
  room_of_.assign(sessions_.size(), none);
  std::vector<std::vector<int>> in_block(model_.blocks());
  for (int session = 0; session < std::ssize(sessions_); ++session)
    in_block[sessions_[session].block].push_back(session);
  for (int block = 0; block < model_.blocks(); ++block) {
    for (const int session : in_block[block]) {
      for (const int other : sessions_of_[sessions_[session].track]) {
        if (room_of_[other] != none && session_at(block, room_of_[other]) == none)
          room_of_[session] = room_of_[other];
      }
      if (room_of_[session] != none) session_at(block, room_of_[session]) = session;
    }
    for (const int session : in_block[block]) {
      if (room_of_[session] != none) continue;
      int best = none;
      for (int room = 0; room < rooms_; ++room) {
        if (session_at(block, room) == none &&
            (best == none || cell_cost_of(session, room) < cell_cost_of(session, best)))
          best = room;
      }
      room_of_[session] = best;
      session_at(block, best) = session;
    }
  }
}

Objective RoomSearch::cost_of(int track) {
  Objective cost = 0;
  scratch_rooms_.clear();
  for (const int session : sessions_of_[track]) {
    const int room = room_of_[session];
    cost += cell_cost_of(session, room);
    if (std::ranges::count(scratch_rooms_, room) > 0) continue;
    if (!scratch_rooms_.empty()) cost += model_.weight(PreferenceTerm::RoomsPerTrack);
    scratch_rooms_.push_back(room);
  }
  return cost;
}

void RoomSearch::swap_rooms(int one, int other, int first_block, int last_block) {
  for (int block = first_block; block <= last_block; ++block) {
    std::swap(session_at(block, one), session_at(block, other));
    for (const int room : {one, other}) {
      if (session_at(block, room) != none) room_of_[session_at(block, room)] = room;
    }
  }
}

void RoomSearch::step(double temperature, Random& random) {
  const int session = random.below(static_cast<int>(sessions_.size()));
  const std::vector<int>& siblings = sessions_of_[sessions_[session].track];
  const int one = room_of_[session];
  const int other = random.below(3) == 0
                        ? room_of_[siblings[random.below(static_cast<int>(siblings.size()))]]
                        : random.below(rooms_);
  if (one == other) return;
  const auto joins_next_block = [&](int block) {
    const bool continues = std::ranges::any_of(std::array{one, other}, [&](int room) {
      const int now = session_at(block, room);
      const int next = session_at(block + 1, room);
      return now != none && next != none && sessions_[now].track == sessions_[next].track;
    });
    return random.below(12) < (continues ? 11 : 2);
  };
  int first = sessions_[session].block;
  int last = first;
  while (first > 0 && joins_next_block(first - 1)) --first;
  while (last + 1 < model_.blocks() && joins_next_block(last)) ++last;

  scratch_tracks_.clear();
  for (int block = first; block <= last; ++block) {
    for (const int room : {one, other}) {
      const int there = session_at(block, room);
      if (there != none && std::ranges::count(scratch_tracks_, sessions_[there].track) == 0)
        scratch_tracks_.push_back(sessions_[there].track);
    }
  }
  Objective change = 0;
  for (const int track : scratch_tracks_) change -= cost_of(track);
  swap_rooms(one, other, first, last);
  for (const int track : scratch_tracks_) change += cost_of(track);
  if (static_cast<double>(change) >= temperature * random.exponential())
    return swap_rooms(one, other, first, last);
  cost_ += change;
  if (cost_ >= best_cost_) return;
  best_cost_ = cost_;
  best_rooms_ = room_of_;
}

Schedule RoomSearch::best_schedule() const {
  Schedule schedule;
  for (std::vector<int> sessions : sessions_of_) {
    std::ranges::sort(sessions, {}, [&](int session) {
      return std::pair(sessions_[session].block, best_rooms_[session]);
    });
    int earlier_talks = 0;
    for (const int index : sessions) {
      const FixedSession& fixed = sessions_[index];
      // Each talk whose requested position lies in this session takes it.
      std::vector<int> sequence = fixed.talks;
      for (const int talk : fixed.talks) {
        const int wanted = model_.talks[talk].order - earlier_talks - 1;
        if (wanted >= 0 && wanted < std::ssize(sequence))
          std::swap(*std::ranges::find(sequence, talk), sequence[wanted]);
      }
      earlier_talks += static_cast<int>(sequence.size());
      Session& session = schedule.sessions.emplace_back(
          Session{TrackId(fixed.track), RoomId(best_rooms_[index]), BlockId(fixed.block)});
      for (const int talk : sequence)
        session.talks.insert(session.talks.end(), model_.talks[talk].slots, TalkId(talk));
    }
  }
  return schedule;
}

}  // namespace trackbench::solver::preferences::colouring
