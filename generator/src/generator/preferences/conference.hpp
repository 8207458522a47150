#pragma once

#include <vector>

#include <trackbench/schedule.hpp>

#include "generator/family.hpp"

/// The family `conference`, which makes instances of the problem `preferences`. A wish is a soft
/// constraint with a penalty, such as a talk that should avoid some blocks. See
/// docs/reference/conference-family.md.
namespace trackbench::generator::preferences {

Family conference_family(int version);

/// The most blocks or rooms that one wish avoids. This limit keeps the size of the penalty tables
/// linear in the number of talks.
constexpr int most_avoided = 32;

/// The number of random factors whose product is a talk's popularity.
constexpr int popularity_factors = 6;

/// An instance under construction, together with the hidden schedule that it is built around.
struct DraftConference {
  SettingValues values;
  RandomStreams streams;
  InstanceData data;
  std::vector<Session> sessions;  ///< The hidden schedule, sorted by block and then by room.
  Table<TrackId, std::vector<int>> sessions_of;  ///< Indices into `sessions`, in ascending order.
  Table<TalkId, int> session_of;                 ///< An index into `sessions`.

  Preferences& wishes() { return *data.preferences; }
  /// The value of a decimal setting.
  Decimal setting(const std::string& key) const { return *values.decimal(key); }
  /// Whether the hidden schedule must be optimal, and not only valid.
  bool is_planted() const { return values.word("optimum") == "planted"; }
  BlockId block_of(TalkId talk) const { return sessions[session_of[talk]].block; }
};

/// Creates the blocks, rooms, tracks and talks, and the hidden schedule. The functions below then
/// add the rest of the instance.
DraftConference start_draft(const SettingValues& values, const RandomStreams& streams);

/// Draws the presenters and chairs, and optionally attendees who are spread evenly over the talks.
void draw_persons(DraftConference& conference, bool with_attendees);
/// Draws attendees who cluster by interest, and who favour some talks.
void draw_audience(DraftConference& conference);
/// Draws the six penalty tables: of tracks and of talks for blocks and for rooms, of cells, and of
/// pairs of similar tracks.
void draw_penalties(DraftConference& conference);
/// Gives some talks a time zone other than the conference's.
void draw_zones(DraftConference& conference);
/// Gives the talks of some tracks a preferred order.
void draw_orders(DraftConference& conference);
/// Sets the weight of each term of the objective.
void draw_weights(DraftConference& conference);

/// Picks a share of the ids below `rows`, in random order. With the same stream, the result for a
/// larger share begins with the result for a smaller share.
template <typename Id>
std::vector<Id> pick_share(int rows, Decimal share, RandomStream& stream) {
  const std::vector<int> order = stream.permutation(rows);
  std::vector<Id> picked(share.rounded_of(rows));
  for (std::size_t place = 0; place < picked.size(); ++place) picked[place] = Id(order[place]);
  return picked;
}

}  // namespace trackbench::generator::preferences
