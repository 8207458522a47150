#include <algorithm>
#include <map>

#include "base/limits.hpp"
#include "formats/extra_data.hpp"
#include "formats/instance_formats.hpp"
#include "formats/json_tables.hpp"
#include "formats/seats/formats.hpp"
#include "schema/seats/series.hpp"

namespace trackbench::formats::seats {
namespace {

void add_scalars(const Field& field, std::vector<std::string>& values) {
  if (field.is_list()) {
    for (const Field& item : field.items()) add_scalars(item, values);
  } else if (field.is_table()) {
    for (const auto& [key, value] : field.entries()) {
      values.emplace_back(key);
      add_scalars(value, values);
    }
  } else if (!field.is_null() && !field.spelling().empty()) {
    values.emplace_back(field.spelling());
  }
}

/// Refuses each unknown key of these objects that may state a rule.
void check_extra_keys(const std::vector<Field>& objects, const KnownKeys& known,
                      const ExtraContext& context, ExtraData& extra) {
  std::map<std::string_view, std::pair<Field, ExtraColumn>> columns;
  for (const Field& object : objects) {
    for (const auto& [key, value] : object.entries()) {
      if (std::ranges::count(known.keys, key) > 0) continue;
      const auto entry = columns.try_emplace(key, value, ExtraColumn{std::string(key)}).first;
      add_scalars(value, entry->second.second.values);
    }
  }
  for (const auto& [key, found] : columns) {
    if (const auto sign = extra.sign_of_rule(found.second, context)) {
      found.first.fail(fmt::format(
          "the key is unknown, and may hold a rule: {}. If it does not, start it with #. {}", *sign,
          suggestion(key, known.keys)));
    }
  }
}

}  // namespace

InstanceData instance_from_json(const Field& root) {
  if (root.find("sessions") && !root.find("tracks")) root.fail(schedule_in_place_of_instance);
  const int version = root.check_format("trackbench-instance", 2);
  const KnownKeys root_keys{version,
                            {"$schema", "format", "version", "problem", "name", "generator",
                             "slots_per_session", "max_parallel_best_paper_sessions", "blocks",
                             "rooms", "persons", "tracks", "talks", "sessions"}};
  root_keys.check(root);

  InstanceData data;
  data.name = root.text_at("name");
  data.slots_per_session = static_cast<int>(root.at("slots_per_session").integer(1, limits::slots));
  data.max_parallel_best_paper_sessions =
      optional_count(root, "max_parallel_best_paper_sessions", 0, limits::sessions);
  if (const auto record = root.find("generator")) data.provenance = provenance_from_json(*record);

  JsonTable blocks(root.at("blocks"), limits::blocks, {version, {"id", "name", "day", "slots"}},
                   data.blocks);
  JsonTable rooms(root.at("rooms"), limits::rooms,
                  {version, {"id", "name", "capacity", "unavailable"}}, data.rooms);
  JsonTable persons(root.at("persons"), limits::persons, {version, {"id", "name", "unavailable"}},
                    data.persons);
  JsonTable tracks(
      root.at("tracks"), limits::tracks,
      {version, {"id", "name", "attendance", "chairs", "organizers", "rooms", "sessions"}},
      data.tracks);
  JsonTable talks(root.at("talks"), limits::talks,
                  {version, {"id", "name", "track", "presenter", "best_paper", "presenters"}},
                  data.talks);

  blocks.read_rows([](const Field& field, Block& block) {
    if (const auto day = field.find("day")) block.day = day->is_text() ? day->text() : day->id();
    block.slots = optional_count(field, "slots", 1, limits::slots);
  });
  rooms.read_rows([&](const Field& field, Room& room) {
    room.capacity = field.at("capacity").integer(0, limits::seats);
    room.unavailable = blocks.references(field.find("unavailable"));
  });
  persons.read_rows([&](const Field& field, Person& person) {
    person.unavailable = blocks.references(field.find("unavailable"));
  });
  tracks.read_rows([&](const Field& field, Track& track) {
    track.attendance = field.at("attendance").integer(0, limits::seats);
    track.chairs = persons.references(field.at("chairs"));
    track.organizers = persons.references(field.at("organizers"));
    track.rooms = rooms.references(field.find("rooms"));
    track.sessions = optional_count(field, "sessions", 0, limits::sessions);
  });
  talks.read_rows([&](const Field& field, Talk& talk) {
    talk.track = tracks.reference(field.at("track"));
    if (const auto team = field.find("presenters")) {
      if (field.find("presenter")) team->fail("give either \"presenter\" or \"presenters\"");
      if (!schema::seats::set_presenters(talk, persons.references(team)))
        team->fail("a talk needs a presenter");
    } else {
      talk.presenter = persons.reference(field.at("presenter"));
    }
    if (const auto nominee = field.find("best_paper")) talk.best_paper = nominee->boolean();
  });
  const WarningSink warned_already;
  ExtraData extra(data, warned_already);
  if (version == 1) {
    check_extra_keys({root}, root_keys, {.lacks_numbers = !data.max_parallel_best_paper_sessions},
                     extra);
    check_extra_keys(blocks.fields(), blocks.keys(), {.noun = "block", .lacks_numbers = true},
                     extra);
    check_extra_keys(rooms.fields(), rooms.keys(), {.noun = "room", .lacks_lists = true}, extra);
    check_extra_keys(persons.fields(), persons.keys(), {.noun = "person", .lacks_lists = true},
                     extra);
    check_extra_keys(tracks.fields(), tracks.keys(),
                     {.noun = "track", .lacks_numbers = true, .lacks_lists = true}, extra);
    check_extra_keys(talks.fields(), talks.keys(), {.noun = "talk", .lacks_marks = true}, extra);
  }

  const auto list = root.find("sessions");
  if (!list) return data;
  JsonTable sessions(
      *list, limits::tracks,
      {2, {"id", "name", "tracks", "attendance", "rooms", "chairs", "organizers", "talks"}},
      data.sessions);
  sessions.read_rows([&](const Field& field, ListedSession& session) {
    session.tracks = tracks.references(field.at("tracks"));
    session.attendance = optional_count(field, "attendance", 0, limits::seats);
    session.rooms = rooms.references(field.find("rooms"));
    session.chairs = persons.references(field.find("chairs"));
    session.organizers = persons.references(field.find("organizers"));
    session.talks = talks.references(field.find("talks"));
  });
  if (const auto fault = schema::seats::find_session_fault(data))
    sessions.field_of(fault->session).at(fault->key).fail(fault->cause);
  return data;
}

}  // namespace trackbench::formats::seats
