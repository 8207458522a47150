#include "validator/rules/common_rules.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

namespace trackbench::validator {

TalkPlaces::TalkPlaces(const Check& check) : starts_(check.instance.talks().size() + 1) {
  for (const Session& session : check.sessions) {
    for (const auto talk : session.talks) {
      if (talk) ++starts_[index_of(*talk)];
    }
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  positions_.resize(starts_.back());
  // A counting sort: `starts_` now holds the end of each talk's range, and after the ranges are
  // filled from the back, it holds the start of each.
  for (int position = static_cast<int>(check.sessions.size()) - 1; position >= 0; --position) {
    for (const auto talk : check.sessions[position].talks) {
      if (talk) positions_[--starts_[index_of(*talk)]] = position;
    }
  }
}

std::vector<int> distinct(std::span<const int> places) {
  std::vector<int> positions(places.begin(), places.end());
  std::sort(positions.begin(), positions.end());
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  return positions;
}

void session_size(const Check& check) {
  for (int position = 0; position < std::ssize(check.sessions); ++position) {
    const Session& session = check.sessions[position];
    const int slots = check.instance.slots(session.block);
    std::vector<TalkId> late;
    for (std::size_t slot = slots; slot < session.talks.size(); ++slot) {
      if (session.talks[slot]) late.push_back(*session.talks[slot]);
    }
    if (late.empty()) continue;
    check.add(Rule::SessionSize, position,
              fmt::format("{} has {} past its last slot: the block has {}, counted from 0",
                          check.say(session), check.say.list(late), counted(slots, "slot")));
  }
}

void talk_track(const Check& check) {
  const TalkPlaces places(check);
  for (const TalkId talk : places.ids()) {
    const TrackId track = check.instance.talks()[talk].track;
    std::vector<int> foreign;
    for (const int position : places[talk]) {
      if (!series_of(check.instance, check.sessions[position]).has_track(track))
        foreign.push_back(position);
    }
    if (foreign.empty()) continue;
    foreign = distinct(foreign);
    check.violations.push_back(
        {.rule = Rule::TalkTrack,
         .message = fmt::format("{} belongs to {} but sits in {}", check.say(talk),
                                check.say(track), check.list(foreign, check.say)),
         .talk = talk,
         .track = track,
         .sessions = foreign});
  }
}

void room_clash(const Check& check) {
  const auto cell_of = [](const Session& session) {
    return std::pair(session.block, session.room);
  };
  const auto its_owner = [&](const Session& session) { return check.say.owner(session); };
  for (const auto& [cell, sessions] : check.sessions_by(cell_of)) {
    if (sessions.size() == 1) continue;
    check.violations.push_back(
        {.rule = Rule::RoomClash,
         .message =
             fmt::format("{} holds {} sessions in {}: {}", check.say(cell.second), sessions.size(),
                         check.say(cell.first), check.list(sessions, its_owner)),
         .room = cell.second,
         .block = cell.first,
         .sessions = sessions});
  }
}

}  // namespace trackbench::validator
