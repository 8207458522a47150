#include <algorithm>
#include <array>

#include "generator/preferences/conference.hpp"
#include "validator/rules/preferences/penalties.hpp"

namespace trackbench::generator::preferences {

void draw_zones(HiddenConference& conference) {
  using validator::preferences::zone_penalty;
  // In hours, each about as often as the remote talks of CoSPLib have it.
  constexpr std::array zones = {0, 0, 0, 2, 2, 2, 3, 6, 8, 8, 8, 9, 10, 10, 12, -3, -4, -4, -5, -7};
  constexpr int attempts = 16;
  Preferences& wishes = conference.wishes();
  std::array<Objective, zones.size()> least{};
  for (std::size_t zone = 0; zone < zones.size(); ++zone) {
    least[zone] = wishes.unsuitable_penalty;
    for (const BlockId block : wishes.blocks.ids())
      least[zone] = std::min(least[zone], zone_penalty(wishes, zones[zone] * 60, block));
  }
  Stream stream = conference.streams.of("zones");
  const Decimal free_wishes = conference.dial("free_wishes");
  for (const TalkId talk :
       picked_rows<TalkId>(wishes.talks.size(), conference.dial("remote_talks"), stream)) {
    const bool is_free = stream.chance(free_wishes);
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const int zone = stream.below(zones.size());
      if (is_free ||
          zone_penalty(wishes, zones[zone] * 60, conference.block_of(talk)) == least[zone]) {
        wishes.talks[talk].zone = zones[zone] * 60;
        break;
      }
    }
  }
}

/// Three in four such tracks number all their talks, and the others only the opening one.
void draw_orders(HiddenConference& conference) {
  Stream stream = conference.streams.of("orders");
  const Decimal free_wishes = conference.dial("free_wishes");
  for (const TrackId track : picked_rows<TrackId>(conference.data.tracks.size(),
                                                  conference.dial("ordered_tracks"), stream)) {
    std::vector<TalkId> talks;
    for (const int session : conference.sessions_of[track]) {
      for (const auto& talk : conference.sessions[session].talks) {
        if (talks.empty() || talks.back() != talk) talks.push_back(*talk);
      }
    }
    if (stream.chance(free_wishes)) stream.shuffle(talks);
    if (stream.chance(percent(25))) talks.resize(1);
    int number = 0;
    for (const TalkId talk : talks) conference.wishes().talks[talk].order = ++number;
  }
}

}  // namespace trackbench::generator::preferences
