// Suggests changes, other than lifting absences, that make an instance feasible. Each kind of
// change is first tried alone in its largest amount, and if that works, a binary search finds the
// least amount. If no change works alone, all are applied together, and then reduced one after
// another.
#include <algorithm>
#include <array>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "base/text.hpp"
#include "proofs/seats/infeasibility.hpp"

namespace trackbench::proofs::seats {
namespace {

/// A kind of change to an instance, such as adding rooms. Its amount is between 1 and `max_amount`.
struct Remedy {
  void (*apply)(InstanceData& data, int amount);
  std::string (*words)(int amount);
  int max_amount;
};

template <typename Id, typename Row>
std::string unused_id(const Table<Id, Row>& table) {
  std::size_t longest = 0;
  for (const Row& row : table) longest = std::max(longest, row.id.size());
  return std::string(longest + 1, '+');
}

void add_rooms(InstanceData& data, int amount) {
  const std::string stem = unused_id(data.rooms);
  for (int number = 0; number < amount; ++number) data.rooms.add({stem + std::to_string(number)});
}

void add_blocks(InstanceData& data, int amount) {
  const std::string stem = unused_id(data.blocks);
  for (int number = 0; number < amount; ++number) data.blocks.add({stem + std::to_string(number)});
}

void add_slots(InstanceData& data, int amount) {
  for (Block& block : data.blocks) {
    block.slots = block.slots.value_or(data.slots_per_session) + amount;
  }
}

void add_staff(InstanceData& data, int amount) {
  const std::string stem = unused_id(data.persons);
  for (int number = 0; number < amount; ++number) {
    const PersonId person = data.persons.add({stem + std::to_string(number)});
    for (Track& track : data.tracks) {
      track.chairs.push_back(person);
      track.organizers.push_back(person);
    }
    for (ListedSession& session : data.sessions) {
      for (std::vector<PersonId>* pool : {&session.chairs, &session.organizers}) {
        if (!pool->empty()) pool->push_back(person);
      }
    }
  }
}

void raise_cap(InstanceData& data, int amount) {
  if (data.max_parallel_best_paper_sessions) *data.max_parallel_best_paper_sessions += amount;
}

void drop_room_lists(InstanceData& data, int /*amount*/) {
  for (Track& track : data.tracks) track.rooms.clear();
  for (ListedSession& session : data.sessions) session.rooms.clear();
}

void drop_session_counts(InstanceData& data, int /*amount*/) {
  for (Track& track : data.tracks) track.sessions.reset();
}

void open_all_rooms(InstanceData& data, int /*amount*/) {
  for (Room& room : data.rooms) room.unavailable.clear();
}

void free_named_talks(InstanceData& data, int /*amount*/) {
  for (ListedSession& session : data.sessions) session.talks.clear();
}

void drop_listed_sessions(InstanceData& data, int /*amount*/) {
  data.sessions = {};
}

void drop_co_presenters(InstanceData& data, int /*amount*/) {
  for (Talk& talk : data.talks) talk.co_presenters.clear();
}

constexpr std::array<Remedy, 11> remedies = {{
    {add_rooms, [](int amount) { return "add " + counted(amount, "room"); }, 256},
    {add_blocks, [](int amount) { return "add " + counted(amount, "block"); }, 64},
    {add_slots, [](int amount) { return "lengthen every block by " + counted(amount, "slot"); },
     64},
    {add_staff,
     [](int amount) { return "add " + counted(amount, "person") + " to every track's pools"; },
     256},
    {raise_cap, [](int amount) { return fmt::format("raise the best-paper cap by {}", amount); },
     256},
    {drop_room_lists, [](int) { return std::string("drop the room lists"); }, 1},
    {drop_session_counts, [](int) { return std::string("drop the given session counts"); }, 1},
    {open_all_rooms, [](int) { return std::string("open the closed rooms"); }, 1},
    {free_named_talks, [](int) { return std::string("let the named talks sit in any session"); },
     1},
    {drop_listed_sessions, [](int) { return std::string("make all sessions plain"); }, 1},
    {drop_co_presenters, [](int) { return std::string("keep only each talk's first presenter"); },
     1},
}};

using Amounts = std::array<int, remedies.size()>;

bool is_feasible_with(const Instance& instance, const Amounts& amounts, const Deadline& deadline) {
  if (deadline.has_passed()) return false;
  InstanceData data = instance.data();
  for (std::size_t remedy = 0; remedy < remedies.size(); ++remedy) {
    if (amounts[remedy] > 0) remedies[remedy].apply(data, amounts[remedy]);
  }
  try {
    const Status status = check_feasibility(Instance(std::move(data)), deadline);
    return status == Status::Optimal || status == Status::Feasible;
  } catch (const InputError&) {
    return false;  // The changed instance exceeds the limits on size.
  }
}

/// If these amounts give a schedule, reduces each as far as possible and describes the result.
std::optional<std::string> least_remedy(const Instance& instance, Amounts amounts,
                                        const Deadline& deadline) {
  if (!is_feasible_with(instance, amounts, deadline)) return std::nullopt;
  std::vector<std::string> steps;
  for (std::size_t remedy = 0; remedy < remedies.size(); ++remedy) {
    for (int too_little = -1; too_little + 1 < amounts[remedy];) {
      Amounts less = amounts;
      less[remedy] = too_little < 0 ? 0 : (too_little + amounts[remedy]) / 2;
      if (is_feasible_with(instance, less, deadline)) {
        amounts = less;
      } else {
        too_little = less[remedy];
      }
    }
    if (amounts[remedy] > 0) steps.push_back(remedies[remedy].words(amounts[remedy]));
  }
  return listed(steps);
}

}  // namespace

std::vector<std::string> other_remedies(const Instance& instance, const Deadline& deadline) {
  std::vector<std::string> found;
  Amounts everything{};
  for (std::size_t remedy = 0; remedy < remedies.size(); ++remedy) {
    Amounts alone{};
    alone[remedy] = everything[remedy] = remedies[remedy].max_amount;
    if (const auto words = least_remedy(instance, alone, deadline)) found.push_back(*words);
  }
  if (!found.empty()) return found;
  if (const auto words = least_remedy(instance, everything, deadline)) found.push_back(*words);
  return found;
}

}  // namespace trackbench::proofs::seats
