#include "formats/instance_formats.hpp"
#include "formats/json_tables.hpp"
#include "formats/preferences/formats.hpp"
#include "schema/preferences/data.hpp"

namespace trackbench::formats::preferences {
namespace {

Json span_json(const TimeSpan& span) {
  return {{"start", schema::preferences::time_text(span.start)},
          {"end", schema::preferences::time_text(span.end)}};
}

template <typename Id>
void add_penalties(Json& row, const char* key, const Penalties<Id>& list,
                   const Instance& instance) {
  if (list.empty()) return;
  // The ids are distinct, so append them directly. `operator[]` would search the object for each
  // one.
  auto& table = (row[key] = Json::object()).template get_ref<Json::object_t&>();
  for (const auto& [id, penalty] : list) table.emplace_back(id_text(instance, id), penalty);
}

}  // namespace

std::string instance_to_json(const Instance& instance) {
  const InstanceData& data = instance.data();
  const Preferences& preferences = instance.preferences();
  JsonFileWriter writer;
  writer.values({{"format", "trackbench-instance"},
                 {"version", 2},
                 {"problem", to_string(instance.problem())}});
  if (!data.name.empty()) writer.value("name", data.name);
  if (data.provenance) writer.written_value("generator", provenance_to_json_line(*data.provenance));
  Json weights = Json::object();
  for (const PreferenceTerm term : IdRange<PreferenceTerm>(preference_term_count)) {
    if (preferences.weight(term) > 0)
      weights[std::string(to_string(term))] = preferences.weight(term);
  }
  writer.value("weights", weights);
  writer.value("time_zones", {{"local", schema::preferences::zone_text(preferences.local_zone)},
                              {"suitable", span_json(preferences.suitable)},
                              {"less_suitable", span_json(preferences.less_suitable)},
                              {"less_suitable_penalty", preferences.less_suitable_penalty},
                              {"unsuitable_penalty", preferences.unsuitable_penalty}});
  write_table(writer, "blocks", data.blocks,
              [&, own = preferences.blocks.begin()](const Block& block, Json& row) mutable {
                row["slots"] = block.slots.value_or(data.slots_per_session);
                if (!block.day.empty()) row["day"] = block.day;
                row.update(span_json(own->time));
                add_penalties(row, "rooms", own++->rooms, instance);
              });
  write_table(writer, "rooms", data.rooms, [](const Room&, Json&) {});
  write_table(writer, "tracks", data.tracks,
              [&, own = preferences.tracks.begin()](const Track& track, Json& row) mutable {
                add_ids_if_any(row, "chairs", track.chairs, instance);
                add_penalties(row, "blocks", own->blocks, instance);
                add_penalties(row, "rooms", own->rooms, instance);
                add_penalties(row, "similar", own++->similar, instance);
              });
  write_table(writer, "talks", data.talks,
              [&, own = preferences.talks.begin()](const Talk& talk, Json& row) mutable {
                row["track"] = id_text(instance, talk.track);
                if (own->slots != 1) row["slots"] = own->slots;
                if (own->order != 0) row["order"] = own->order;
                if (own->zone != preferences.local_zone)
                  row["zone"] = schema::preferences::zone_text(own->zone);
                add_ids_if_any(row, "presenters", own->presenters, instance);
                add_ids_if_any(row, "attendees", own->attendees, instance);
                add_penalties(row, "blocks", own->blocks, instance);
                add_penalties(row, "rooms", own++->rooms, instance);
              });
  return writer.finish();
}

}  // namespace trackbench::formats::preferences
