#include <algorithm>
#include <functional>
#include <map>

#include <trackbench/errors.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "solver/preferences/anneal/construction.hpp"
#include "solver/preferences/anneal/worker.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

constexpr std::uint64_t conference_samples = sized(150, 12);

constexpr SampleShape busy_conference_shape = {
    .most_tracks = 6, .most_talks = 24, .most_blocks = 6, .most_rooms = 5, .most_persons = 20};

/// Blocks of these sizes, and a track for each list of talk lengths. Nothing has a weight.
InstanceData bare_conference(const std::vector<int>& blocks, int rooms,
                             const std::vector<std::vector<int>>& tracks) {
  InstanceData data;
  Preferences& preferences = data.preferences.emplace();
  const auto next_id = [](const auto& table) { return std::to_string(table.size()); };
  for (const int slots : blocks) {
    data.blocks.add({.id = next_id(data.blocks), .slots = slots});
    preferences.blocks.add({});
  }
  while (data.rooms.size() < rooms) data.rooms.add({.id = next_id(data.rooms)});
  for (const std::vector<int>& lengths : tracks) {
    const TrackId track = data.tracks.add({.id = next_id(data.tracks)});
    preferences.tracks.add({});
    for (const int slots : lengths) {
      data.talks.add({.id = next_id(data.talks), .track = track});
      preferences.talks.add({.slots = slots});
    }
  }
  return data;
}

/// An instance whose talks fill every slot of the grid.
Instance full_conference(std::uint64_t seed) {
  Draws draws(seed);
  std::vector<int> blocks(draws.between(3, 7));
  for (int& slots : blocks) slots = draws.between(2, 6);
  const int rooms = draws.between(2, 5);
  std::vector<std::vector<int>> tracks(draws.between(3, 10));
  for (int room = 0; room < rooms; ++room) {
    for (int left : blocks) {
      std::vector<int>& lengths = tracks[draws.between(0, static_cast<int>(tracks.size()) - 1)];
      for (; left > 0; left -= lengths.back())
        lengths.push_back(draws.between(1, std::min(left, 4)));
    }
  }
  InstanceData data = bare_conference(blocks, rooms, tracks);
  data.persons.add({.id = "p"});
  data.preferences->weight(PreferenceTerm::RoomsPerTrack) = 1000;
  data.preferences->weight(PreferenceTerm::ConsecutiveTrack) = 1;
  return Instance(std::move(data));
}

Generated planted_conference(std::uint64_t seed, int talks = 60) {
  return generate({.family = "conference",
                   .settings = {{"talks", std::to_string(talks)}, {"optimum", "planted"}},
                   .seed = seed});
}

/// Solves, and checks that the annealer and the validator agree on each improvement's objective.
SolveResult solve_and_compare(const Instance& instance, SolveOptions options) {
  std::optional<Objective> counted;
  options.on_progress = [&](const SolveProgress& progress) { counted = progress.objective; };
  std::optional<Objective> last;
  options.on_improvement = [&](const SolveProgress& progress, const Schedule& schedule) {
    CHECK(validate(instance, schedule).objective == progress.objective);
    CHECK(progress.objective < last.value_or(INT64_MAX));
    last = progress.objective;
  };
  SolveResult result = solve(instance, options);
  CHECK(result.objective == last);
  CHECK(result.objective == counted);
  return result;
}

TEST_CASE("after any moves, the running cost of a conference is the validator's") {
  using namespace solver::preferences::annealing;
  int compared = 0;
  for (std::uint64_t seed = 1; seed <= conference_samples; ++seed) {
    CAPTURE(seed);
    const Instance instance =
        random_conference(seed, busy_conference_shape, seed % 2 == 0 ? 100 : 60);
    const CostModel model(instance, std::nullopt);
    if (model.talks.empty() || !infeasibility_by_counting(model).empty()) continue;
    const CellAssignment start = construct(model, std::nullopt);
    Worker worker(model, SearchState(model, start), start, solver::Random(seed, 1));
    for (double temperature = 1000; temperature > 0.1; temperature /= 2) {
      worker.run(100, temperature, -1);
      REQUIRE(worker.state().is_consistent());
      worker.reset_best();
      const Report report = validate(instance, to_schedule(model, worker.best_assignment()));
      REQUIRE(report.valid() == (worker.state().overfill() == 0));
      if (!report.valid()) continue;
      REQUIRE(report.objective == worker.state().objective());
      ++compared;
    }
  }
  CHECK(compared > 4 * static_cast<int>(conference_samples));
}

TEST_CASE("a seed, a thread count and an iteration limit give one schedule of a conference") {
  const Instance instance = planted_conference(1).instance;
  SolveOptions options{.seed = 5, .iterations = 1500, .stop_at_bound = false};
  options.threads = GENERATE(1, 3);
  const SolveResult first = solve_and_compare(instance, options);
  CHECK(first.iterations == 1500);
  CHECK(first.iterations_to_best <= 1500);
  CHECK(solve(instance, options).schedule == first.schedule);
  options.seed = 6;
  CHECK_FALSE(solve(instance, options).schedule == first.schedule);
}

TEST_CASE("a stop signal ends a conference's search with a valid schedule") {
  int asked = 0;
  SolveOptions options{.time_limit = 600, .threads = 3, .stop_at_bound = false};
  const int answers_before = GENERATE(0, 10);
  options.should_stop = [&] { return asked++ >= answers_before; };
  CHECK(solve_and_compare(planted_conference(2).instance, options).objective);
}

TEST_CASE("the annealer finds a planted optimum, and stops there if it meets the bound") {
  for (std::uint64_t seed = 1; seed <= 1 + conference_samples / 30; ++seed) {
    CAPTURE(seed);
    const Generated planted = planted_conference(seed, 40);
    const SolveResult result = solve(planted.instance, {.iterations = 1'000'000});
    CHECK(result.objective == planted.objective);
    CHECK((result.iterations < 1'000'000) == (result.status == Status::Optimal));
  }
}

TEST_CASE("a full grid with long talks gets a valid schedule, even with no time at all") {
  for (std::uint64_t seed = 1; seed <= conference_samples; ++seed) {
    CAPTURE(seed);
    CHECK(solve(full_conference(seed), {.iterations = 0}).objective);
  }
  CHECK(solve(full_conference(1), {.time_limit = 0}).objective);
}

TEST_CASE("a conference's start is kept if nothing beats it, and repaired if it is broken") {
  for (std::uint64_t seed = 1; seed <= conference_samples / 6; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_conference(seed, busy_conference_shape);
    const SolveResult first = solve(instance, {.iterations = 2000});
    if (!first.objective) continue;
    CHECK(solve(instance, {.iterations = 0, .start = first.schedule}).schedule == first.schedule);
    CHECK(solve(instance, {.iterations = 300, .start = first.schedule}).objective <=
          first.objective);
    for (const Instance& other : {instance, full_conference(seed)})
      CHECK(solve_and_compare(other, {.iterations = 300, .start = random_schedule(seed, other)})
                .objective);
  }
}

TEST_CASE("repairing a start moves no talk that need not move") {
  const Instance instance = planted_conference(3).instance;
  Schedule start = solve(instance, {.iterations = 500}).schedule;
  const auto with_talks = [](const Session& session) { return !session.talks.empty(); };
  std::erase_if(start.sessions, std::not_fn(with_talks));
  start.sessions.pop_back();
  const SolveResult result = solve(instance, {.iterations = 0, .start = start});
  REQUIRE(result.objective);
  std::map<TalkId, std::pair<RoomId, BlockId>> cell_of;
  for (const Session& session : result.schedule.sessions) {
    for (const auto talk : session.talks) {
      if (talk) cell_of[*talk] = {session.room, session.block};
    }
  }
  for (const Session& given : start.sessions) {
    for (const auto talk : given.talks) {
      if (talk) CHECK(cell_of.at(*talk) == std::pair(given.room, given.block));
    }
  }
}

TEST_CASE("where counting rules out a conference's schedule, the annealer says why at once") {
  const auto reason = [](const InstanceData& data) {
    const SolveResult result = solve(Instance(data), {.iterations = 100'000'000});
    CHECK(result.status == Status::Infeasible);
    CHECK(result.iterations == 0);
    return result.reason;
  };
  CHECK_THAT(reason(bare_conference({2, 3}, 2, {{1, 4}})), contains("needs 4 slots"));
  CHECK_THAT(reason(bare_conference({3, 3}, 1, {{2, 2}, {1}})), contains("at least 3 sessions"));
  CHECK_THAT(reason(bare_conference({3, 1}, 1, {{1, 1, 1, 1, 1}})), contains("need 5 slots"));
  CHECK_THAT(reason(bare_conference({3, 2, 2}, 1, {{3}, {3}})), contains("2 stretches of 3 slots"));
  CHECK_THAT(reason(bare_conference({3}, 0, {{1}})), contains("no room"));
  CHECK_THAT(reason(bare_conference({}, 2, {{1}})), contains("no room"));
}

TEST_CASE(
    "a conference that has no schedule for another reason is refuted after the last iteration") {
  const Instance instance(bare_conference({3, 1, 1}, 1, {{1, 1}, {1, 1}, {1}}));
  const SolveResult result = solve(instance, {.iterations = 500});
  CHECK(result.status == Status::Infeasible);
  CHECK(result.evidence == Evidence::Search);
  CHECK(validate(instance, result.schedule).violations.size() == 1);
}

TEST_CASE("conferences with no talks, no weights or empty tracks are solved at once") {
  for (const InstanceData& data : {bare_conference({}, 0, {}), bare_conference({2}, 1, {{}, {}}),
                                   bare_conference({2, 2}, 2, {{}, {1, 2}, {}, {1}})}) {
    const SolveResult result = solve(Instance(data), {.iterations = 1'000'000});
    CHECK(result.status == Status::Optimal);
    CHECK(result.iterations == 0);
    CHECK(solve(Instance(data), {.iterations = 500, .stop_at_bound = false}).objective == 0);
  }
}

TEST_CASE("an empty session bridges a track's break") {
  InstanceData data = bare_conference({1, 1, 1}, 1, {{1, 1}});
  Preferences& preferences = *data.preferences;
  preferences.weight(PreferenceTerm::ConsecutiveTrack) = 1;
  preferences.weight(PreferenceTerm::TalkBlock) = 1000;
  for (TalkPreferences& talk : preferences.talks) talk.blocks = {{BlockId(1), 1}};
  const SolveResult result = solve(Instance(data), {.iterations = 20'000});
  CHECK(result.objective == 0);
  CHECK(result.schedule.sessions.size() == 3);
}

TEST_CASE("a slot is left free where that keeps a presenter's talks apart") {
  InstanceData data = bare_conference({2}, 2, {{1}, {1}});
  const PersonId person = data.persons.add({.id = "p"});
  data.preferences->weight(PreferenceTerm::PresenterSlot) = 1;
  for (TalkPreferences& talk : data.preferences->talks) talk.presenters = {person};
  CHECK(solve(Instance(data), {.iterations = 20'000}).objective == 0);
}

TEST_CASE("one person in every talk and every chair, in more than 64 blocks, is counted right") {
  // Too many pairs to list, so the annealer compares them as they meet.
  InstanceData data =
      bare_conference(std::vector(300, 2), 9, std::vector<std::vector<int>>(2100, {1}));
  const PersonId person = data.persons.add({.id = "p"});
  data.preferences->weights.fill(1);
  for (Track& track : data.tracks) track.chairs = {person};
  for (const TalkId talk : data.talks.ids()) {
    TalkPreferences& preferences = data.preferences->talks[talk];
    (index_of(talk) % 3 == 0 ? preferences.attendees : preferences.presenters) = {person};
  }
  const Instance instance(data);
  CHECK(solve_and_compare(instance, {.iterations = 5000}).objective <
        solve_and_compare(instance, {.iterations = 0}).objective);
}

TEST_CASE("the paper's method and the tuning options are refused for preferences") {
  const Instance instance(bare_conference({2}, 1, {{1}}));
  CHECK_THROWS_WITH(solve(instance, {.algorithm = Algorithm::Paper}), contains("\"paper\""));
  CHECK_THROWS_WITH(solve(instance, {.parameters = {{"heat", 2}}}), contains("tuning"));
}

TEST_CASE("the annealer does as well as a plain annealer on CoSPLib's conferences", "[.data]") {
  const auto folder = data_folder() / "cosplib";
  int as_good = 0;
  for (const auto& row : read_table(folder / "reference.csv")) {
    CAPTURE(row.at("conference"));
    const Instance instance =
        read_instance(folder / "conferences" / (row.at("conference") + ".xlsx"));
    CHECK(solve(instance, {.iterations = 0}).objective);
    const SolveResult result = solve(instance, {.iterations = 1'000'000});
    as_good +=
        result.objective.value_or(INT64_MAX) <= std::stoll(row.at("plain_annealer_10s")) ? 1 : 0;
  }
  CHECK(as_good >= 13);
}

}  // namespace
}  // namespace trackbench::testing
