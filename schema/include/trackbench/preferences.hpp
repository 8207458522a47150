#pragma once

#include <array>
#include <string_view>
#include <vector>

#include <trackbench/ids.hpp>
#include <trackbench/objective.hpp>

/// The data of the problem `preferences`, which comes from the conference scheduling library
/// CoSPLib. docs/reference/preferences.md explains it.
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

/// The penalty for one block, room or track. One that is not listed has penalty 0.
template <typename Id>
struct Penalty {
  Id id{};
  Objective penalty = 0;
  bool operator==(const Penalty&) const = default;
};

/// An Instance sorts each such list by id, and removes penalties of 0.
template <typename Id>
using Penalties = std::vector<Penalty<Id>>;

/// A range of time in minutes after midnight, including both ends.
struct TimeSpan {
  int start = 0;
  int end = 0;
  /// Whether the range ends at midnight or continues into the next day, as 22:00 to 02:00 does.
  bool reaches_midnight() const { return end < start || end == 0; }
  bool operator==(const TimeSpan&) const = default;
};

struct BlockPreferences {
  TimeSpan time;  ///< In the conference's time zone.
  Penalties<RoomId> rooms;
  bool operator==(const BlockPreferences&) const = default;
};

struct TrackPreferences {
  Penalties<BlockId> blocks;
  Penalties<RoomId> rooms;
  /// The penalties for running in parallel with other tracks. A pair may be given under either
  /// track. An Instance stores it only under the earlier track.
  Penalties<TrackId> similar;
  bool operator==(const TrackPreferences&) const = default;
};

struct TalkPreferences {
  int slots = 1;  ///< The length of the talk, in consecutive slots.
  int order = 0;  ///< The requested position within its track, from 1, or 0 for none.
  int zone = 0;   ///< Minutes ahead of GMT.
  /// An Instance sorts this list and the next, and removes repeats.
  std::vector<PersonId> presenters;
  std::vector<PersonId> attendees;
  Penalties<BlockId> blocks;
  Penalties<RoomId> rooms;
  bool operator==(const TalkPreferences&) const = default;
};

/// The data that the problem `preferences` adds to an instance. `blocks`, `tracks` and `talks` need
/// one row for each row of the instance's table. From the instance's own tables, this problem uses
/// only the ids and names, the order of blocks and rooms, each block's day and slots, each track's
/// chairs and each talk's track.
struct Preferences {
  std::array<Objective, preference_term_count> weights{};
  int local_zone = 0;  ///< Minutes ahead of GMT.
  /// A block's hours are taken in the talk's own time zone. If they are not within `less_suitable`,
  /// the penalty is `unsuitable_penalty`. Otherwise, if they are not within `suitable`, it is
  /// `less_suitable_penalty`.
  TimeSpan suitable{0, 24 * 60 - 1};
  TimeSpan less_suitable{0, 24 * 60 - 1};
  Objective less_suitable_penalty = 0;
  Objective unsuitable_penalty = 0;
  Table<BlockId, BlockPreferences> blocks;
  Table<TrackId, TrackPreferences> tracks;
  Table<TalkId, TalkPreferences> talks;

  Objective weight(PreferenceTerm term) const { return weights[index_of(term)]; }
  Objective& weight(PreferenceTerm term) { return weights[index_of(term)]; }
  /// Whether time zones have a weight, and the suitable or less suitable hours reach midnight.
  /// CoSPLib and release 1 of trackbench score such an instance wrongly.
  bool has_hours_across_midnight() const {
    return weight(PreferenceTerm::TimeZone) > 0 &&
           (suitable.reaches_midnight() || less_suitable.reaches_midnight());
  }
  bool operator==(const Preferences&) const = default;
};

}  // namespace trackbench
