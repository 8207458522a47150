#pragma once

#include <vector>

#include <trackbench/schedule.hpp>

#include "generator/family.hpp"

/// The family `conference`. See docs/reference/conference-family.md.
namespace trackbench::generator::preferences {

Family conference_family();

/// The most blocks or rooms that one wish avoids. It keeps the tables linear in the talks.
constexpr int longest_stretch = 32;

/// An instance in the making, and the hidden schedule that it is built around.
struct HiddenConference {
  Values values;
  Streams streams;
  InstanceData data;
  std::vector<Session> sessions;                 ///< By block, then room.
  Table<TrackId, std::vector<int>> sessions_of;  ///< Positions in `sessions`, rising.
  Table<TalkId, int> session_of;

  Preferences& wishes() { return *data.preferences; }
  Decimal dial(const std::string& key) const { return *values.decimal(key); }
  bool is_planted() const { return values.word("optimum") == "planted"; }
  BlockId block_of(TalkId talk) const { return sessions[session_of[talk]].block; }
};

/// Blocks, rooms, tracks and talks, and a session for every talk.
HiddenConference outline(const Values& values, const Streams& streams);

/// Presenters, chairs and attendees.
void draw_persons(HiddenConference& conference);
/// The six tables of penalties.
void draw_penalties(HiddenConference& conference);
void draw_zones(HiddenConference& conference);
void draw_orders(HiddenConference& conference);
void draw_weights(HiddenConference& conference);

/// The rows that a dial picks, in random order. A higher dial picks the same ones first.
template <typename Id>
std::vector<Id> picked_rows(int rows, Decimal share, Stream& stream) {
  const std::vector<int> order = stream.order(rows);
  std::vector<Id> picked(share.rounded_of(rows));
  for (std::size_t place = 0; place < picked.size(); ++place) picked[place] = Id(order[place]);
  return picked;
}

}  // namespace trackbench::generator::preferences
