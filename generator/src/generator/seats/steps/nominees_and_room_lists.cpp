// Draws the best-paper nominees and the room lists so that the hidden schedule stays valid. A
// track's nominees must share a session, so they are all picked from one of its hidden sessions, in
// a block that is still below `best_paper_cap`. A room list names the rooms that a track may use.
// It contains all rooms of the track's hidden sessions, and is filled up with random others.

#include <algorithm>

#include <fmt/format.h>

#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

/// The tracks that may get nominees or a room list (see `DraftTrack::is_movable`), in random order.
std::vector<int> restrictable_tracks(const DraftInstance& draft, RandomStream& stream) {
  std::vector<int> tracks = stream.permutation(draft.track_count());
  std::erase_if(tracks, [&](int track) { return draft.tracks[track].is_movable; });
  return tracks;
}

}  // namespace

void draw_nominees(DraftInstance& draft) {
  RandomStream stream = draft.streams.of("nominees", {draft.track_count()});
  const std::vector<int> tracks = restrictable_tracks(draft, stream);
  const std::int64_t wanted =
      draft.values.decimal("nominee_tracks")->rounded_of(std::ssize(tracks));
  const int cap = draft.planting == Planting::None
                      ? INT32_MAX
                      : draft.values.count("best_paper_cap").value_or(INT32_MAX);
  const int nominees = *draft.values.count("nominees");
  // For each block, the number of sessions that have nominees.
  std::vector<int> nominee_sessions(draft.block_count());
  std::int64_t placed = 0;
  // Joint sessions get nominees first, since Riquelme et al. (2022) use them to bring together the
  // nominees of small tracks.
  std::vector<bool> has_nominees(draft.track_count());
  for (const DraftSession& session : draft.sessions) {
    if (!session.is_joint() || placed + 2 > wanted || nominee_sessions[session.block] == cap)
      continue;
    const int first_partner_slot = session.talks - session.listed->partner_talks;
    for (int slot = std::max(0, first_partner_slot - nominees);
         slot < std::min(session.talks, first_partner_slot + nominees); ++slot)
      draft.talks[session.first_talk + slot].is_nominee = true;
    has_nominees[session.track] = has_nominees[session.listed->partner] = true;
    ++nominee_sessions[session.block];
    placed += 2;
  }
  for (const int track : tracks) {
    if (placed == wanted) break;
    if (has_nominees[track]) continue;
    std::vector<int> sessions = draft.tracks[track].sessions;
    stream.shuffle(sessions);
    const auto chosen = std::find_if(sessions.begin(), sessions.end(), [&](int session) {
      return nominee_sessions[draft.sessions[session].block] < cap &&
             !draft.sessions[session].is_joint();
    });
    if (chosen == sessions.end()) continue;
    const DraftSession& session = draft.sessions[*chosen];
    const std::vector<int> slots = stream.permutation(session.talks);
    for (int index = 0; index < std::min(nominees, session.talks); ++index) {
      draft.talks[session.first_talk + slots[index]].is_nominee = true;
    }
    ++nominee_sessions[session.block];
    ++placed;
  }
  if (placed < wanted && draft.values.is_given("nominee_tracks")) {
    throw Refusal(fmt::format(
        "only {} of {} sessions with nominees fit under a cap of {} in {} blocks; raise "
        "best_paper_cap or lower nominee_tracks",
        placed, wanted, cap, draft.block_count()));
  }
}

int room_list_length(const DraftInstance& draft) {
  const int default_length = std::min(8, (draft.room_count() + 1) / 2);
  return std::min(draft.room_count(), draft.values.count("listed_rooms").value_or(default_length));
}

void draw_room_lists(DraftInstance& draft) {
  RandomStream stream = draft.streams.of("room lists", {draft.track_count(), draft.room_count()});
  std::vector<int> tracks = restrictable_tracks(draft, stream);
  tracks.resize(draft.values.decimal("room_lists")->rounded_of(std::ssize(tracks)));
  const int length = room_list_length(draft);
  constexpr std::int64_t most_entries = 10'000'000;
  if (std::ssize(tracks) * length > most_entries) {
    throw Refusal(
        "the room lists would be too large to read back; lower listed_rooms or room_lists");
  }
  std::vector<int> last_listed_by(draft.room_count(), none);
  for (const int track : tracks) {
    std::vector<int>& rooms = draft.tracks[track].rooms;
    const auto add = [&](int room) {
      if (std::exchange(last_listed_by[room], track) != track) rooms.push_back(room);
    };
    for (const int session : draft.tracks[track].sessions) add(draft.sessions[session].room);
    while (std::ssize(rooms) < length) add(stream.below(draft.room_count()));
  }
}

}  // namespace trackbench::generator::seats
