#include <unordered_map>

#include "base/encoding.hpp"
#include "base/limits.hpp"
#include "formats/instance_formats.hpp"
#include "formats/json_tables.hpp"
#include "formats/preferences/formats.hpp"
#include "schema/preferences/data.hpp"

namespace trackbench::formats::preferences {
namespace {

int time_from(const Field& field) {
  if (const auto minutes = schema::preferences::parse_time(field.text())) return *minutes;
  field.fail(in_quotes(field.text()) + " is not a time of day, such as \"09:30\"");
}

TimeSpan span_from(const Field& table) {
  return {time_from(table.at("start")), time_from(table.at("end"))};
}

int zone_from(const std::optional<Field>& field, int fallback) {
  if (!field) return fallback;
  if (const auto minutes = schema::preferences::parse_zone(field->text())) return *minutes;
  field->fail(in_quotes(field->text()) + " is not a time zone, such as \"GMT+1\"");
}

Objective penalty_from(const std::optional<Field>& field) {
  return field ? field->integer(0, limits::penalty) : 0;
}

template <typename Id, typename Row>
Penalties<Id> penalties_from(const std::optional<Field>& table, const JsonTable<Id, Row>& rows) {
  Penalties<Id> list;
  if (!table) return list;
  for (const auto& [id, value] : table->entries())
    list.push_back({rows.reference(id, value), penalty_from(value)});
  return list;
}

void read_parameters(const Field& root, Preferences& preferences) {
  std::vector<std::string_view> terms;
  for (const PreferenceTerm term : IdRange<PreferenceTerm>(preference_term_count))
    terms.push_back(to_string(term));
  const Field weights = root.at("weights");
  weights.allow_only(terms);
  for (std::size_t term = 0; term < terms.size(); ++term)
    preferences.weights[term] = penalty_from(weights.find(terms[term]));
  const auto zones = root.find("time_zones");
  if (!zones) return;
  zones->allow_only(
      {"local", "suitable", "less_suitable", "less_suitable_penalty", "unsuitable_penalty"});
  preferences.local_zone = zone_from(zones->find("local"), 0);
  for (const auto& [key, span] : {std::pair("suitable", &preferences.suitable),
                                  std::pair("less_suitable", &preferences.less_suitable)}) {
    const auto window = zones->find(key);
    if (!window) continue;
    window->allow_only({"start", "end"});
    *span = span_from(*window);
  }
  preferences.less_suitable_penalty = penalty_from(zones->find("less_suitable_penalty"));
  preferences.unsuitable_penalty = penalty_from(zones->find("unsuitable_penalty"));
}

}  // namespace

InstanceData instance_from_json(const Field& root, bool is_stored) {
  root.check_format("trackbench-instance", 2);
  root.allow_only({"$schema", "format", "version", "problem", "name", "generator", "weights",
                   "time_zones", "blocks", "rooms", "tracks", "talks"});
  InstanceData data{root.text_at("name")};
  if (const auto record = root.find("generator")) data.provenance = provenance_from_json(*record);
  Preferences& preferences = data.preferences.emplace();
  read_parameters(root, preferences);

  JsonTable blocks(root.at("blocks"), limits::blocks,
                   {2, {"id", "name", "slots", "day", "start", "end", "rooms"}}, data.blocks);
  const JsonTable rooms(root.at("rooms"), limits::rooms, {2, {"id", "name"}}, data.rooms);
  JsonTable tracks(root.at("tracks"), limits::tracks,
                   {2, {"id", "name", "chairs", "blocks", "rooms", "similar"}}, data.tracks);
  JsonTable talks(root.at("talks"), limits::talks,
                  {2,
                   {"id", "name", "track", "slots", "order", "zone", "presenters", "attendees",
                    "blocks", "rooms"}},
                  data.talks);

  std::unordered_map<std::string, PersonId> persons;
  const auto persons_from = [&](const std::optional<Field>& list) {
    std::vector<PersonId> ids;
    if (!list) return ids;
    for (const Field& item : list->items(limits::persons)) {
      const auto [entry, is_new] =
          persons.try_emplace(is_stored ? item.id() : normalised_text(item.id()));
      if (is_new) entry->second = data.persons.add({item.id()});
      if (std::string& id = data.persons[entry->second].id;
          id != item.id() && !entry->first.empty())
        id = entry->first;
      ids.push_back(entry->second);
    }
    return ids;
  };
  blocks.read_rows([&](const Field& field, Block& block) {
    block.slots = field.at("slots").integer(1, limits::slots);
    block.day = field.text_at("day");
    // Only the term `time-zone` uses a block's times, so they are optional if its weight is 0.
    const bool has_time = preferences.weight(PreferenceTerm::TimeZone) > 0 || field.find("start") ||
                          field.find("end");
    preferences.blocks.add(
        {has_time ? span_from(field) : TimeSpan(), penalties_from(field.find("rooms"), rooms)});
  });
  tracks.read_rows([&](const Field& field, Track& track) {
    track.chairs = persons_from(field.find("chairs"));
    preferences.tracks.add({penalties_from(field.find("blocks"), blocks),
                            penalties_from(field.find("rooms"), rooms),
                            penalties_from(field.find("similar"), tracks)});
  });
  talks.read_rows([&](const Field& field, Talk& talk) {
    talk.track = tracks.reference(field.at("track"));
    preferences.talks.add(
        {optional_count(field, "slots", 1, limits::slots).value_or(1),
         optional_count(field, "order", 0, limits::talks).value_or(0),
         zone_from(field.find("zone"), preferences.local_zone),
         persons_from(field.find("presenters")), persons_from(field.find("attendees")),
         penalties_from(field.find("blocks"), blocks), penalties_from(field.find("rooms"), rooms)});
  });
  return data;
}

}  // namespace trackbench::formats::preferences
