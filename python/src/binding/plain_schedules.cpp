// A shortcut from Python's dicts and lists to a schedule, since the way through JSON takes several
// times as long as validating. It takes only what is regular, and declines the rest, so that the
// library's reader words every error and warning.

#include <trackbench/schedule.hpp>

#include <span>

#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

struct Declined {};

template <typename Value>
Value required(std::optional<Value> value) {
  if (!value) throw Declined();
  return *value;
}

std::string_view text_in(py::handle value) {
  Py_ssize_t size = 0;
  const char* bytes = PyUnicode_AsUTF8AndSize(value.ptr(), &size);
  if (bytes != nullptr) return {bytes, static_cast<std::size_t>(size)};
  PyErr_Clear();
  throw Declined();
}

std::int64_t count_in(py::handle value) {
  int overflow = 0;
  const std::int64_t count =
      PyLong_CheckExact(value.ptr()) ? PyLong_AsLongLongAndOverflow(value.ptr(), &overflow) : -1;
  if (count < 0) throw Declined();
  return count;
}

/// Long lists are left to the reader's limits.
std::span<PyObject* const> items_in(py::handle value, Py_ssize_t most) {
  PyObject* const list = value.ptr();
  if (!(PyList_CheckExact(list) || PyTuple_CheckExact(list)) || Py_SIZE(list) > most)
    throw Declined();
  return {PySequence_Fast_ITEMS(list), static_cast<std::size_t>(Py_SIZE(list))};
}

py::dict entries_in(py::handle value) {
  if (!PyDict_CheckExact(value.ptr())) throw Declined();
  return py::reinterpret_borrow<py::dict>(value);
}

std::vector<std::optional<TalkId>> talks_in(py::handle value, const Instance& instance) {
  const auto items = items_in(value, 1000);
  std::vector<std::optional<TalkId>> talks(items.size());
  for (std::size_t slot = 0; slot < items.size(); ++slot) {
    if (items[slot] != Py_None) talks[slot] = required(instance.find_talk(text_in(items[slot])));
  }
  return talks;
}

Session session_in(const py::dict& entries, const Instance& instance) {
  Session session;
  std::optional<TrackId> track;
  std::optional<RoomId> room;
  std::optional<BlockId> block;
  for (const auto& [name, value] : entries) {
    const std::string_view key = text_in(name);
    if (value.is_none() && (key == "chair" || key == "organizer" || key == "session")) continue;
    if (key == "track") {
      track = required(instance.find_track(text_in(value)));
    } else if (key == "room") {
      room = instance.find_room(text_in(value));
    } else if (key == "block") {
      block = instance.find_block(text_in(value));
    } else if (key == "chair") {
      session.chair = required(instance.find_person(text_in(value)));
    } else if (key == "organizer") {
      session.organizer = required(instance.find_person(text_in(value)));
    } else if (key == "session") {
      session.listed = required(instance.find_session(text_in(value)));
    } else if (key == "talks") {
      session.talks = talks_in(value, instance);
    } else {
      throw Declined();
    }
  }
  session.track =
      session.listed && !track ? series_of(instance, session).tracks[0] : required(track);
  session.room = required(room);
  session.block = required(block);
  if (session.listed && !series_of(instance, session).has_track(session.track)) throw Declined();
  return session;
}

Schedule schedule_in(py::handle data, py::handle session_class, const Instance& instance) {
  Schedule schedule;
  std::optional<py::handle> sessions;
  for (const auto& [name, value] : entries_in(data)) {
    const std::string_view key = text_in(name);
    if (key == "sessions") {
      sessions = value;
    } else if (key == "objective") {
      schedule.claimed_objective = count_in(value);
    } else if (key == "missing_seats") {
      schedule.contradicting_claim = count_in(value);
    } else if (key == "status") {
      schedule.claimed_status = required(status_named(text_in(value)));
    } else if (key == "instance_digest") {
      schedule.claimed_instance_digest = text_in(value);
    } else if (!(key == "format" && text_in(value) == "trackbench-schedule") &&
               !(key == "version" && (count_in(value) == 1 || count_in(value) == 2))) {
      throw Declined();
    }
  }
  const auto items = items_in(required(sessions), 10'000);
  // Making a session's __dict__ can start the collector, whose finalizers could change the list.
  const py::tuple held(py::reinterpret_borrow<py::object>(required(sessions)));
  schedule.sessions.reserve(items.size());
  for (const py::handle item : held) {
    schedule.sessions.push_back(session_in(py::type::handle_of(item).is(session_class)
                                               ? py::dict(item.attr("__dict__"))
                                               : entries_in(item),
                                           instance));
  }
  return schedule;
}

}  // namespace

void bind_plain_schedules(py::module_& core) {
  core.def("regular_schedule",
           [](const Handle<Instance>& instance, py::handle data,
              py::handle session_class) -> std::optional<ScheduleHandle> {
             try {
               return handle_of(*instance, schedule_in(data, session_class, *instance));
             } catch (const Declined&) {
               return std::nullopt;
             }
           });
}

}  // namespace trackbench::binding
