#include <algorithm>

#include "base/limits.hpp"
#include "schema/preferences/data.hpp"
#include "schema/row_checks.hpp"

namespace trackbench::schema::preferences {
namespace {

template <typename Id, typename Row>
void check_and_sort(Penalties<Id>& list, const Subject& subject, std::string_view what,
                    const Table<Id, Row>& table) {
  for (const auto& [id, penalty] : list) {
    subject.check_reference(what, id, table);
    subject.check_range("a penalty", penalty, 0, limits::penalty);
  }
  std::erase_if(list, [](const Penalty<Id>& entry) { return entry.penalty == 0; });
  std::ranges::stable_sort(list, {}, &Penalty<Id>::id);
  list.erase(std::unique(list.begin(), list.end()), list.end());
  const auto twice = std::ranges::adjacent_find(list, {}, &Penalty<Id>::id);
  if (twice != list.end())
    subject.refuse(fmt::format("it has two different penalties for the {} {}", what,
                               in_quotes(table[twice->id].id)));
}

void check_span(const Subject& subject, const TimeSpan& span) {
  for (const int minutes : {span.start, span.end})
    subject.check_range("a time in minutes", minutes, 0, minutes_per_day - 1);
}

void check_zone(const Subject& subject, int zone) {
  subject.check_range("a zone in minutes", zone, 1 - minutes_per_day, minutes_per_day - 1);
}

/// Refuses fields that only `seats` uses. Ignoring them would suggest rules that nothing checks.
void refuse_data_of_seats(const InstanceData& data, const Subject& whole) {
  if (data.max_parallel_best_paper_sessions || !data.sessions.empty() ||
      std::ranges::any_of(
          data.rooms,
          [](const Room& room) { return room.capacity != 0 || !room.unavailable.empty(); }) ||
      std::ranges::any_of(data.persons,
                          [](const Person& person) { return !person.unavailable.empty(); }) ||
      std::ranges::any_of(
          data.talks,
          [](const Talk& talk) { return talk.best_paper || !talk.co_presenters.empty(); }) ||
      std::ranges::any_of(data.tracks, [](const Track& track) {
        return track.attendance != 0 || !track.organizers.empty() || !track.rooms.empty() ||
               track.sessions;
      })) {
    whole.refuse(
        "the problem preferences has no capacities, attendance, absences, organizers, room lists, "
        "session counts, nominees, listed sessions or closed rooms, and keeps presenters among its "
        "preferences");
  }
}

void check_tracks(InstanceData& data) {
  Table<TrackId, TrackPreferences>& tracks = data.preferences->tracks;
  // Go backwards, so that each similar pair is moved to its earlier track before that track's list
  // is sorted.
  for (int position = tracks.size() - 1; position >= 0; --position) {
    const auto id = TrackId(position);
    const Subject subject{"track", data.tracks[id].id};
    check_and_sort(tracks[id].blocks, subject, "block", data.blocks);
    check_and_sort(tracks[id].rooms, subject, "room", data.rooms);
    check_and_sort(tracks[id].similar, subject, "track", data.tracks);
    for (const auto& [other, penalty] : tracks[id].similar) {
      if (other == id) subject.refuse("it cannot be similar to itself");
      if (other < id) tracks[other].similar.push_back({id, penalty});
    }
    std::erase_if(tracks[id].similar, [&](const auto& entry) { return entry.id < id; });
  }
}

void check_talks(InstanceData& data) {
  for (const TalkId id : data.talks.ids()) {
    TalkPreferences& talk = data.preferences->talks[id];
    const Subject subject{"talk", data.talks[id].id};
    subject.check_range("slots", talk.slots, 1, limits::slots);
    subject.check_range("order", talk.order, 0, limits::talks);
    check_zone(subject, talk.zone);
    for (std::vector<PersonId>* persons : {&talk.presenters, &talk.attendees}) {
      subject.check_references("person", *persons, data.persons);
      *persons = sorted_set(std::move(*persons));
    }
    check_and_sort(talk.blocks, subject, "block", data.blocks);
    check_and_sort(talk.rooms, subject, "room", data.rooms);
  }
}

template <typename Id>
double greatest(const Penalties<Id>& list) {
  Objective most = 0;
  for (const auto& entry : list) most = std::max(most, entry.penalty);
  return static_cast<double>(most);
}

}  // namespace

void check_and_normalise(InstanceData& data) {
  Preferences& preferences = *data.preferences;
  const Subject whole{"instance", data.name};
  if (preferences.blocks.size() != data.blocks.size() ||
      preferences.tracks.size() != data.tracks.size() ||
      preferences.talks.size() != data.talks.size()) {
    whole.refuse("its preferences need a row for each block, track and talk");
  }
  refuse_data_of_seats(data, whole);
  for (const Objective weight : preferences.weights)
    whole.check_range("a weight", weight, 0, limits::penalty);
  for (const Objective penalty :
       {preferences.less_suitable_penalty, preferences.unsuitable_penalty})
    whole.check_range("a penalty", penalty, 0, limits::penalty);
  check_zone(whole, preferences.local_zone);
  check_span(whole, preferences.suitable);
  check_span(whole, preferences.less_suitable);
  for (const BlockId block : data.blocks.ids()) {
    const Subject subject{"block", data.blocks[block].id};
    check_span(subject, preferences.blocks[block].time);
    check_and_sort(preferences.blocks[block].rooms, subject, "room", data.rooms);
  }
  check_tracks(data);
  check_talks(data);
  if (objective_ceiling(data) > static_cast<double>(limits::objective)) {
    whole.refuse(
        fmt::format("its objective could pass the limit of {}; lower the weights or penalties",
                    limits::objective));
  }
}

double objective_ceiling(const InstanceData& data) {
  using enum PreferenceTerm;
  const Preferences& preferences = *data.preferences;
  const double rooms = data.rooms.size();
  const double cells = rooms * data.blocks.size();
  std::array<double, preference_term_count> counts{};
  const auto most = [&](PreferenceTerm term) -> double& { return counts[index_of(term)]; };
  int longest_block = 0;
  for (const BlockId block : data.blocks.ids()) {
    longest_block =
        std::max(longest_block, data.blocks[block].slots.value_or(data.slots_per_session));
    most(BlockRoom) += rooms * greatest(preferences.blocks[block].rooms);
  }
  for (const TrackPreferences& track : preferences.tracks) {
    most(TrackBlock) = std::max(most(TrackBlock), cells * greatest(track.blocks));
    most(TrackRoom) = std::max(most(TrackRoom), cells * greatest(track.rooms));
    most(SimilarTracks) =
        std::max(most(SimilarTracks), cells * rooms / 2 * greatest(track.similar));
  }
  double slots = 0;
  for (const TalkPreferences& talk : preferences.talks) {
    slots += talk.slots;
    most(TalkBlock) += talk.slots * greatest(talk.blocks);
    most(TalkRoom) += talk.slots * greatest(talk.rooms);
  }
  const double talks = data.talks.size();
  most(RoomsPerTrack) = most(ParallelTrack) = most(ConsecutiveTrack) = cells;
  most(ChairBlock) = cells * rooms / 2;
  most(TimeZone) = slots * static_cast<double>(std::max(preferences.unsuitable_penalty,
                                                        preferences.less_suitable_penalty));
  most(PresenterSlot) = most(AttendeeSlot) = slots * rooms / 2;
  most(TalkOrder) = talks + most(PresenterSlot);
  most(PresenterBlock) = most(AttendeeBlock) = talks * std::min(talks, rooms * longest_block) / 2;
  double ceiling = 0;
  for (int term = 0; term < preference_term_count; ++term)
    ceiling += counts[term] * static_cast<double>(preferences.weights[term]);
  return ceiling;
}

}  // namespace trackbench::schema::preferences

namespace trackbench {

std::string_view to_string(PreferenceTerm term) {
  constexpr std::array<std::string_view, preference_term_count> ids = {
      "track-block",     "track-room",     "block-room",        "similar-tracks",
      "rooms-per-track", "parallel-track", "consecutive-track", "time-zone",
      "talk-order",      "talk-block",     "talk-room",         "presenter-block",
      "attendee-block",  "chair-block",    "presenter-slot",    "attendee-slot"};
  return ids.at(index_of(term));
}

}  // namespace trackbench
