// Draws the penalty tables of a `conference` instance. A wish of a track or talk penalises a range
// of consecutive blocks or rooms, which may wrap around from the last to the first. That models a
// late arrival, a day away, or the rooms that are too small.
//
// A firm wish has a very high penalty, and never penalises the hidden schedule, so all firm wishes
// can be satisfied together. A mild wish has a low penalty. It too agrees with the hidden schedule,
// unless it is drawn as "free", which means independently of that schedule.

#include <algorithm>
#include <array>
#include <set>

#include "generator/preferences/conference.hpp"

namespace trackbench::generator::preferences {
namespace {

struct WishStrength {
  Objective penalty;
  bool agrees_with_schedule;  ///< Whether the hidden schedule must satisfy the wish.
};

/// Draws the wishes of one table. Each table has its own random stream, named by its setting.
class WishDrawer {
 public:
  WishDrawer(const DraftConference& conference, const std::string& key)
      : stream(conference.streams.of(key)),
        amount(conference.setting(key)),
        firm_(conference.setting("firm_wishes")),
        free_(conference.setting("free_wishes")),
        breadth_(conference.setting("wish_breadth")) {}

  RandomStream stream;
  Decimal amount;  ///< The value of the setting `key`.

  WishStrength strength(Objective firm_penalty = 10'000) {
    constexpr std::array<Objective, 5> mild = {1, 1, 10, 10, 100};
    const bool is_firm = stream.chance(firm_);
    const bool is_free = stream.chance(free_);
    const Objective penalty = mild[stream.below(mild.size())];
    return {is_firm ? firm_penalty : penalty, is_firm || !is_free};
  }

  /// Draws one wish: a penalty on a range of the `choices` blocks or rooms. `used` lists, sorted,
  /// the blocks or rooms that the hidden schedule uses. A wish that agrees with the schedule has no
  /// penalty from the first to the last of these. Any other wish leaves at least one random block
  /// or room without a penalty.
  template <typename Id>
  Penalties<Id> avoided_range(int choices, const std::vector<Id>& used) {
    const WishStrength wish = strength();
    const int first_allowed =
        wish.agrees_with_schedule ? index_of(used.front()) : stream.below(choices);
    const int allowed = wish.agrees_with_schedule ? index_of(used.back()) - first_allowed + 1 : 1;
    const int avoidable = choices - allowed;
    if (avoidable == 0) return {};
    const std::int64_t mean =
        std::min<std::int64_t>(breadth_.rounded_of(choices), most_avoided * 2 / 3);
    const std::int64_t drawn = stream.between(mean - mean / 2, mean + mean / 2);
    const auto length = static_cast<int>(std::clamp<std::int64_t>(drawn, 1, avoidable));
    const int start = first_allowed + allowed + stream.below(avoidable - length + 1);
    Penalties<Id> penalties;
    for (int step = 0; step < length; ++step)
      penalties.push_back({Id((start + step) % choices), wish.penalty});
    return penalties;
  }

 private:
  Decimal firm_;
  Decimal free_;
  Decimal breadth_;
};

/// The blocks, or the rooms, of a track's hidden sessions, sorted.
template <typename Id>
std::vector<Id> used_by(const DraftConference& conference, TrackId track, Id Session::*place) {
  std::set<Id> places;
  for (const int session : conference.sessions_of[track])
    places.insert(conference.sessions[session].*place);
  return {places.begin(), places.end()};
}

/// Whether no schedule could hold the track in fewer sessions than the hidden one does.
bool has_fewest_sessions(DraftConference& conference, TrackId track) {
  std::int64_t slots = 0;
  for (const int session : conference.sessions_of[track])
    slots += std::ssize(conference.sessions[session].talks);
  return std::ssize(conference.sessions_of[track]) ==
         divide_up(slots, conference.data.slots_per_session);
}

/// Adds a penalty of 1 in every block. Each session of the track then costs something, so an
/// optimal schedule must use as few as possible, and the optimum is above 0.
void penalise_every_block(Penalties<BlockId>& penalties, int blocks) {
  Penalties<BlockId> all;
  for (int block = 0; block < blocks; ++block) all.push_back({BlockId(block), 1});
  for (const auto& [block, penalty] : penalties) all[index_of(block)].penalty += penalty;
  penalties = std::move(all);
}

void draw_track_blocks(DraftConference& conference) {
  WishDrawer drawer(conference, "track_block_wishes");
  const int blocks = conference.data.blocks.size();
  const bool may_penalise_all = conference.is_planted() && blocks <= 4 * most_avoided;
  int candidates = 0;
  for (const TrackId track :
       pick_share<TrackId>(conference.data.tracks.size(), drawer.amount, drawer.stream)) {
    Penalties<BlockId>& penalties = conference.wishes().tracks[track].blocks;
    penalties = drawer.avoided_range(blocks, used_by(conference, track, &Session::block));
    if (may_penalise_all && has_fewest_sessions(conference, track) && candidates++ % 2 == 0)
      penalise_every_block(penalties, blocks);
  }
}

void draw_track_rooms(DraftConference& conference) {
  WishDrawer drawer(conference, "track_room_wishes");
  for (const TrackId track :
       pick_share<TrackId>(conference.data.tracks.size(), drawer.amount, drawer.stream)) {
    conference.wishes().tracks[track].rooms = drawer.avoided_range(
        conference.data.rooms.size(), used_by(conference, track, &Session::room));
  }
}

template <typename Id>
void draw_talk_wishes(DraftConference& conference, const std::string& key, int choices,
                      Id Session::*place, Penalties<Id> TalkPreferences::*list) {
  WishDrawer drawer(conference, key);
  for (const TalkId talk :
       pick_share<TalkId>(conference.data.talks.size(), drawer.amount, drawer.stream)) {
    conference.wishes().talks[talk].*list = drawer.avoided_range<Id>(
        choices, {conference.sessions[conference.session_of[talk]].*place});
  }
}

/// Penalises the use of random cells.
void draw_block_rooms(DraftConference& conference) {
  WishDrawer drawer(conference, "block_room_wishes");
  const int rooms = conference.data.rooms.size();
  const int cells = rooms * conference.data.blocks.size();
  std::vector<bool> is_used(cells);
  for (const Session& session : conference.sessions)
    is_used[index_of(session.block) * rooms + index_of(session.room)] = true;
  std::int64_t left = drawer.amount.rounded_of(cells);
  for (const int cell : drawer.stream.permutation(cells)) {
    if (left == 0) break;
    const WishStrength wish = drawer.strength();
    if (wish.agrees_with_schedule && is_used[cell]) continue;
    conference.wishes().blocks[BlockId(cell / rooms)].rooms.push_back(
        {RoomId(cell % rooms), wish.penalty});
    --left;
  }
}

/// Draws pairs of similar tracks, which should not run in parallel. A pair agrees with the hidden
/// schedule if one of the tracks ends before the other begins.
void draw_similar_tracks(DraftConference& conference) {
  constexpr int attempts_per_pair = 16;
  WishDrawer drawer(conference, "similar_tracks");
  const int tracks = conference.data.tracks.size();
  const auto block_at = [&](int session) { return conference.sessions[session].block; };
  const auto ends_before = [&](TrackId one, TrackId other) {
    return block_at(conference.sessions_of[one].back()) <
           block_at(conference.sessions_of[other].front());
  };
  std::set<std::pair<TrackId, TrackId>> pairs;
  for (std::int64_t left = divide_up(drawer.amount.of(tracks), 2); left > 0; --left) {
    const WishStrength wish = drawer.strength(1000);
    for (int attempt = 0; attempt < attempts_per_pair; ++attempt) {
      const auto one = TrackId(drawer.stream.below(tracks));
      const auto other = TrackId(drawer.stream.below(tracks));
      const bool are_apart = ends_before(one, other) || ends_before(other, one);
      if (one == other || (wish.agrees_with_schedule && !are_apart)) continue;
      if (!pairs.insert(std::minmax(one, other)).second) continue;
      conference.wishes().tracks[std::min(one, other)].similar.push_back(
          {std::max(one, other), wish.penalty});
      break;
    }
  }
}

}  // namespace

void draw_penalties(DraftConference& conference) {
  draw_track_blocks(conference);
  draw_track_rooms(conference);
  draw_talk_wishes(conference, "talk_block_wishes", conference.data.blocks.size(), &Session::block,
                   &TalkPreferences::blocks);
  draw_talk_wishes(conference, "talk_room_wishes", conference.data.rooms.size(), &Session::room,
                   &TalkPreferences::rooms);
  draw_block_rooms(conference);
  draw_similar_tracks(conference);
}

}  // namespace trackbench::generator::preferences
