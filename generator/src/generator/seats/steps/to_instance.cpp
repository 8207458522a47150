// Converts a draft into the data of an instance, and its hidden schedule into a schedule for that
// instance. The draft numbers talks by session and persons by role, which would reveal the
// schedule. So talks are shuffled within their track, persons are renumbered, and every list is
// sorted. Tracks, rooms and blocks keep their numbers, which are unrelated to the schedule.

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

/// Turns numbers into sorted ids without duplicates. If `renamed` is given, it maps number to id.
template <typename Id>
std::vector<Id> sorted_ids(const std::vector<int>& numbers, const std::vector<Id>& renamed = {}) {
  std::vector<Id> ids;
  ids.reserve(numbers.size());
  for (const int number : numbers) ids.push_back(renamed.empty() ? Id(number) : renamed[number]);
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

/// The draft's talks in the order of the instance: by track, and at random within a track.
std::vector<int> shuffled_talks(const DraftInstance& draft) {
  RandomStream stream = draft.streams.of("talk ids", {std::ssize(draft.talks)});
  std::vector<std::vector<int>> by_track(draft.track_count());
  for (int talk = 0; talk < std::ssize(draft.talks); ++talk)
    by_track[draft.track_of(talk)].push_back(talk);
  std::vector<int> talks;
  for (const std::vector<int>& track : by_track) {
    for (const int index : stream.permutation(static_cast<int>(track.size())))
      talks.push_back(track[index]);
  }
  return talks;
}

/// Numbers the presenters in the order of their talks, and then the other persons at random.
/// Reading a large instance then visits the persons almost in order, which suits the processor's
/// cache. Returns each person's id.
std::vector<PersonId> add_persons(const DraftInstance& draft, const std::vector<int>& talks,
                                  InstanceData& data) {
  std::vector<PersonId> person_id(draft.persons);
  std::vector<bool> is_numbered(draft.persons);
  const auto number = [&](int person) {
    if (is_numbered[person]) return;
    is_numbered[person] = true;
    person_id[person] = data.persons.add(
        {std::to_string(data.persons.size()), "", sorted_ids<BlockId>(draft.absences[person])});
  };
  for (const int talk : talks) {
    number(draft.talks[talk].presenter);
    for (const int person : draft.talks[talk].co_presenters) number(person);
  }
  for (const int person :
       draft.streams.of("person ids", {draft.persons}).permutation(draft.persons))
    number(person);
  return person_id;
}

void add_blocks_and_rooms(const DraftInstance& draft, InstanceData& data) {
  data.slots_per_session = *draft.values.count("slots");
  data.max_parallel_best_paper_sessions = draft.values.count("best_paper_cap");
  for (int number = 0; number < draft.block_count(); ++number) {
    Block block{std::to_string(number), "",
                fmt::format("Day {}", number / draft.blocks_per_day() + 1)};
    if (draft.block_slots[number] != data.slots_per_session)
      block.slots = draft.block_slots[number];
    data.blocks.add(std::move(block));
  }
  for (int room = 0; room < draft.room_count(); ++room)
    data.rooms.add({std::to_string(room), "", draft.capacities[room],
                    sorted_ids<BlockId>(draft.closures[room])});
}

void add_tracks(const DraftInstance& draft, const std::vector<PersonId>& person_id,
                InstanceData& data) {
  for (const DraftTrack& drafted : draft.tracks) {
    data.tracks.add({std::to_string(data.tracks.size()), "", drafted.attendance,
                     sorted_ids(drafted.chairs, person_id),
                     sorted_ids(drafted.organizers, person_id), sorted_ids<RoomId>(drafted.rooms)});
  }
}

/// Adds the listed sessions, ordered by the ids of their talks. Returns, for each session of the
/// draft, its id if it is listed.
std::vector<std::optional<SessionId>> add_listed_sessions(const DraftInstance& draft,
                                                          const std::vector<PersonId>& person_id,
                                                          const std::vector<TalkId>& talk_id,
                                                          InstanceData& data) {
  std::map<std::vector<TalkId>, int> by_talks;
  for (int number = 0; number < std::ssize(draft.sessions); ++number) {
    if (const auto& listed = draft.sessions[number].listed)
      by_talks[sorted_ids(listed->talks, talk_id)] = number;
  }
  std::vector<std::optional<SessionId>> session_id(draft.sessions.size());
  for (const auto& [talks, number] : by_talks) {
    const DraftSession& drafted = draft.sessions[number];
    const ListedData& listed = *drafted.listed;
    session_id[number] = data.sessions.add(
        {std::to_string(data.sessions.size()), "",
         sorted_ids<TrackId>({drafted.track, drafted.is_joint() ? listed.partner : drafted.track}),
         listed.attendance, sorted_ids<RoomId>(listed.rooms), sorted_ids(listed.chairs, person_id),
         sorted_ids(listed.organizers, person_id), talks});
  }
  return session_id;
}

/// States a track's number of sessions, but only if it differs from the default that follows from
/// the track's talks and listed sessions.
void set_session_counts(const DraftInstance& draft, InstanceData& data) {
  struct Counts {
    int talks = 0;
    int sessions = 0;
    int listed = 0;
  };
  Table<TrackId, Counts> counts(draft.track_count());
  for (const Talk& talk : data.talks) ++counts[talk.track].talks;
  for (const DraftSession& session : draft.sessions) {
    ++counts[TrackId(session.track)].sessions;
    if (session.is_joint()) ++counts[TrackId(session.listed->partner)].sessions;
  }
  for (const ListedSession& session : data.sessions) {
    for (const TrackId track : session.tracks) ++counts[track].listed;
  }
  for (const TrackId track : counts.ids()) {
    const auto [talks, sessions, listed] = counts[track];
    if (sessions != std::max<std::int64_t>(divide_up(talks, data.slots_per_session), listed))
      data.tracks[track].sessions = sessions;
  }
}

}  // namespace

ConvertedDraft to_instance(const DraftInstance& draft) {
  InstanceData data;
  add_blocks_and_rooms(draft, data);
  const std::vector<int> talks = shuffled_talks(draft);
  std::vector<PersonId> person_id = add_persons(draft, talks, data);
  add_tracks(draft, person_id, data);
  std::vector<TalkId> talk_id(talks.size());
  for (const int talk : talks) {
    const DraftTalk& drafted = draft.talks[talk];
    talk_id[talk] =
        data.talks.add({std::to_string(data.talks.size()), "", TrackId(draft.track_of(talk)),
                        person_id[drafted.presenter], drafted.is_nominee,
                        sorted_ids(drafted.co_presenters, person_id)});
  }
  const auto session_id = add_listed_sessions(draft, person_id, talk_id, data);
  set_session_counts(draft, data);

  if (draft.planting == Planting::None) return {{std::move(data)}, std::move(person_id)};
  Schedule witness;
  for (const DraftSession& drafted : draft.sessions) {
    const auto first = talk_id.begin() + drafted.first_talk;
    witness.sessions.push_back({TrackId(drafted.track),
                                RoomId(drafted.room),
                                BlockId(drafted.block),
                                person_id[drafted.chair],
                                person_id[drafted.organizer],
                                {first, first + drafted.talks},
                                session_id[witness.sessions.size()]});
  }
  return {{std::move(data), {.schedule = std::move(witness)}}, std::move(person_id)};
}

}  // namespace trackbench::generator::seats
