#include <algorithm>

#include "schema/canonical_text.hpp"
#include "schema/seats/series.hpp"

namespace trackbench::schema::seats {

std::string compute_digest(const Instance& instance) {
  const IdOrder<BlockId> blocks(instance.blocks());
  const IdOrder<RoomId> rooms(instance.rooms());
  const IdOrder<PersonId> persons(instance.persons());
  const IdOrder<TrackId> tracks(instance.tracks());
  const IdOrder<TalkId> talks(instance.talks());
  const IdOrder<SessionId> sessions(instance.listed_sessions());

  CanonicalText text("trackbench-problem 1");
  text.number(instance.best_paper_cap().value_or(-1));
  for (const BlockId block : blocks.sorted) {
    text.row("block", instance.blocks()[block].id);
    text.number(instance.slots(block));
  }
  for (const RoomId room : rooms.sorted) {
    text.row("room", instance.rooms()[room].id);
    text.number(instance.rooms()[room].capacity);
    const std::vector<BlockId>& closed = instance.rooms()[room].unavailable;
    if (!closed.empty()) text.set<BlockId>(closed, blocks);
  }
  for (const PersonId person : persons.sorted) {
    text.row("person", instance.persons()[person].id);
    text.set<BlockId>(instance.persons()[person].unavailable, blocks);
  }
  for (const TrackId track : tracks.sorted) {
    text.row("track", instance.tracks()[track].id);
    text.number(instance.tracks()[track].attendance);
    text.number(instance.session_count(track));
    text.set(instance.chairs_of(track), persons);
    text.set(instance.organizers_of(track), persons);
    text.set<RoomId>(instance.series()[instance.series_id(track)].rooms, rooms);
  }
  for (const TalkId id : talks.sorted) {
    const Talk& talk = instance.talks()[id];
    text.row("talk", talk.id);
    text.number(tracks.rank[talk.track]);
    const auto presenters = instance.presenters_of(id);
    text.number(persons.rank[*std::ranges::min_element(
        presenters, {}, [&](PersonId person) { return persons.rank[person]; })]);
    text.number(talk.best_paper ? 1 : 0);
    if (presenters.size() > 1) text.set(presenters, persons);
  }
  for (const SessionId id : sessions.sorted) {
    const Series& series = instance.series()[instance.series_id({}, id)];
    text.row("session", instance.listed_sessions()[id].id);
    text.set<TrackId>(series.tracks, tracks);
    text.number(series.attendance);
    text.set<PersonId>(series.chairs, persons);
    text.set<PersonId>(series.organizers, persons);
    text.set<RoomId>(series.rooms, rooms);
    text.set<TalkId>(instance.listed_sessions()[id].talks, talks);
  }
  return text.digest();
}

}  // namespace trackbench::schema::seats
