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

struct Block {
  std::string id;
  std::string name;
  std::string day;
  std::optional<int> slots;  ///< Without it, the instance's slots per session.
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
  std::vector<RoomId> rooms;    ///< Empty means any room.
  std::optional<int> sessions;  ///< Without it, ceil(talks / slots) or its listed sessions.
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

/// A session with data of its own. What it leaves empty comes from its tracks.
struct ListedSession {
  std::string id;
  std::string name;
  std::vector<TrackId> tracks;  ///< Several make it a joint session.
  std::optional<Seats> attendance;
  std::vector<RoomId> rooms;
  std::vector<PersonId> chairs;
  std::vector<PersonId> organizers;
  std::vector<TalkId> talks;  ///< It must hold these, and may hold more.
  bool operator==(const ListedSession&) const = default;
};

/// Sessions that are alike: the plain ones of a track, or one listed session. All defaults are
/// filled in, and the lists are in table order, without repeats.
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

/// What remakes a generated instance.
struct Provenance {
  std::string family;
  int family_version = 1;
  std::optional<std::uint64_t> seed;  ///< Absent while the seed is secret.
  std::string seed_digest;            ///< Stands in for a secret seed.
  std::map<std::string, std::string> parameters;
  bool operator==(const Provenance&) const = default;
};

/// An instance as written down, not yet checked.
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
  std::optional<Preferences> preferences;  ///< With these, the problem is `preferences`.
  Table<SessionId, ListedSession> sessions;
  bool operator==(const InstanceData&) const = default;
};

/// A checked, constant problem. It need not have a schedule. Copies are cheap and share the data.
class Instance {
 public:
  /// Throws InputError for a repeated id, a reference to nothing or a size past the limits.
  explicit Instance(InstanceData data);

  ProblemKind problem() const;
  const InstanceData& data() const;
  /// Only for that problem.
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
  /// With its listed sessions. 0 for `preferences`, which fixes no number.
  int session_count(TrackId track) const;
  int session_count() const;  ///< A joint session counts once.
  bool is_available(PersonId person, BlockId block) const;
  bool may_use(TrackId track, RoomId room) const;
  /// Whether some track or listed session is barred from some room.
  bool has_room_lists() const;
  bool is_open(RoomId room, BlockId block) const;
  int open_rooms(BlockId block) const;
  bool has_closed_rooms() const;
  bool has_hours_across_midnight() const {
    return data().preferences && preferences().has_hours_across_midnight();
  }

  /// These are in table order, without repeats.
  std::span<const TalkId> talks_of(TrackId track) const;
  std::span<const TalkId> nominees_of(TrackId track) const;
  std::span<const PersonId> chairs_of(TrackId track) const;
  std::span<const PersonId> organizers_of(TrackId track) const;
  std::span<const RoomId> rooms_of(TrackId track) const;  ///< Every room that it may use.
  std::span<const PersonId> presenters_of(TalkId talk) const;

  /// First one for each track, even if it has no plain session, and then the listed sessions.
  const Table<SeriesId, Series>& series() const;
  SeriesId series_id(TrackId track, std::optional<SessionId> listed = {}) const {
    return SeriesId(listed ? tracks().size() + index_of(*listed) : index_of(track));
  }
  /// Those that can hold its talks, the plain one first.
  std::span<const SeriesId> series_of(TrackId track) const;
  std::span<const RoomId> rooms_for(SeriesId series) const;  ///< Every room that it may use.
  std::optional<SessionId> session_naming(TalkId talk) const;

  std::optional<BlockId> find_block(std::string_view id) const;
  std::optional<RoomId> find_room(std::string_view id) const;
  std::optional<PersonId> find_person(std::string_view id) const;
  std::optional<TrackId> find_track(std::string_view id) const;
  std::optional<TalkId> find_talk(std::string_view id) const;
  std::optional<SessionId> find_session(std::string_view id) const;

  /// "sha256:…" of the problem alone: not of names, days, order, provenance or file format.
  const std::string& digest() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace trackbench
