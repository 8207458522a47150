#include <trackbench/generator.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include <algorithm>
#include <tuple>

#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

using Distance = std::pair<int, int>;

const Session* first_like(const Instance& instance, const Schedule& schedule, const Session& like) {
  const auto found = std::ranges::find_if(schedule.sessions, [&](const Session& one) {
    return one.block == like.block && &series_of(instance, one) == &series_of(instance, like);
  });
  return found == schedule.sessions.end() ? nullptr : &*found;
}

std::optional<std::pair<BlockId, std::ptrdiff_t>> first_place(const Schedule& schedule,
                                                              TalkId talk) {
  for (const Session& session : schedule.sessions) {
    const auto found = std::ranges::find(session.talks, std::optional(talk));
    if (found != session.talks.end()) return {{session.block, found - session.talks.begin()}};
  }
  return std::nullopt;
}

/// Talks and staff that the second schedule lacks count nothing.
Distance distance(const Instance& instance, const Schedule& start, const Schedule& schedule) {
  Distance sum;
  for (const TalkId talk : instance.talks().ids()) {
    const auto before = first_place(start, talk);
    const auto after = first_place(schedule, talk);
    if (before && after && before != after)
      ++(before->first != after->first ? sum.first : sum.second);
  }
  for (const Session& before : start.sessions) {
    if (first_like(instance, start, before) != &before) continue;
    const Session* const after = first_like(instance, schedule, before);
    sum.second += after == nullptr || after->room != before.room ? 1 : 0;
    for (const auto role : {&Session::chair, &Session::organizer})
      sum.second += after && before.*role && after->*role && after->*role != before.*role ? 1 : 0;
  }
  return sum;
}

SolveResult repair(const Instance& instance, const Schedule& start) {
  return solve(instance, {.time_limit = 600, .start = start, .least_change = true});
}

void check_against_brute_force(std::uint64_t seeds) {
  int compared = 0;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    CAPTURE(seed);
    const Instance instance =
        random_instance(seed, {.most_talks = 4, .most_rooms = 2, .further_rules = seed % 2 == 0});
    if (instance.session_count() > 3) continue;
    const Schedule start = random_schedule(seed, instance);
    const SolveResult result = repair(instance, start);
    if (!result.changes) {
      CHECK(result.status == Status::Infeasible);
      CHECK_FALSE(brute_force_optimum(instance));
      continue;
    }
    const Distance ours = distance(instance, start, result.schedule);
    CHECK(ours == Distance(result.changes->moved_talks, result.changes->other_changes));
    CHECK(result.changes->is_least);
    std::pair best(Distance(INT32_MAX, 0), Objective{0});
    for_each_valid_schedule(
        instance, [&](const Schedule& part) { return distance(instance, start, part) <= ours; },
        [&](const Schedule& other, Objective seats) {
          best = std::min(best, {distance(instance, start, other), seats});
        });
    CHECK(best == std::pair(ours, *result.objective));
    ++compared;
  }
  CHECK(std::cmp_greater(8 * compared, seeds));
}

TEST_CASE("least change equals a brute force in moved talks, other changes and seats") {
  check_against_brute_force(80);
}

TEST_CASE("least change equals a brute force on thousands of instances", "[.slow]") {
  check_against_brute_force(6000);
}

TEST_CASE("a valid start stays as it is, though a better schedule exists") {
  const SolveResult result = repair(workshop(), workshop_schedule());
  CHECK(result.objective == 30);
  CHECK(result.changes.value().list.empty());
  CHECK(result.changes->is_least);
}

TEST_CASE("a speaker who drops out of a block moves few talks, and the report names them") {
  const Generated generated = generate({.settings = {{"talks", "80"}}});
  const Schedule& start = *generated.certificate.schedule;
  InstanceData data = generated.instance.data();
  const Session& session = start.sessions.front();
  const TalkId talk = *session.talks.front();
  data.persons[data.talks[talk].presenter].unavailable.push_back(session.block);
  const SolveResult result = repair(Instance(data), start);
  REQUIRE(result.changes);
  CHECK(result.changes->moved_talks <= 2);
  CHECK(std::ranges::count_if(result.changes->list, [&](const ScheduleChange& change) {
          return change.kind == "block" && change.id == data.talks[talk].id &&
                 change.from == data.blocks[session.block].id;
        }) == 1);
  CHECK_THAT(report_json(result, Instance(data)), contains("\"moved_talks\""));
}

TEST_CASE("least change without time for its search says that it is not the least") {
  const SolveResult result =
      solve(workshop(), {.time_limit = 0, .start = workshop_schedule(), .least_change = true});
  CHECK_FALSE(result.changes.value().is_least);
}

TEST_CASE("least change needs a start") {
  CHECK_THROWS_WITH(solve(workshop(), {.least_change = true}), contains("needs a start"));
}

}  // namespace
}  // namespace trackbench::testing
