// Converts an instance's tables to Python dicts, with every default filled in. Each dict holds the
// keyword arguments for one of the row classes in _tables.py.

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

/// The columns that both problems have. Each problem's class adds its own.
class Columns {
 public:
  explicit Columns(Instance instance) : instance_(std::move(instance)) {}
  virtual ~Columns() = default;

  virtual void fill(py::dict& row, BlockId block) const {
    row["day"] = instance_.blocks()[block].day;
    row["slots"] = instance_.slots(block);
  }
  virtual void fill(py::dict& row, RoomId room) const {
    row["capacity"] = instance_.rooms()[room].capacity;
    row["unavailable"] = texts_of(instance_.blocks(), instance_.rooms()[room].unavailable);
  }
  virtual void fill(py::dict& row, PersonId person) const {
    row["unavailable"] = texts_of(instance_.blocks(), instance_.persons()[person].unavailable);
  }
  virtual void fill(py::dict& row, TrackId track) const {
    row["talks"] = texts_of(instance_.talks(), instance_.talks_of(track));
    row["chairs"] = texts_of(instance_.persons(), instance_.chairs_of(track));
  }
  virtual void fill(py::dict& row, TalkId talk) const {
    row["track"] = instance_.tracks()[instance_.talks()[talk].track].id;
  }
  virtual py::list series() const { return py::list(); }
  virtual std::optional<py::dict> preferences() const { return std::nullopt; }

 protected:
  Instance instance_;
};

class SeatsColumns : public Columns {
 public:
  using Columns::Columns;
  using Columns::fill;

  void fill(py::dict& row, TrackId track) const override {
    Columns::fill(row, track);
    row["organizers"] = texts_of(instance_.persons(), instance_.organizers_of(track));
    row["attendance"] = instance_.tracks()[track].attendance;
    row["sessions"] = instance_.session_count(track);
  }
  void fill(py::dict& row, TalkId talk) const override {
    Columns::fill(row, talk);
    row["presenters"] = texts_of(instance_.persons(), instance_.presenters_of(talk));
    row["best_paper"] = instance_.talks()[talk].best_paper;
  }
  py::list series() const override {
    py::list rows;
    for (const SeriesId id : instance_.series().ids()) {
      const Series& series = instance_.series()[id];
      py::dict row;
      row["tracks"] = texts_of(instance_.tracks(), series.tracks);
      row["sessions"] = series.sessions;
      row["attendance"] = series.attendance;
      row["chairs"] = texts_of(instance_.persons(), series.chairs);
      row["organizers"] = texts_of(instance_.persons(), series.organizers);
      row["rooms"] = texts_of(instance_.rooms(), instance_.rooms_for(id));
      if (series.listed) {
        const ListedSession& listed = instance_.listed_sessions()[*series.listed];
        row["session"] = listed.id;
        row["talks"] = texts_of(instance_.talks(), listed.talks);
      }
      rows.append(row);
    }
    return rows;
  }
};

class PreferencesColumns : public Columns {
 public:
  using Columns::Columns;
  using Columns::fill;

  void fill(py::dict& row, BlockId block) const override {
    Columns::fill(row, block);
    const BlockPreferences& own = instance_.preferences().blocks[block];
    row["start"] = own.time.start;
    row["end"] = own.time.end;
    row["room_penalties"] = penalties_of(instance_.rooms(), own.rooms);
  }
  void fill(py::dict& row, TrackId track) const override {
    Columns::fill(row, track);
    const TrackPreferences& own = instance_.preferences().tracks[track];
    row["block_penalties"] = penalties_of(instance_.blocks(), own.blocks);
    row["room_penalties"] = penalties_of(instance_.rooms(), own.rooms);
    row["similar"] = penalties_of(instance_.tracks(), own.similar);
  }
  void fill(py::dict& row, TalkId talk) const override {
    Columns::fill(row, talk);
    const TalkPreferences& own = instance_.preferences().talks[talk];
    row["presenters"] = texts_of(instance_.persons(), own.presenters);
    row["attendees"] = texts_of(instance_.persons(), own.attendees);
    row["slots"] = own.slots;
    row["order"] = own.order;
    row["zone"] = own.zone;
    row["block_penalties"] = penalties_of(instance_.blocks(), own.blocks);
    row["room_penalties"] = penalties_of(instance_.rooms(), own.rooms);
  }
  std::optional<py::dict> preferences() const override {
    const Preferences& all = instance_.preferences();
    py::dict weights;
    for (int term = 0; term < preference_term_count; ++term)
      weights[py::str(to_string(static_cast<PreferenceTerm>(term)))] = all.weights[term];
    py::dict row;
    row["weights"] = weights;
    row["local_zone"] = all.local_zone;
    row["suitable"] = std::pair(all.suitable.start, all.suitable.end);
    row["less_suitable"] = std::pair(all.less_suitable.start, all.less_suitable.end);
    row["less_suitable_penalty"] = all.less_suitable_penalty;
    row["unsuitable_penalty"] = all.unsuitable_penalty;
    return row;
  }
};

std::unique_ptr<Columns> columns_of(const Instance& instance) {
  switch (instance.problem()) {
    case ProblemKind::Seats:
      return std::make_unique<SeatsColumns>(instance);
    case ProblemKind::Preferences:
      return std::make_unique<PreferencesColumns>(instance);
  }
  throw std::logic_error("no such problem");
}

template <auto table_of>
py::list table_rows(const Handle<Instance>& instance) {
  const auto& table = ((*instance).*table_of)();
  const auto columns = columns_of(*instance);
  py::list rows;
  for (const auto id : table.ids()) {
    py::dict row;
    row["id"] = table[id].id;
    row["name"] = table[id].name;
    columns->fill(row, id);
    rows.append(row);
  }
  return rows;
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
  core.def("series",
           [](const Handle<Instance>& instance) { return columns_of(*instance)->series(); });
  core.def("preferences",
           [](const Handle<Instance>& instance) { return columns_of(*instance)->preferences(); });
}

}  // namespace trackbench::binding
