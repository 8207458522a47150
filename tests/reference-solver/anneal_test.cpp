#include <trackbench/errors.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "reference-solver/scarce_staff.hpp"
#include "solver/seats/reduced/completion.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

constexpr SampleShape busy_shape = {
    .most_tracks = 9, .most_talks = 40, .most_blocks = 6, .most_rooms = 4, .most_persons = 36};

/// A feasible instance with room lists, shared presenters and a best-paper cap.
Instance solvable_sample(std::uint64_t seed) {
  return generate({.settings = {{"talks", "40"},
                                {"tracks", "9"},
                                {"least_slots", "3"},
                                {"room_lists", "0.3"},
                                {"talks_per_presenter", "2"},
                                {"best_paper_cap", "1"}},
                   .seed = seed})
      .instance;
}

TEST_CASE("a seed, a thread count and an iteration limit give one schedule") {
  const Instance instance = solvable_sample(1);
  SolveOptions options{.seed = 5, .iterations = 1500, .stop_at_bound = false};
  SECTION("one thread") {}
  SECTION("three threads") {
    options.threads = 3;
  }
  SECTION("the paper's method") {
    options.algorithm = Algorithm::Paper;
  }
  const SolveResult first = solve(instance, options);
  CHECK(first.iterations == 1500);
  CHECK(solve(instance, options).schedule == first.schedule);
  options.seed = 6;
  CHECK_FALSE(solve(instance, options).schedule == first.schedule);
}

TEST_CASE("what the searches count is what the validator counts, under every optional rule") {
  for (std::uint64_t seed = 1; seed <= 24; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, busy_shape);
    const Algorithm algorithm = seed % 3 == 0 ? Algorithm::Paper : Algorithm::Anneal;
    SolveOptions options{.algorithm = algorithm, .iterations = 1000, .stop_at_bound = false};
    std::optional<Seats> counted;
    options.on_progress = [&](const SolveProgress& progress) { counted = progress.objective; };
    std::optional<Seats> last;
    options.on_improvement = [&](const SolveProgress& progress, const Schedule& schedule) {
      CHECK(validate(instance, schedule).objective == progress.objective);
      CHECK(progress.objective < last.value_or(INT64_MAX));
      last = progress.objective;
    };
    const SolveResult result = solve(instance, options);
    CHECK(result.objective == last);
    CHECK(result.objective == counted);
    CHECK(validate(instance, result.schedule).valid() == result.objective.has_value());
  }
}

TEST_CASE("threads under a time limit alone report what the validator counts") {
  const Instance instance = solvable_sample(1);
  SolveOptions options{.time_limit = 600, .threads = 3, .stop_at_bound = false};
  SolveProgress last;
  options.on_progress = [&](const SolveProgress& progress) { last = progress; };
  options.should_stop = [&] { return last.objective && last.iterations >= 1500; };
  const SolveResult result = solve(instance, options);
  REQUIRE(result.objective);
  CHECK(result.objective == last.objective);
}

TEST_CASE("the annealer stops at the lower bound") {
  const SolveResult result = solve(workshop(), {.iterations = 1'000'000});
  CHECK(result.status == Status::Optimal);
  CHECK(result.objective == 20);
  CHECK(result.iterations < 1000);
}

TEST_CASE("the annealer stops at once where counting rules out a schedule") {
  InstanceData data = workshop_data();
  data.persons[PersonId(8)].unavailable = {BlockId(0), BlockId(1), BlockId(2)};
  const Instance instance(data);
  const SolveResult result = solve(instance, {.iterations = 100'000'000});
  CHECK(result.status == Status::Infeasible);
  CHECK(result.iterations <= 2000);
  CHECK_THAT(result.reason, contains("track robots needs 1 session"));
  CHECK(validate(instance, result.schedule).violations.size() == 1);
}

TEST_CASE("a start is kept if nothing beats it, and repaired if it is broken") {
  for (const std::uint64_t seed : {1, 20, 40}) {
    const Instance instance = solvable_sample(seed);
    const SolveResult first = solve(instance, {.iterations = 500});
    REQUIRE(first.objective);
    CHECK(solve(instance, {.iterations = 0, .start = first.schedule}).objective == first.objective);
    CHECK(solve(instance, {.iterations = 20'000, .start = random_schedule(seed, instance)})
              .objective);
  }
}

TEST_CASE("the search does not freeze where staff are scarce in every block") {
  const Generated tight = scarce_staff(3);
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    CAPTURE(seed);
    CHECK(solve(tight.instance, {.seed = seed, .iterations = 100'000}).objective ==
          tight.objective);
  }
}

TEST_CASE("more than 64 blocks work") {
  const Instance instance = random_instance(3, {.most_talks = 30, .most_blocks = 70});
  REQUIRE(instance.blocks().size() > 64);
  CHECK(solve(instance, {.iterations = 20'000}).status == Status::Optimal);
}

TEST_CASE("instances with nothing in them, or nowhere to put it, get an answer") {
  for (const Algorithm algorithm : {Algorithm::Anneal, Algorithm::Paper}) {
    const SolveOptions options{.algorithm = algorithm, .iterations = 100};
    CHECK(solve(Instance({}), options).status == Status::Optimal);
    InstanceData data = workshop_data();
    data.tracks[TrackId(2)].rooms.clear();
    data.rooms = {};
    CHECK(solve(Instance(data), options).status == Status::Infeasible);
    data = workshop_data();
    data.tracks[TrackId(0)].sessions = 0;
    data.tracks[TrackId(1)].sessions = 7;
    data.tracks[TrackId(2)].chairs.clear();
    CHECK(solve(Instance(data), options).status == Status::Infeasible);
  }
}

TEST_CASE("settings that cannot be used are refused") {
  CHECK_THROWS_WITH(solve(workshop(), {.parameters = {{"heet", 1}}}), contains("\"heat\""));
  CHECK_THROWS_WITH(solve(workshop(), {.parameters = {{"chain", 2.5}}}), contains("whole number"));
  CHECK_THROWS_AS(solve(workshop(), {.parameters = {{"cooling", 0.9}}}), InputError);
  CHECK_THROWS_AS(solve(workshop(), {.threads = 0}), InputError);
}

TEST_CASE("completion finds the rooms and slots of a valid schedule again") {
  for (const std::uint64_t seed : {1, 20, 40}) {
    const Instance instance = solvable_sample(seed);
    const SolveResult result = solve(instance, {.iterations = 500});
    Schedule bare = result.schedule;
    for (Session& session : bare.sessions) {
      session.room = RoomId(0);
      std::sort(session.talks.begin(), session.talks.end());
    }
    CHECK(validate(instance, solver::seats::complete_schedule(instance, bare)).valid());
  }
}

}  // namespace
}  // namespace trackbench::testing
