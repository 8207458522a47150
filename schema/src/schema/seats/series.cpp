#include "schema/seats/series.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "schema/row_checks.hpp"

namespace trackbench::schema::seats {
namespace {

/// The rooms that a listed session may use: its own list, or else the rooms that all its tracks
/// allow. Returns nothing if any room is allowed.
std::optional<std::vector<RoomId>> rooms_of_listed(const InstanceData& data,
                                                   const ListedSession& session) {
  if (!session.rooms.empty()) return sorted_set(session.rooms);
  std::optional<std::vector<RoomId>> common;
  for (const TrackId track : session.tracks) {
    const std::vector<RoomId> rooms = sorted_set(data.tracks[track].rooms);
    if (rooms.empty()) continue;
    if (!common) common = rooms;
    std::erase_if(*common, [&](RoomId room) {
      return !std::binary_search(rooms.begin(), rooms.end(), room);
    });
  }
  return common;
}

Seats attendance_of_listed(const InstanceData& data, const ListedSession& session) {
  Seats sum = 0;
  for (const TrackId track : sorted_set(session.tracks)) sum += data.tracks[track].attendance;
  return session.attendance.value_or(sum);
}

Series series_of_listed(const InstanceData& data, SessionId id) {
  const ListedSession& session = data.sessions[id];
  const std::vector<TrackId> tracks = sorted_set(session.tracks);
  const auto pool = [&](std::vector<PersonId> own, std::vector<PersonId> Track::*of_track) {
    if (own.empty()) {
      for (const TrackId track : tracks)
        std::ranges::copy(data.tracks[track].*of_track, std::back_inserter(own));
    }
    return sorted_set(std::move(own));
  };
  return {tracks,
          id,
          1,
          attendance_of_listed(data, session),
          pool(session.chairs, &Track::chairs),
          pool(session.organizers, &Track::organizers),
          rooms_of_listed(data, session).value_or(std::vector<RoomId>())};
}

}  // namespace

std::optional<SessionFault> find_session_fault(const InstanceData& data) {
  std::map<TrackId, int> listed_so_far;
  std::map<TalkId, SessionId> named_by;
  for (const SessionId id : data.sessions.ids()) {
    const ListedSession& session = data.sessions[id];
    const std::vector<TrackId> tracks = sorted_set(session.tracks);
    if (tracks.empty()) return {{id, "tracks", "a session needs at least one track"}};
    for (const TrackId track : tracks) {
      const std::optional<int> given = data.tracks[track].sessions;
      if (++listed_so_far[track] <= given.value_or(INT32_MAX)) continue;
      return {{id, "tracks",
               fmt::format("more sessions are listed for the track {} than the {} that it has",
                           in_quotes(data.tracks[track].id), *given)}};
    }
    for (const TalkId talk : session.talks) {
      const std::string name = in_quotes(data.talks[talk].id);
      const TrackId track = data.talks[talk].track;
      if (const SessionId first = named_by.emplace(talk, id).first->second; first != id) {
        return {{id, "talks",
                 fmt::format("the talk {} is named by the session {} too", name,
                             in_quotes(data.sessions[first].id))}};
      }
      if (std::binary_search(tracks.begin(), tracks.end(), track)) continue;
      return {
          {id, "talks",
           fmt::format("the talk {} belongs to the track {}, which is not one of this session's",
                       name, in_quotes(data.tracks[track].id))}};
    }
    if (const auto rooms = rooms_of_listed(data, session); rooms && rooms->empty()) {
      return {{id, "tracks",
               "no room suits this joint session, since its tracks' lists have none in common; "
               "give it rooms of its own"}};
    }
    if (attendance_of_listed(data, session) > limits::seats) {
      return {{id, "tracks",
               fmt::format("its tracks' attendance adds up to more than {}", limits::seats)}};
    }
  }
  return std::nullopt;
}

Table<SeriesId, Series> make_series(const InstanceData& data) {
  Table<TrackId, int> talks(data.tracks.size());
  Table<TrackId, int> listed(data.tracks.size());
  for (const Talk& talk : data.talks) ++talks[talk.track];
  for (const ListedSession& session : data.sessions) {
    for (const TrackId track : sorted_set(session.tracks)) ++listed[track];
  }
  Table<SeriesId, Series> all;
  for (const TrackId id : data.tracks.ids()) {
    const Track& track = data.tracks[id];
    const int filled = (talks[id] + data.slots_per_session - 1) / data.slots_per_session;
    const int sessions =
        data.preferences ? 0 : track.sessions.value_or(std::max(filled, listed[id]));
    all.add({{id},
             std::nullopt,
             sessions - listed[id],
             track.attendance,
             sorted_set(track.chairs),
             sorted_set(track.organizers),
             sorted_set(track.rooms)});
  }
  for (const SessionId id : data.sessions.ids()) all.add(series_of_listed(data, id));
  for (Series& series : all) {
    if (std::ssize(series.rooms) == data.rooms.size()) series.rooms.clear();
  }
  return all;
}

std::vector<PersonId> written_presenters(const Talk& talk) {
  std::vector<PersonId> presenters = talk.co_presenters;
  presenters.insert(presenters.begin(), talk.presenter);
  return presenters;
}

bool set_presenters(Talk& talk, const std::vector<PersonId>& presenters) {
  if (presenters.empty()) return false;
  talk.presenter = presenters[0];
  talk.co_presenters.assign(presenters.begin() + 1, presenters.end());
  return true;
}

}  // namespace trackbench::schema::seats
