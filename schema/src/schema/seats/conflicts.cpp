#include "schema/seats/conflicts.hpp"

#include <map>
#include <set>

#include <trackbench/errors.hpp>

#include "schema/row_checks.hpp"
#include "schema/wording.hpp"

namespace trackbench::schema::seats {

Instance conflict_instance(const Instance& instance, const Conflict& conflict) {
  const Wording say(instance);
  InstanceData part;
  part.slots_per_session = instance.data().slots_per_session;
  part.max_parallel_best_paper_sessions = instance.best_paper_cap();
  part.blocks = instance.blocks();
  part.rooms = instance.rooms();
  for (Room& room : part.rooms) room.unavailable.clear();
  for (const auto& [room, block] : conflict.closures) {
    if (!instance.rooms().contains(room) || !instance.blocks().contains(block))
      throw SubmissionError("it lists an unknown room or block");
    if (instance.is_open(room, block)) {
      throw SubmissionError("it lists " + say(room) + " as closed in " + say(block) +
                            ", but the instance does not");
    }
    part.rooms[room].unavailable.push_back(block);
  }

  std::map<PersonId, PersonId> persons;
  const auto kept = [&](PersonId person) {
    const auto [entry, is_new] = persons.try_emplace(person);
    if (is_new) entry->second = part.persons.add({instance.persons()[person].id});
    return entry->second;
  };
  const auto all_kept = [&](std::vector<PersonId> list) {
    for (PersonId& person : list) person = kept(person);
    return list;
  };
  std::map<TrackId, TrackId> tracks;
  for (const TrackId id : std::set(conflict.tracks.begin(), conflict.tracks.end())) {
    if (!instance.tracks().contains(id)) throw SubmissionError("it lists an unknown track");
    Track track = instance.tracks()[id];
    track.sessions = instance.session_count(id);
    track.chairs = all_kept(track.chairs);
    track.organizers = all_kept(track.organizers);
    tracks[id] = part.tracks.add(std::move(track));
  }
  std::map<SessionId, SessionId> sessions;
  for (const SessionId id : instance.listed_sessions().ids()) {
    // The session keeps the data that it derived from all its tracks, even if some are left out.
    const SeriesId series_id = instance.series_id({}, id);
    const Series& series = instance.series()[series_id];
    ListedSession session{instance.listed_sessions()[id].id, "", {}, series.attendance};
    for (const TrackId track : series.tracks) {
      if (tracks.contains(track)) session.tracks.push_back(tracks[track]);
    }
    if (session.tracks.empty()) continue;
    session.rooms.assign(instance.rooms_for(series_id).begin(),
                         instance.rooms_for(series_id).end());
    session.chairs = all_kept(series.chairs);
    session.organizers = all_kept(series.organizers);
    sessions[id] = part.sessions.add(std::move(session));
  }
  for (const TalkId id : std::set(conflict.talks.begin(), conflict.talks.end())) {
    if (!instance.talks().contains(id)) throw SubmissionError("it lists an unknown talk");
    Talk talk = instance.talks()[id];
    if (!tracks.contains(talk.track)) {
      throw SubmissionError("it lists " + say(id) + " but not its " + say(talk.track));
    }
    talk.track = tracks[talk.track];
    talk.presenter = kept(talk.presenter);
    talk.co_presenters = all_kept(talk.co_presenters);
    const TalkId renamed = part.talks.add(std::move(talk));
    if (const auto session = instance.session_naming(id))
      part.sessions[sessions.at(*session)].talks.push_back(renamed);
  }
  for (const auto& [person, block] : conflict.absences) {
    if (!instance.persons().contains(person) || !instance.blocks().contains(block)) {
      throw SubmissionError("it lists an unknown person or block");
    }
    if (instance.is_available(person, block)) {
      throw SubmissionError("it lists " + say(person) + " as absent in " + say(block) +
                            ", but the instance does not");
    }
    part.persons[kept(person)].unavailable.push_back(block);
  }
  return Instance(std::move(part));
}

Conflict whole_tracks(const Instance& instance, std::span<const TrackId> tracks) {
  Conflict conflict{{tracks.begin(), tracks.end()}};
  std::set<PersonId> persons;
  for (const TrackId track : tracks) {
    for (const SeriesId id : instance.series_of(track)) {
      const Series& series = instance.series()[id];
      persons.insert(series.chairs.begin(), series.chairs.end());
      persons.insert(series.organizers.begin(), series.organizers.end());
    }
    for (const TalkId talk : instance.talks_of(track)) {
      conflict.talks.push_back(talk);
      persons.insert(instance.presenters_of(talk).begin(), instance.presenters_of(talk).end());
    }
  }
  for (const PersonId person : persons) {
    for (const BlockId block : instance.blocks().ids()) {
      if (!instance.is_available(person, block)) conflict.absences.push_back({person, block});
    }
  }
  for (const RoomId room : instance.rooms().ids()) {
    for (const BlockId block : sorted_set(instance.rooms()[room].unavailable))
      conflict.closures.push_back({room, block});
  }
  return conflict;
}

}  // namespace trackbench::schema::seats

namespace trackbench {

Instance without_absences(const Instance& instance, std::span<const Absence> lifted) {
  InstanceData data = instance.data();
  data.provenance.reset();
  for (const auto& [person, block] : lifted) {
    if (!data.persons.contains(person))
      throw SubmissionError("it lifts an unknown person's absence");
    std::erase(data.persons[person].unavailable, block);
  }
  return Instance(std::move(data));
}

}  // namespace trackbench
