#include "src/parts/plan.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace trackbench::generator {
namespace {

template <typename Id>
std::vector<Id> sorted_ids(const std::vector<int>& numbers, const std::vector<Id>& renamed = {}) {
  std::vector<Id> ids;
  ids.reserve(numbers.size());
  for (const int number : numbers) ids.push_back(renamed.empty() ? Id(number) : renamed[number]);
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

template <typename Id, typename Row>
std::vector<Id> add_shuffled_rows(Table<Id, Row>& table, int count, Stream stream) {
  table = Table<Id, Row>(count);
  for (const Id id : table.ids()) table[id].id = std::to_string(index_of(id));
  std::vector<Id> ids;
  for (const int number : stream.order(count)) ids.push_back(Id(number));
  return ids;
}

void publish_grid(const Plan& plan, InstanceData& data) {
  data.slots_per_session = *plan.values.count("slots");
  data.max_parallel_best_paper_sessions = plan.values.count("best_paper_cap");
  for (int number = 0; number < plan.block_count(); ++number) {
    Block block{std::to_string(number), "",
                fmt::format("Day {}", number / plan.blocks_per_day() + 1)};
    if (plan.block_slots[number] != data.slots_per_session) block.slots = plan.block_slots[number];
    data.blocks.add(std::move(block));
  }
  for (const Seats capacity : plan.capacities) {
    data.rooms.add({std::to_string(data.rooms.size()), "", capacity});
  }
}

void publish_tracks(const Plan& plan, const std::vector<PersonId>& person_id, InstanceData& data) {
  for (const PlannedTrack& planned : plan.tracks) {
    Track track{std::to_string(data.tracks.size()),
                "",
                planned.attendance,
                sorted_ids(planned.chairs, person_id),
                sorted_ids(planned.organizers, person_id),
                sorted_ids<RoomId>(planned.rooms)};
    if (std::ssize(planned.sessions) != divide_up(planned.size, data.slots_per_session)) {
      track.sessions = static_cast<int>(planned.sessions.size());
    }
    data.tracks.add(std::move(track));
  }
}

}  // namespace

std::vector<std::vector<int>> Plan::sessions_by_block() const {
  std::vector<std::vector<int>> by_block(block_slots.size());
  for (int session = 0; session < std::ssize(sessions); ++session) {
    by_block[sessions[session].block].push_back(session);
  }
  return by_block;
}

std::vector<std::string_view> plan_keys(const std::vector<std::string_view>& own) {
  std::vector<std::string_view> keys = {"talks",
                                        "tracks",
                                        "persons",
                                        "rooms",
                                        "blocks",
                                        "slots",
                                        "unavailability",
                                        "least_slots",
                                        "blocks_per_day",
                                        "fill",
                                        "track_sizes",
                                        "slack",
                                        "attendance",
                                        "least_attendance",
                                        "most_attendance",
                                        "capacity",
                                        "least_capacity",
                                        "most_capacity",
                                        "talks_per_presenter",
                                        "staff",
                                        "staff_per_room",
                                        "pool_size",
                                        "staff_sharing",
                                        "staff_presenting",
                                        "absences",
                                        "restricted",
                                        "staff_unavailability",
                                        "nominee_tracks",
                                        "nominees",
                                        "best_paper_cap",
                                        "room_lists",
                                        "listed_rooms"};
  keys.insert(keys.end(), own.begin(), own.end());
  return keys;
}

std::vector<int> apportion(std::int64_t total, const std::vector<std::int64_t>& weights,
                           const std::vector<int>& caps) {
  std::vector<int> shares(weights.size());
  // Rounding the running sum gives out all of `total`; a round repeats only after a cap is hit.
  while (total > 0) {
    std::int64_t whole = 0;
    for (std::size_t index = 0; index < shares.size(); ++index) {
      if (shares[index] < caps[index]) whole += weights[index];
    }
    if (whole == 0) throw std::logic_error("the caps do not hold the total");
    const std::int64_t offered = total;
    std::int64_t running = 0;
    for (std::size_t index = 0; index < shares.size(); ++index) {
      if (shares[index] == caps[index]) continue;
      const std::int64_t before = offered * running / whole;
      running += weights[index];
      const auto taken =
          std::min<std::int64_t>(offered * running / whole - before, caps[index] - shares[index]);
      shares[index] += static_cast<int>(taken);
      total -= taken;
    }
  }
  return shares;
}

void populate(Plan& plan) {
  staff_sessions(plan);
  cast_presenters(plan);
  draw_absences(plan);
  draw_nominees(plan);
  draw_room_lists(plan);
}

Publication publish(const Plan& plan) {
  InstanceData data;
  publish_grid(plan, data);
  const int talks = static_cast<int>(plan.talks.size());
  const std::vector<TalkId> talk_id =
      add_shuffled_rows(data.talks, talks, plan.streams.of("talk ids", {talks}));
  std::vector<PersonId> person_id =
      add_shuffled_rows(data.persons, plan.persons, plan.streams.of("person ids", {plan.persons}));
  for (int person = 0; person < plan.persons; ++person) {
    data.persons[person_id[person]].unavailable = sorted_ids<BlockId>(plan.absences[person]);
  }
  publish_tracks(plan, person_id, data);

  Schedule witness;
  for (const PlannedSession& planned : plan.sessions) {
    Session session{TrackId(planned.track), RoomId(planned.room), BlockId(planned.block),
                    person_id[planned.chair], person_id[planned.organizer]};
    for (int talk = planned.first_talk; talk < planned.first_talk + planned.talks; ++talk) {
      Talk& row = data.talks[talk_id[talk]];
      row.track = session.track;
      row.presenter = person_id[plan.talks[talk].presenter];
      row.best_paper = plan.talks[talk].is_nominee;
      session.talks.emplace_back(talk_id[talk]);
    }
    witness.sessions.push_back(std::move(session));
  }
  Publication publication{{std::move(data)}, std::move(person_id)};
  publication.draft.certificate.schedule = std::move(witness);
  return publication;
}

}  // namespace trackbench::generator
