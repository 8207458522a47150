// An instance's rows with every default filled in, as arguments for the classes of _tables.py.

#include <trackbench/instance.hpp>

#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

template <typename Id, typename Row, typename Ids>
py::tuple texts_of(const Table<Id, Row>& table, const Ids& ids) {
  py::tuple texts(ids.size());
  for (std::size_t place = 0; place < ids.size(); ++place) texts[place] = table[ids[place]].id;
  return texts;
}

template <typename Id, typename Row>
py::dict penalties_of(const Table<Id, Row>& table, const Penalties<Id>& penalties) {
  py::dict by_id;
  for (const Penalty<Id>& entry : penalties) by_id[py::str(table[entry.id].id)] = entry.penalty;
  return by_id;
}

bool has_wishes(const Instance& instance) {
  return instance.problem() == ProblemKind::Preferences;
}

void describe_row(py::dict& row, const Instance& instance, BlockId block) {
  row["day"] = instance.blocks()[block].day;
  row["slots"] = instance.slots(block);
  if (!has_wishes(instance)) return;
  const BlockPreferences& wishes = instance.preferences().blocks[block];
  row["start"] = wishes.time.start;
  row["end"] = wishes.time.end;
  row["room_penalties"] = penalties_of(instance.rooms(), wishes.rooms);
}

void describe_row(py::dict& row, const Instance& instance, RoomId room) {
  row["capacity"] = instance.rooms()[room].capacity;
  row["unavailable"] = texts_of(instance.blocks(), instance.rooms()[room].unavailable);
}

void describe_row(py::dict& row, const Instance& instance, PersonId person) {
  row["unavailable"] = texts_of(instance.blocks(), instance.persons()[person].unavailable);
}

void describe_row(py::dict& row, const Instance& instance, TrackId track) {
  row["talks"] = texts_of(instance.talks(), instance.talks_of(track));
  row["chairs"] = texts_of(instance.persons(), instance.chairs_of(track));
  if (!has_wishes(instance)) {
    row["organizers"] = texts_of(instance.persons(), instance.organizers_of(track));
    row["attendance"] = instance.tracks()[track].attendance;
    row["sessions"] = instance.session_count(track);
    return;
  }
  const TrackPreferences& wishes = instance.preferences().tracks[track];
  row["block_penalties"] = penalties_of(instance.blocks(), wishes.blocks);
  row["room_penalties"] = penalties_of(instance.rooms(), wishes.rooms);
  row["similar"] = penalties_of(instance.tracks(), wishes.similar);
}

void describe_row(py::dict& row, const Instance& instance, TalkId talk) {
  row["track"] = instance.tracks()[instance.talks()[talk].track].id;
  if (!has_wishes(instance)) {
    row["presenters"] = texts_of(instance.persons(), instance.presenters_of(talk));
    row["best_paper"] = instance.talks()[talk].best_paper;
    return;
  }
  const TalkPreferences& wishes = instance.preferences().talks[talk];
  row["presenters"] = texts_of(instance.persons(), wishes.presenters);
  row["attendees"] = texts_of(instance.persons(), wishes.attendees);
  row["slots"] = wishes.slots;
  row["order"] = wishes.order;
  row["zone"] = wishes.zone;
  row["block_penalties"] = penalties_of(instance.blocks(), wishes.blocks);
  row["room_penalties"] = penalties_of(instance.rooms(), wishes.rooms);
}

template <auto table_of>
py::list table_rows(const Handle<Instance>& instance) {
  const auto& table = ((*instance).*table_of)();
  py::list rows;
  for (const auto id : table.ids()) {
    py::dict row;
    row["id"] = table[id].id;
    row["name"] = table[id].name;
    describe_row(row, *instance, id);
    rows.append(row);
  }
  return rows;
}

py::list series_rows(const Handle<Instance>& instance) {
  py::list rows;
  if (has_wishes(*instance)) return rows;
  for (const SeriesId id : instance->series().ids()) {
    const Series& series = instance->series()[id];
    py::dict row;
    row["tracks"] = texts_of(instance->tracks(), series.tracks);
    row["sessions"] = series.sessions;
    row["attendance"] = series.attendance;
    row["chairs"] = texts_of(instance->persons(), series.chairs);
    row["organizers"] = texts_of(instance->persons(), series.organizers);
    row["rooms"] = texts_of(instance->rooms(), instance->rooms_for(id));
    if (series.listed) {
      const ListedSession& listed = instance->listed_sessions()[*series.listed];
      row["session"] = listed.id;
      row["talks"] = texts_of(instance->talks(), listed.talks);
    }
    rows.append(row);
  }
  return rows;
}

std::optional<py::dict> preferences_row(const Handle<Instance>& instance) {
  if (!has_wishes(*instance)) return std::nullopt;
  const Preferences& wishes = instance->preferences();
  py::dict weights;
  for (int term = 0; term < preference_term_count; ++term)
    weights[py::str(to_string(static_cast<PreferenceTerm>(term)))] = wishes.weights[term];
  py::dict row;
  row["weights"] = weights;
  row["local_zone"] = wishes.local_zone;
  row["suitable"] = std::pair(wishes.suitable.start, wishes.suitable.end);
  row["less_suitable"] = std::pair(wishes.less_suitable.start, wishes.less_suitable.end);
  row["less_suitable_penalty"] = wishes.less_suitable_penalty;
  row["unsuitable_penalty"] = wishes.unsuitable_penalty;
  return row;
}

}  // namespace

void bind_tables(py::module_& core) {
  core.def("digest", [](const Handle<Instance>& instance) { return instance->digest(); });
  core.def("outline", [](const Handle<Instance>& instance) {
    return std::tuple(instance->name(), to_string(instance->problem()), instance->talks().size(),
                      instance->best_paper_cap());
  });
  core.def("blocks", table_rows<&Instance::blocks>);
  core.def("rooms", table_rows<&Instance::rooms>);
  core.def("persons", table_rows<&Instance::persons>);
  core.def("tracks", table_rows<&Instance::tracks>);
  core.def("talks", table_rows<&Instance::talks>);
  core.def("series", series_rows);
  core.def("preferences", preferences_row);
}

}  // namespace trackbench::binding
