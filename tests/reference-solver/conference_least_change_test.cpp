// Least change for `preferences`.
#include <trackbench/generator.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "solver/preferences/least_change/changes.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {

TEST_CASE("one changed availability moves a few talks, and the same ones in every run") {
  const Instance before = generate({.family = "conference",
                                    .settings = {{"talks", std::to_string(sized(150, 40))}},
                                    .seed = GENERATE(1U, 2U)})
                              .instance;
  const SolveResult printed = solve(before, {.iterations = sized(500'000U, 40'000U)});
  const Session& session = *std::ranges::find_if(printed.schedule.sessions, [](const Session& one) {
    return !one.talks.empty() && one.talks[0];
  });
  InstanceData data = before.data();
  data.preferences->talks[*session.talks[0]].blocks = {{session.block, 1'000'000}};
  const Instance after(data);

  const SolveOptions options{.iterations = sized(100'000U, 30'000U),
                             .start = Schedule{printed.schedule.sessions},
                             .least_change = true};
  const SolveResult repaired = solve(after, options);
  REQUIRE(repaired.changes);
  CHECK(*repaired.objective < *printed.objective + 1'000'000);
  CHECK(repaired.changes->moved_talks >= 1);
  CHECK(repaired.changes->moved_talks <= 6);
  CHECK(std::ssize(repaired.changes->list) ==
        repaired.changes->moved_talks + repaired.changes->other_changes);
  CHECK(solve(after, options).schedule == repaired.schedule);

  SolveOptions costly = options;
  costly.move_cost = 1'000'000'000'000;
  CHECK(solve(after, costly).changes->list.empty());
}

TEST_CASE("no other schedule has a lower objective plus costs of changes") {
  using solver::preferences::ChangeCosts;
  int repaired_starts = 0;
  for (std::uint64_t seed = 1; seed <= sized(40U, 8U); ++seed) {
    CAPTURE(seed);
    const Instance instance = random_conference(seed, {3, 7, 3, 3, 10}, 70);
    Schedule start{solve(instance, {.seed = seed, .iterations = 0}).schedule.sessions};
    if (!validate(instance, start).valid()) continue;
    if (seed % 2 == 0) start.sessions[0].block = start.sessions.back().block;
    repaired_starts += validate(instance, start).valid() ? 0 : 1;
    const ChangeCosts costs{ChangeCosts::places_in(instance, start), Objective{1} << seed % 8};
    const auto total = [&](const SolveResult& result) {
      return result.objective.value() + costs.cost_of(costs.changes_to(instance, result.schedule));
    };
    const SolveResult least =
        solve(instance,
              {.time_limit = 1e6, .start = start, .least_change = true, .move_cost = costs.move});
    CHECK(least.changes.value().is_least);
    for (const std::uint64_t iterations : {0, 30, 3000})
      CHECK(total(least) <= total(solve(instance, {.iterations = iterations, .start = start})));
  }
  CHECK(repaired_starts > 0);
}

TEST_CASE("a move cost is refused where it would have no effect") {
  CHECK_THROWS_WITH(solve(random_conference(1), {.move_cost = 5}), contains("needs least change"));
  CHECK_THROWS_WITH(
      solve(workshop(), {.start = workshop_schedule(), .least_change = true, .move_cost = 5}),
      contains("not available for the problem seats"));
}

}  // namespace trackbench::testing
