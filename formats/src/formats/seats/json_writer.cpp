#include <algorithm>

#include "base/json.hpp"
#include "formats/id_lookup.hpp"
#include "formats/instance_formats.hpp"
#include "formats/json_tables.hpp"
#include "formats/seats/formats.hpp"
#include "schema/seats/series.hpp"

namespace trackbench::formats::seats {

std::string instance_to_json(const Instance& instance) {
  const InstanceData& data = instance.data();

  JsonFileWriter writer;
  writer.value("format", "trackbench-instance");
  writer.value("version", 2);
  if (!data.name.empty()) writer.value("name", data.name);
  if (data.provenance) writer.written_value("generator", provenance_to_json_line(*data.provenance));
  writer.value("slots_per_session", data.slots_per_session);
  if (const auto cap = instance.best_paper_cap()) {
    writer.value("max_parallel_best_paper_sessions", *cap);
  }
  write_table(writer, "blocks", data.blocks, [](const Block& block, Json& row) {
    if (!block.day.empty()) row["day"] = block.day;
    if (block.slots) row["slots"] = *block.slots;
  });
  write_table(writer, "rooms", data.rooms, [&](const Room& room, Json& row) {
    row["capacity"] = room.capacity;
    add_ids_if_any(row, "unavailable", room.unavailable, instance);
  });
  write_table(writer, "persons", data.persons, [&](const Person& person, Json& row) {
    add_ids_if_any(row, "unavailable", person.unavailable, instance);
  });
  write_table(writer, "tracks", data.tracks, [&](const Track& track, Json& row) {
    row["attendance"] = track.attendance;
    row["chairs"] = id_list(instance, track.chairs);
    row["organizers"] = id_list(instance, track.organizers);
    add_ids_if_any(row, "rooms", track.rooms, instance);
    if (track.sessions) row["sessions"] = *track.sessions;
  });
  if (!data.sessions.empty()) {
    write_table(writer, "sessions", data.sessions, [&](const ListedSession& session, Json& row) {
      row["tracks"] = id_list(instance, session.tracks);
      if (session.attendance) row["attendance"] = *session.attendance;
      add_ids_if_any(row, "rooms", session.rooms, instance);
      add_ids_if_any(row, "chairs", session.chairs, instance);
      add_ids_if_any(row, "organizers", session.organizers, instance);
      add_ids_if_any(row, "talks", session.talks, instance);
    });
  }
  write_table(writer, "talks", data.talks, [&](const Talk& talk, Json& row) {
    row["track"] = id_text(instance, talk.track);
    if (std::ranges::count(talk.co_presenters, talk.presenter) == std::ssize(talk.co_presenters)) {
      row["presenter"] = id_text(instance, talk.presenter);
    } else {
      row["presenters"] = id_list(instance, schema::seats::written_presenters(talk));
    }
    if (talk.best_paper) row["best_paper"] = true;
  });
  return writer.finish();
}

}  // namespace trackbench::formats::seats
