#include <algorithm>
#include <map>
#include <mutex>

#include <trackbench/instance.hpp>

#include "base/encoding.hpp"
#include "base/limits.hpp"
#include "schema/id_index.hpp"
#include "schema/preferences/data.hpp"
#include "schema/problems.hpp"
#include "schema/row_checks.hpp"
#include "schema/seats/series.hpp"

namespace trackbench {
namespace {

using schema::sorted_set;
using schema::Subject;

template <typename Id, typename Row>
schema::IdIndex<Id, Row> checked_index(std::string_view kind, const Table<Id, Row>& table) {
  schema::IdIndex<Id, Row> index(table, table.size());
  for (const Id id : table.ids()) {
    const Subject subject{kind, table[id].id};
    if (subject.id.empty()) subject.refuse("an id cannot be empty");
    if (!is_utf8(subject.id) || subject.id.find('\0') != std::string_view::npos) {
      subject.refuse("an id must be UTF-8 text without NUL characters");
    }
    if (!index.insert(id)) subject.refuse("the id is used twice");
  }
  return index;
}

limits::Sizes table_sizes(const InstanceData& data) {
  return {data.talks.size(), data.persons.size(), data.tracks.size() + data.sessions.size(),
          data.rooms.size(), data.blocks.size()};
}

void check_listed_sessions(const InstanceData& data) {
  for (const ListedSession& session : data.sessions) {
    const Subject subject{"session", session.id};
    subject.check_range("attendance", session.attendance.value_or(0), 0, limits::seats);
    subject.check_references("track", session.tracks, data.tracks);
    subject.check_references("room", session.rooms, data.rooms);
    subject.check_references("chair", session.chairs, data.persons);
    subject.check_references("organizer", session.organizers, data.persons);
    subject.check_references("talk", session.talks, data.talks);
  }
  if (const auto fault = schema::seats::find_session_fault(data))
    Subject{"session", data.sessions[fault->session].id}.refuse(fault->cause);
}

InstanceData checked(InstanceData data) {
  limits::check(table_sizes(data));
  const Subject whole{"instance", data.name};
  whole.check_range("slots_per_session", data.slots_per_session, 1, limits::slots);
  whole.check_range("max_parallel_best_paper_sessions",
                    data.max_parallel_best_paper_sessions.value_or(0), 0, limits::sessions);
  for (const Block& block : data.blocks) {
    Subject{"block", block.id}.check_range("slots", block.slots.value_or(1), 1, limits::slots);
  }
  for (const Room& room : data.rooms) {
    Subject{"room", room.id}.check_range("capacity", room.capacity, 0, limits::seats);
    Subject{"room", room.id}.check_references("block", room.unavailable, data.blocks);
  }
  for (const Person& person : data.persons) {
    Subject{"person", person.id}.check_references("block", person.unavailable, data.blocks);
  }
  for (const Track& track : data.tracks) {
    const Subject subject{"track", track.id};
    subject.check_range("attendance", track.attendance, 0, limits::seats);
    subject.check_range("sessions", track.sessions.value_or(0), 0, limits::sessions);
    subject.check_references("chair", track.chairs, data.persons);
    subject.check_references("organizer", track.organizers, data.persons);
    subject.check_references("room", track.rooms, data.rooms);
  }
  for (const Talk& talk : data.talks) {
    const Subject subject{"talk", talk.id};
    subject.check_reference("track", talk.track, data.tracks);
    if (!data.preferences) subject.check_reference("presenter", talk.presenter, data.persons);
    subject.check_references("presenter", talk.co_presenters, data.persons);
  }
  check_listed_sessions(data);
  if (data.preferences) schema::preferences::check_and_normalise(data);
  return data;
}

}  // namespace

struct Instance::State {
  struct TrackFacts {
    std::vector<TalkId> talks;
    std::vector<TalkId> nominees;
    std::vector<SeriesId> series;
    int sessions = 0;
  };

  explicit State(InstanceData unchecked) : data(checked(std::move(unchecked))) {
    for (const Block& block : data.blocks) {
      max_slots = std::max(max_slots, block.slots.value_or(data.slots_per_session));
    }
    for (const RoomId room : data.rooms.ids()) all_rooms.push_back(room);
    absent.resize(static_cast<std::size_t>(data.persons.size()) * data.blocks.size());
    for (const PersonId person : data.persons.ids()) {
      for (const BlockId block : data.persons[person].unavailable) {
        absent[cell(person, block)] = true;
      }
    }
    gather_closures();
    gather_talks();
    gather_series();
  }

  void gather_closures() {
    closed.resize(static_cast<std::size_t>(data.rooms.size()) * data.blocks.size());
    for (const RoomId room : data.rooms.ids()) {
      for (const BlockId block : sorted_set(data.rooms[room].unavailable)) {
        closed[cell(room, block)] = has_closed_rooms = true;
        --open_rooms[block];
      }
    }
  }

  void gather_talks() {
    for (const TalkId id : data.talks.ids()) {
      const Talk& talk = data.talks[id];
      facts[talk.track].talks.push_back(id);
      if (talk.best_paper) facts[talk.track].nominees.push_back(id);
      if (talk.co_presenters.empty()) continue;
      std::vector<PersonId> all = talk.co_presenters;
      all.push_back(talk.presenter);
      if (all_presenters.empty()) all_presenters = decltype(all_presenters)(data.talks.size());
      all_presenters[id] = sorted_set(std::move(all));
    }
    for (const SessionId id : data.sessions.ids()) {
      for (const TalkId talk : data.sessions[id].talks) named_by[talk] = id;
    }
  }

  void gather_series() {
    limits::Sizes sizes = table_sizes(data);
    sizes.slots = max_slots;
    for (const SeriesId id : series.ids()) {
      has_room_lists = has_room_lists || !series[id].rooms.empty();
      sizes.sessions += series[id].sessions;
      for (const TrackId track : series[id].tracks) {
        facts[track].series.push_back(id);
        facts[track].sessions += series[id].sessions;
      }
    }
    limits::check(sizes);
    sessions = static_cast<int>(sizes.sessions);
  }

  template <typename Id>
  std::size_t cell(Id row, BlockId block) const {
    return static_cast<std::size_t>(row) * data.blocks.size() + index_of(block);
  }

  InstanceData data;
  schema::IdIndex<BlockId, Block> block_index = checked_index("block", data.blocks);
  schema::IdIndex<RoomId, Room> room_index = checked_index("room", data.rooms);
  schema::IdIndex<PersonId, Person> person_index = checked_index("person", data.persons);
  schema::IdIndex<TrackId, Track> track_index = checked_index("track", data.tracks);
  schema::IdIndex<TalkId, Talk> talk_index = checked_index("talk", data.talks);
  schema::IdIndex<SessionId, ListedSession> session_index = checked_index("session", data.sessions);
  Table<SeriesId, Series> series = schema::seats::make_series(data);
  Table<TrackId, TrackFacts> facts{data.tracks.size()};
  std::vector<RoomId> all_rooms;
  std::vector<bool> absent;
  std::vector<bool> closed;
  Table<BlockId, int> open_rooms{data.blocks.size(), data.rooms.size()};
  /// All presenters of each talk that has co-presenters. It has no rows if no talk has any.
  Table<TalkId, std::vector<PersonId>> all_presenters;
  std::map<TalkId, SessionId> named_by;
  int max_slots = 0;
  int sessions = 0;
  bool has_room_lists = false;
  bool has_closed_rooms = false;
  mutable std::once_flag digest_computed;
  mutable std::string digest;
};

Instance::Instance(InstanceData data) : state_(std::make_shared<const State>(std::move(data))) {}

ProblemKind Instance::problem() const {
  return data().preferences ? ProblemKind::Preferences : ProblemKind::Seats;
}

const InstanceData& Instance::data() const {
  return state_->data;
}

int Instance::slots(BlockId block) const {
  return blocks()[block].slots.value_or(data().slots_per_session);
}

int Instance::max_slots() const {
  return state_->max_slots;
}

int Instance::session_count(TrackId track) const {
  return state_->facts[track].sessions;
}

int Instance::session_count() const {
  return state_->sessions;
}

bool Instance::is_available(PersonId person, BlockId block) const {
  return !state_->absent[state_->cell(person, block)];
}

bool Instance::may_use(TrackId track, RoomId room) const {
  return series()[series_id(track)].may_use(room);
}

bool Instance::has_room_lists() const {
  return state_->has_room_lists;
}

bool Instance::is_open(RoomId room, BlockId block) const {
  return !state_->closed[state_->cell(room, block)];
}

int Instance::open_rooms(BlockId block) const {
  return state_->open_rooms[block];
}

bool Instance::has_closed_rooms() const {
  return state_->has_closed_rooms;
}

std::span<const TalkId> Instance::talks_of(TrackId track) const {
  return state_->facts[track].talks;
}

std::span<const TalkId> Instance::nominees_of(TrackId track) const {
  return state_->facts[track].nominees;
}

std::span<const PersonId> Instance::chairs_of(TrackId track) const {
  return series()[series_id(track)].chairs;
}

std::span<const PersonId> Instance::organizers_of(TrackId track) const {
  return series()[series_id(track)].organizers;
}

std::span<const RoomId> Instance::rooms_of(TrackId track) const {
  return rooms_for(series_id(track));
}

std::span<const PersonId> Instance::presenters_of(TalkId talk) const {
  if (data().preferences) return preferences().talks[talk].presenters;
  const Talk& row = talks()[talk];
  if (row.co_presenters.empty()) return {&row.presenter, 1};
  return state_->all_presenters[talk];
}

const Table<SeriesId, Series>& Instance::series() const {
  return state_->series;
}

std::span<const SeriesId> Instance::series_of(TrackId track) const {
  return state_->facts[track].series;
}

std::span<const RoomId> Instance::rooms_for(SeriesId series) const {
  const std::vector<RoomId>& listed = state_->series[series].rooms;
  return listed.empty() ? state_->all_rooms : listed;
}

std::optional<SessionId> Instance::session_naming(TalkId talk) const {
  const auto found = state_->named_by.find(talk);
  return found == state_->named_by.end() ? std::nullopt : std::optional(found->second);
}

std::optional<BlockId> Instance::find_block(std::string_view id) const {
  return state_->block_index.find(id);
}

std::optional<RoomId> Instance::find_room(std::string_view id) const {
  return state_->room_index.find(id);
}

std::optional<PersonId> Instance::find_person(std::string_view id) const {
  return state_->person_index.find(id);
}

std::optional<TrackId> Instance::find_track(std::string_view id) const {
  return state_->track_index.find(id);
}

std::optional<TalkId> Instance::find_talk(std::string_view id) const {
  return state_->talk_index.find(id);
}

std::optional<SessionId> Instance::find_session(std::string_view id) const {
  return state_->session_index.find(id);
}

const std::string& Instance::digest() const {
  std::call_once(state_->digest_computed, [&] {
    state_->digest = schema::for_problem(problem(), &schema::seats::compute_digest,
                                         &schema::preferences::compute_digest)(*this);
  });
  return state_->digest;
}

}  // namespace trackbench
