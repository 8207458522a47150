#pragma once

#include <array>
#include <string_view>
#include <vector>

#include <trackbench/ids.hpp>
#include <trackbench/objective.hpp>

/// The data of CoSPLib's problem. docs/reference/preferences.md says what it means.
namespace trackbench {

/// The terms of the objective, in the order of CoSPLib's weights.
enum class PreferenceTerm {
  TrackBlock,
  TrackRoom,
  BlockRoom,
  SimilarTracks,
  RoomsPerTrack,
  ParallelTrack,
  ConsecutiveTrack,
  TimeZone,
  TalkOrder,
  TalkBlock,
  TalkRoom,
  PresenterBlock,
  AttendeeBlock,
  ChairBlock,
  PresenterSlot,
  AttendeeSlot,
};

constexpr int preference_term_count = 16;

/// The public id, such as "track-block".
std::string_view to_string(PreferenceTerm term);

/// One entry of a table of wishes. What is not listed costs nothing.
template <typename Id>
struct Penalty {
  Id id{};
  Objective penalty = 0;
  bool operator==(const Penalty&) const = default;
};

/// An Instance keeps each such list in table order, without zeros.
template <typename Id>
using Penalties = std::vector<Penalty<Id>>;

/// In minutes after midnight. Both ends belong to it.
struct TimeSpan {
  int start = 0;
  int end = 0;
  /// As a window of hours, it then goes on to midnight or into the next day.
  bool reaches_midnight() const { return end < start || end == 0; }
  bool operator==(const TimeSpan&) const = default;
};

struct BlockPreferences {
  TimeSpan time;  ///< In the local zone.
  Penalties<RoomId> rooms;
  bool operator==(const BlockPreferences&) const = default;
};

struct TrackPreferences {
  Penalties<BlockId> blocks;
  Penalties<RoomId> rooms;
  /// A pair may be given at either track. An Instance keeps it at the earlier one alone.
  Penalties<TrackId> similar;
  bool operator==(const TrackPreferences&) const = default;
};

struct TalkPreferences {
  int slots = 1;
  int order = 0;                     ///< Its wished number within its track, from 1; 0 is no wish.
  int zone = 0;                      ///< Minutes ahead of GMT.
  std::vector<PersonId> presenters;  ///< An Instance keeps these two sorted, without repeats.
  std::vector<PersonId> attendees;
  Penalties<BlockId> blocks;
  Penalties<RoomId> rooms;
  bool operator==(const TalkPreferences&) const = default;
};

/// What the problem `preferences` adds to an instance's tables, with a row for each of theirs. Of
/// those it uses the ids and names, the blocks' order, days and slots, the rooms' order, the
/// tracks' chairs and the talks' tracks.
struct Preferences {
  std::array<Objective, preference_term_count> weights{};
  int local_zone = 0;  ///< Minutes ahead of GMT.
  TimeSpan suitable{0, 24 * 60 - 1};
  TimeSpan less_suitable{0, 24 * 60 - 1};
  Objective less_suitable_penalty = 0;
  Objective unsuitable_penalty = 0;
  Table<BlockId, BlockPreferences> blocks;
  Table<TrackId, TrackPreferences> tracks;
  Table<TalkId, TalkPreferences> talks;

  Objective weight(PreferenceTerm term) const { return weights[index_of(term)]; }
  Objective& weight(PreferenceTerm term) { return weights[index_of(term)]; }
  /// Whether a window of hours reaches midnight, and time zones have a weight. CoSPLib and release
  /// 1 of trackbench score such an instance wrongly.
  bool has_hours_across_midnight() const {
    return weight(PreferenceTerm::TimeZone) > 0 &&
           (suitable.reaches_midnight() || less_suitable.reaches_midnight());
  }
  bool operator==(const Preferences&) const = default;
};

}  // namespace trackbench
