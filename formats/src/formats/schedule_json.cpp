#include "formats/schedule_json.hpp"

#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/id_lookup.hpp"
#include "formats/schedule_formats.hpp"
#include "schema/wording.hpp"

namespace trackbench::formats {
namespace {

/// Reads one session. Returns nothing if its block, its track or its listed session was withdrawn.
std::optional<Session> session_from_json(const Field& field, const Instance& instance,
                                         Withdrawals* withdrawn) {
  const auto id_in = [&]<typename Id>(const Field& name, Id /*kind*/) -> std::optional<Id> {
    if (withdrawn == nullptr || find_id<Id>(instance, name.id()))
      return id_from_json<Id>(name, instance);
    withdrawn->note(id_kind(Id()).word, name.id());
    return std::nullopt;
  };
  Session session;
  // In an instance without listed sessions, "session" can only be the solver's own data, such as
  // its number for the session, so the key is not read.
  const auto listed = instance.listed_sessions().empty() ? std::nullopt : field.find("session");
  if (instance.listed_sessions().empty()) {
    field.expect_keys({"name", "track", "room", "block", "chair", "organizer", "talks"});
  } else {
    field.expect_keys({"name", "session", "track", "room", "block", "chair", "organizer", "talks"});
  }
  if (listed) session.listed = id_in(*listed, SessionId());
  if (listed && !session.listed) return std::nullopt;
  const auto track = listed && !field.find("track") ? series_of(instance, session).tracks[0]
                                                    : id_in(field.at("track"), TrackId());
  if (!track) return std::nullopt;
  session.track = *track;
  if (const auto complaint = foreign_track_complaint(instance, session))
    field.at("track").fail(*complaint);
  const Field room = field.at("room");
  session.room = withdrawn != nullptr && !instance.find_room(room.id())
                     ? withdrawn->number_for(room.id(), instance)
                     : id_from_json<RoomId>(room, instance);
  const auto block = id_in(field.at("block"), BlockId());
  if (!block) return std::nullopt;
  session.block = *block;
  if (const auto chair = field.find("chair")) session.chair = id_in(*chair, PersonId());
  if (const auto organizer = field.find("organizer"))
    session.organizer = id_in(*organizer, PersonId());
  if (const auto talks = field.find("talks")) {
    for (const Field& talk : talks->items(limits::talks))
      session.talks.push_back(talk.is_null() ? std::nullopt : id_in(talk, TalkId()));
  }
  return session;
}

template <typename Id>
Json id_or_null(const Instance& instance, std::optional<Id> id) {
  return id ? Json(id_text(instance, *id)) : Json(nullptr);
}

Json session_to_json(const Session& session, const Instance& instance) {
  Json row;
  if (session.listed) row["session"] = id_text(instance, *session.listed);
  row["track"] = id_text(instance, session.track);
  row["room"] = id_text(instance, session.room);
  row["block"] = id_text(instance, session.block);
  if (formats_of(instance.problem()).has_staff || session.chair || session.organizer) {
    row["chair"] = id_or_null(instance, session.chair);
    row["organizer"] = id_or_null(instance, session.organizer);
  }
  Json& talks = row["talks"] = Json::array();
  for (const auto talk : session.talks) talks.push_back(id_or_null(instance, talk));
  return row;
}

}  // namespace

std::optional<std::string> foreign_track_complaint(const Instance& instance,
                                                   const Session& session) {
  const Series& series = series_of(instance, session);
  if (series.has_track(session.track)) return std::nullopt;
  const schema::Wording say(instance);
  return say(*session.listed) + " belongs to " + say.list(series.tracks) + ", and not to " +
         say(session.track);
}

Status status_from_json(const Field& field) {
  if (const auto status = status_named(lower_case(field.text()))) return *status;
  field.fail("unknown status " + in_quotes(field.text()) + ". " +
             suggestion(field.text(), {"optimal", "feasible", "infeasible", "unknown"}));
}

std::optional<Objective> stored_objective(const Field& table, const std::string& prefix) {
  std::optional<Objective> objective;
  for (const char* key : {"missing_seats", "objective"}) {
    const auto field = table.find(prefix + key);
    if (!field) continue;
    const Objective value = field->integer(0, prefix.empty() ? limits::objective : INT64_MAX);
    if (objective.value_or(value) != value) field->fail("differs from " + prefix + "missing_seats");
    objective = value;
  }
  return objective;
}

Schedule schedule_from_json(const Field& root, const Instance& instance, Withdrawals* withdrawn) {
  root.check_format("trackbench-schedule", 2);
  root.expect_keys({"$schema", "format", "version", "name", "instance_digest", "status",
                    "missing_seats", "objective", "sessions"});
  Schedule schedule;
  if (const auto digest = root.find("instance_digest")) {
    schedule.claimed_instance_digest = digest->text();
  }
  std::optional<Objective> missing_seats;
  if (const auto seats = root.find("missing_seats")) {
    // Read 143.000 as 143. If the point was a thousands separator, the validator will report a
    // false claim.
    const auto whole = seats->is_number() ? parse_integer(seats->spelling()) : std::nullopt;
    missing_seats = whole >= 0 ? *whole : seats->integer(0, INT64_MAX);
  }
  if (const auto objective = root.find("objective")) {
    // Solvers also use this key for a penalised or fractional value, which is not a claim to check.
    const auto whole = objective->is_number() ? parse_integer(objective->spelling()) : std::nullopt;
    if (whole >= 0) {
      schedule.claimed_objective = whole;
    } else {
      objective->warn("not a whole number from 0, so it is ignored");
    }
  }
  if (!schedule.claimed_objective) schedule.claimed_objective = missing_seats;
  if (missing_seats != schedule.claimed_objective) schedule.contradicting_claim = missing_seats;
  if (const auto status = root.find("status")) {
    // Solvers have status words of their own, which are not claims that the validator could check.
    if (status->is_text()) schedule.claimed_status = status_named(lower_case(status->text()));
    if (!schedule.claimed_status) {
      status->warn("not optimal, feasible, infeasible or unknown, so it is ignored");
    }
  }
  if (schedule.holds_no_schedule() && !root.find("sessions")) return schedule;
  try {
    for (const Field& session : root.at("sessions").items(limits::sessions)) {
      if (auto kept = session_from_json(session, instance, withdrawn))
        schedule.sessions.push_back(std::move(*kept));
    }
  } catch (const InputError& error) {
    if (schedule.claimed_instance_digest.value_or(instance.digest()) == instance.digest()) throw;
    throw InputError(std::string(error.what()) + " (its instance_digest is another instance's)");
  }
  return schedule;
}

Json schedule_to_json(const Schedule& schedule, const Instance& instance) {
  Json root = {{"format", "trackbench-schedule"}, {"version", 2}};
  if (schedule.claimed_instance_digest) root["instance_digest"] = *schedule.claimed_instance_digest;
  if (schedule.claimed_status) root["status"] = to_string(*schedule.claimed_status);
  if (schedule.contradicting_claim) root["missing_seats"] = *schedule.contradicting_claim;
  if (schedule.claimed_objective) root["objective"] = *schedule.claimed_objective;
  Json& sessions = root["sessions"] = Json::array();
  for (const Session& session : schedule.sessions) {
    sessions.push_back(session_to_json(session, instance));
  }
  return root;
}

}  // namespace trackbench::formats
