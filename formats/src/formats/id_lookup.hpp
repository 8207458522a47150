#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

#include <trackbench/instance.hpp>

#include "base/document/document.hpp"

/// Looks up the id strings of a schedule or certificate in an instance's tables.
namespace trackbench::formats {

/// For each type of id: its word in messages, its table, and the function that looks it up.
template <typename Id, typename Row>
struct IdKind {
  std::string_view word;
  const Table<Id, Row>& (Instance::*table)() const;
  std::optional<Id> (Instance::*find)(std::string_view) const;
};

constexpr IdKind<BlockId, Block> id_kind(BlockId /*tag*/) {
  return {"block", &Instance::blocks, &Instance::find_block};
}
constexpr IdKind<RoomId, Room> id_kind(RoomId /*tag*/) {
  return {"room", &Instance::rooms, &Instance::find_room};
}
constexpr IdKind<PersonId, Person> id_kind(PersonId /*tag*/) {
  return {"person", &Instance::persons, &Instance::find_person};
}
constexpr IdKind<TrackId, Track> id_kind(TrackId /*tag*/) {
  return {"track", &Instance::tracks, &Instance::find_track};
}
constexpr IdKind<TalkId, Talk> id_kind(TalkId /*tag*/) {
  return {"talk", &Instance::talks, &Instance::find_talk};
}
constexpr IdKind<SessionId, ListedSession> id_kind(SessionId /*tag*/) {
  return {"session", &Instance::listed_sessions, &Instance::find_session};
}

template <typename Id>
std::optional<Id> find_id(const Instance& instance, std::string_view text) {
  return (instance.*id_kind(Id()).find)(text);
}

template <typename Id>
const std::string& id_text(const Instance& instance, Id id) {
  return (instance.*id_kind(Id()).table)()[id].id;
}

/// A message such as `the instance has no talk "173"`, followed by the likely cause.
std::string unknown_id_complaint(std::string_view word, std::string_view text,
                                 const std::vector<std::string_view>& ids);

template <typename Id>
std::string unknown_id_complaint(const Instance& instance, std::string_view text) {
  std::vector<std::string_view> ids;
  for (const auto& row : (instance.*id_kind(Id()).table)()) ids.push_back(row.id);
  return unknown_id_complaint(id_kind(Id()).word, text, ids);
}

/// The same message for formats that identify rows by number, from 0 to `count` - 1.
std::string unknown_number_complaint(std::string_view word, std::int64_t number,
                                     std::int64_t count);

template <typename Id>
Id id_from_json(const Field& field, const Instance& instance) {
  const std::string text = field.id();
  if (const auto id = find_id<Id>(instance, text)) return *id;
  field.fail(unknown_id_complaint<Id>(instance, text));
}

}  // namespace trackbench::formats
