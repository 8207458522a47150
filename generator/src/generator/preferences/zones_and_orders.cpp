// Draws the time zones of remote talks and the preferred order of talks in a track. The share
// `free_wishes` of them is drawn independently of the hidden schedule. The others agree with it: a
// talk gets a zone in which no block is cheaper than its hidden block, and a track gets the order
// that its talks have in the hidden schedule.

#include <algorithm>
#include <array>

#include "generator/preferences/conference.hpp"
#include "validator/rules/preferences/penalties.hpp"

namespace trackbench::generator::preferences {

void draw_zones(DraftConference& conference) {
  using validator::preferences::zone_penalty;
  // Offsets from GMT in hours, each about as frequent as among the remote talks of CoSPLib.
  constexpr std::array zones = {0, 0, 0, 2, 2, 2, 3, 6, 8, 8, 8, 9, 10, 10, 12, -3, -4, -4, -5, -7};
  constexpr int attempts = 16;
  Preferences& wishes = conference.wishes();
  std::array<Objective, zones.size()> lowest_penalty{};
  for (std::size_t zone = 0; zone < zones.size(); ++zone) {
    lowest_penalty[zone] = wishes.unsuitable_penalty;
    for (const BlockId block : wishes.blocks.ids())
      lowest_penalty[zone] =
          std::min(lowest_penalty[zone], zone_penalty(wishes, zones[zone] * 60, block));
  }
  RandomStream stream = conference.streams.of("zones");
  const Decimal free_wishes = conference.setting("free_wishes");
  for (const TalkId talk :
       pick_share<TalkId>(wishes.talks.size(), conference.setting("remote_talks"), stream)) {
    const bool is_free = stream.chance(free_wishes);
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const int zone = stream.below(zones.size());
      if (is_free || zone_penalty(wishes, zones[zone] * 60, conference.block_of(talk)) ==
                         lowest_penalty[zone]) {
        wishes.talks[talk].zone = zones[zone] * 60;
        break;
      }
    }
  }
}

void draw_orders(DraftConference& conference) {
  RandomStream stream = conference.streams.of("orders");
  const Decimal free_wishes = conference.setting("free_wishes");
  for (const TrackId track : pick_share<TrackId>(conference.data.tracks.size(),
                                                 conference.setting("ordered_tracks"), stream)) {
    std::vector<TalkId> talks;
    for (const int session : conference.sessions_of[track]) {
      for (const auto& talk : conference.sessions[session].talks) {
        if (talks.empty() || talks.back() != talk) talks.push_back(*talk);
      }
    }
    if (stream.chance(free_wishes)) stream.shuffle(talks);
    // One track in four specifies only its opening talk.
    if (stream.chance(percent(25))) talks.resize(1);
    int number = 0;
    for (const TalkId talk : talks) conference.wishes().talks[talk].order = ++number;
  }
}

}  // namespace trackbench::generator::preferences
