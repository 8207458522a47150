#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/ids.hpp>
#include <trackbench/objective.hpp>
#include <trackbench/preferences.hpp>

namespace trackbench {

/// A period of time in which sessions run in parallel, one in each room.
struct Block {
  std::string id;
  std::string name;
  std::string day;
  std::optional<int> slots;  ///< If absent, the instance's `slots_per_session` applies.
  bool operator==(const Block&) const = default;
};

struct Room {
  std::string id;
  std::string name;
  Seats capacity = 0;
  std::vector<BlockId> unavailable;
  bool operator==(const Room&) const = default;
};

struct Person {
  std::string id;
  std::string name;
  std::vector<BlockId> unavailable;
  bool operator==(const Person&) const = default;
};

struct Track {
  std::string id;
  std::string name;
  Seats attendance = 0;
  std::vector<PersonId> chairs;
  std::vector<PersonId> organizers;
  std::vector<RoomId> rooms;  ///< The rooms that the track may use. Empty means any room.
  /// The number of sessions, including listed ones. If absent, it is ceil(talks /
  /// slots_per_session), or the number of listed sessions if that is larger.
  std::optional<int> sessions;
  bool operator==(const Track&) const = default;
};

struct Talk {
  std::string id;
  std::string name;
  TrackId track{};
  PersonId presenter{};
  bool best_paper = false;
  std::vector<PersonId> co_presenters;
  bool operator==(const Talk&) const = default;
};

/// A session that the instance describes individually, such as a plenary or a joint session. A
/// field that is left empty is derived from the session's tracks.
struct ListedSession {
  std::string id;
  std::string name;
  std::vector<TrackId> tracks;  ///< With several tracks, it is a joint session.
  std::optional<Seats> attendance;
  std::vector<RoomId> rooms;
  std::vector<PersonId> chairs;
  std::vector<PersonId> organizers;
  std::vector<TalkId> talks;  ///< The session must hold these talks, and may hold more.
  bool operator==(const ListedSession&) const = default;
};

/// A group of interchangeable sessions: either all sessions of a track that are not listed, or one
/// listed session. All defaults are filled in, and the lists are sorted and have no repeats.
struct Series {
  std::vector<TrackId> tracks;
  std::optional<SessionId> listed;
  int sessions = 0;
  Seats attendance = 0;
  std::vector<PersonId> chairs;
  std::vector<PersonId> organizers;
  std::vector<RoomId> rooms;  ///< Empty means any room.

  bool has_track(TrackId track) const {
    return std::binary_search(tracks.begin(), tracks.end(), track);
  }
  bool may_use(RoomId room) const {
    return rooms.empty() || std::binary_search(rooms.begin(), rooms.end(), room);
  }
};

/// The family, seed and settings from which a generated instance can be generated again.
struct Provenance {
  std::string family;
  int family_version = 1;
  std::optional<std::uint64_t> seed;  ///< Absent while the seed is secret.
  std::string seed_digest;            ///< A hash of the seed, given instead of a secret seed.
  std::map<std::string, std::string> parameters;
  bool operator==(const Provenance&) const = default;
};

/// The unchecked content of an instance. Fill it in and pass it to `Instance`.
struct InstanceData {
  std::string name;
  int slots_per_session = 1;
  Table<BlockId, Block> blocks;
  Table<RoomId, Room> rooms;
  Table<PersonId, Person> persons;
  Table<TrackId, Track> tracks;
  Table<TalkId, Talk> talks;
  std::optional<int> max_parallel_best_paper_sessions;
  std::optional<Provenance> provenance;
  /// If present, the problem is `preferences`; otherwise it is `seats`.
  std::optional<Preferences> preferences;
  Table<SessionId, ListedSession> sessions;
  bool operator==(const InstanceData&) const = default;
};

/// A checked, immutable instance of either problem. It may be infeasible. Copies are cheap, because
/// they share the data.
class Instance {
 public:
  /// Throws InputError for a repeated id, a reference to a row that does not exist, or a size past
  /// the limits.
  explicit Instance(InstanceData data);

  ProblemKind problem() const;
  const InstanceData& data() const;
  /// Throws std::bad_optional_access unless the problem is `preferences`.
  const Preferences& preferences() const { return data().preferences.value(); }
  const std::string& name() const { return data().name; }
  const Table<BlockId, Block>& blocks() const { return data().blocks; }
  const Table<RoomId, Room>& rooms() const { return data().rooms; }
  const Table<PersonId, Person>& persons() const { return data().persons; }
  const Table<TrackId, Track>& tracks() const { return data().tracks; }
  const Table<TalkId, Talk>& talks() const { return data().talks; }
  const Table<SessionId, ListedSession>& listed_sessions() const { return data().sessions; }
  std::optional<int> best_paper_cap() const { return data().max_parallel_best_paper_sessions; }

  int slots(BlockId block) const;
  int max_slots() const;
  /// The track's number of sessions, including listed ones. It is 0 for `preferences`, where the
  /// number is not fixed.
  int session_count(TrackId track) const;
  int session_count() const;  ///< The total, in which a joint session counts once.
  bool is_available(PersonId person, BlockId block) const;
  bool may_use(TrackId track, RoomId room) const;
  /// Whether any track or listed session is restricted to some of the rooms.
  bool has_room_lists() const;
  bool is_open(RoomId room, BlockId block) const;
  int open_rooms(BlockId block) const;
  bool has_closed_rooms() const;
  bool has_hours_across_midnight() const {
    return data().preferences && preferences().has_hours_across_midnight();
  }

  /// These lists are in table order and have no repeats. Nominees are the best-paper talks.
  std::span<const TalkId> talks_of(TrackId track) const;
  std::span<const TalkId> nominees_of(TrackId track) const;
  std::span<const PersonId> chairs_of(TrackId track) const;
  std::span<const PersonId> organizers_of(TrackId track) const;
  std::span<const RoomId> rooms_of(TrackId track) const;  ///< Every room that the track may use.
  std::span<const PersonId> presenters_of(TalkId talk) const;

  /// One series for each track, even if all the track's sessions are listed, followed by one series
  /// for each listed session.
  const Table<SeriesId, Series>& series() const;
  SeriesId series_id(TrackId track, std::optional<SessionId> listed = {}) const {
    return SeriesId(listed ? tracks().size() + index_of(*listed) : index_of(track));
  }
  /// The series that can hold the track's talks. The track's own series comes first.
  std::span<const SeriesId> series_of(TrackId track) const;
  /// Every room that the series may use.
  std::span<const RoomId> rooms_for(SeriesId series) const;
  /// The listed session that names this talk in its `talks`, and so must hold it, if there is one.
  std::optional<SessionId> session_naming(TalkId talk) const;

  std::optional<BlockId> find_block(std::string_view id) const;
  std::optional<RoomId> find_room(std::string_view id) const;
  std::optional<PersonId> find_person(std::string_view id) const;
  std::optional<TrackId> find_track(std::string_view id) const;
  std::optional<TalkId> find_talk(std::string_view id) const;
  std::optional<SessionId> find_session(std::string_view id) const;

  /// The hash "sha256:…" that identifies the instance's data. It does not depend on names, days,
  /// provenance or the file format. The order of rows matters only for the blocks and rooms of
  /// `preferences`.
  const std::string& digest() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace trackbench
