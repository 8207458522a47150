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
template <typename Id>
struct IdKind;

template <>
struct IdKind<BlockId> {
  static constexpr std::string_view word = "block";
  static constexpr auto table = &Instance::blocks;
  static constexpr auto find = &Instance::find_block;
};
template <>
struct IdKind<RoomId> {
  static constexpr std::string_view word = "room";
  static constexpr auto table = &Instance::rooms;
  static constexpr auto find = &Instance::find_room;
};
template <>
struct IdKind<PersonId> {
  static constexpr std::string_view word = "person";
  static constexpr auto table = &Instance::persons;
  static constexpr auto find = &Instance::find_person;
};
template <>
struct IdKind<TrackId> {
  static constexpr std::string_view word = "track";
  static constexpr auto table = &Instance::tracks;
  static constexpr auto find = &Instance::find_track;
};
template <>
struct IdKind<TalkId> {
  static constexpr std::string_view word = "talk";
  static constexpr auto table = &Instance::talks;
  static constexpr auto find = &Instance::find_talk;
};

template <>
struct IdKind<SessionId> {
  static constexpr std::string_view word = "session";
  static constexpr auto table = &Instance::listed_sessions;
  static constexpr auto find = &Instance::find_session;
};

template <typename Id>
std::optional<Id> find_id(const Instance& instance, std::string_view text) {
  return (instance.*IdKind<Id>::find)(text);
}

template <typename Id>
const std::string& id_text(const Instance& instance, Id id) {
  return (instance.*IdKind<Id>::table)()[id].id;
}

/// A message such as `the instance has no talk "173"`, followed by the likely cause.
std::string unknown_id_complaint(std::string_view word, std::string_view text,
                                 const std::vector<std::string_view>& ids);

template <typename Id>
std::string unknown_id_complaint(const Instance& instance, std::string_view text) {
  std::vector<std::string_view> ids;
  for (const auto& row : (instance.*IdKind<Id>::table)()) ids.push_back(row.id);
  return unknown_id_complaint(IdKind<Id>::word, text, ids);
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
