#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>

#include <trackbench/formats.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/suite.hpp>
#include <trackbench/validator.hpp>

#include "base/parallel.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

/// Repeats the recorded runs that `is_wanted` picks, and returns how many those were.
template <typename Filter>
std::size_t replay_baselines(const std::vector<std::string>& suites, const Filter& is_wanted) {
  struct Replay {
    Instance instance;
    BaselineRun recorded;
    SolveResult result;
  };
  std::vector<Replay> replays;
  for (const std::string& name : suites) {
    const Suite suite = Suite::open(name);
    for (const SuiteEntry& entry : suite.entries()) {
      for (const BaselineRun& run : entry.baseline) {
        if (is_wanted(entry, run)) replays.push_back({suite.instance(entry), run});
      }
    }
  }
  for_each_in_parallel(replays.size(), usual_jobs(), [&](std::size_t index) {
    auto& [instance, recorded, result] = replays[index];
    result = solve(instance, {.seed = recorded.seed, .iterations = recorded.iteration_limit});
  });
  for (const Replay& replay : replays) {
    CAPTURE(replay.instance.name(), replay.recorded.seed);
    CHECK(replay.result.objective == replay.recorded.objective);
    if (replay.result.objective)
      CHECK(replay.result.iterations_to_best == replay.recorded.iterations_to_best);
  }
  return replays.size();
}

}  // namespace

TEST_CASE("the baseline runs that ended early give their recorded figures again") {
  constexpr std::uint64_t most_work = sized(200'000'000, 30'000);
  CHECK(
      replay_baselines(bundled_suite_names(), [](const SuiteEntry& entry, const BaselineRun& run) {
        return run.objective && run.objective == entry.lower_bound &&
               entry.talks * (run.iterations_to_best + 1) <= most_work;
      }) >= 10);
}

TEST_CASE("every baseline run gives its recorded figures again", "[.slow]") {
  CHECK(replay_baselines(bundled_suite_names(),
                         [](const SuiteEntry&, const BaselineRun&) { return true; }) >= 300);
}

TEST_CASE("the first baseline run of cosplib's smaller conferences gives its figures again",
          "[.data]") {
  setenv("TRACKBENCH_COSPLIB", (data_folder() / "cosplib").c_str(), 1);
  CHECK(replay_baselines({"cosplib"}, [](const SuiteEntry& entry, const BaselineRun& run) {
          return run.seed == 1 && entry.talks < 160;
        }) == 6);
  unsetenv("TRACKBENCH_COSPLIB");
}

TEST_CASE("every bundled suite regenerates to its pinned digests, and its evidence holds") {
  REQUIRE(bundled_suite_names() ==
          std::vector<std::string>{"challenge", "challenge-2", "extended", "infeasible", "planted",
                                   "published", "realistic", "standard-preferences",
                                   "standard-seats", "training-preferences", "training-seats"});
  for (const std::string& name : bundled_suite_names()) {
    // The training suites run no code that their twins do not, and take long under the sanitizers.
    if (sized(false, true) && name.starts_with("training-")) continue;
    const Suite suite = Suite::open(name);
    const std::vector<std::string> faults = verify_suite(suite);
    CAPTURE(faults);
    CHECK(faults.empty());
    for (const SuiteEntry& entry : suite.entries()) {
      INFO(entry.name);
      CHECK(entry.status != Status::Unknown);
      CHECK_FALSE(entry.baseline.empty());
      if (name == "planted") CHECK(entry.status == Status::Optimal);
      if (name != "published" && name != "extended")
        CHECK((entry.status == Status::Infeasible) == (name == "infeasible"));
    }
  }
}

TEST_CASE(
    "extended needs version 2, and has the shape of GECCO 2019 with joint best-paper sessions") {
  const Suite suite = Suite::open("extended");
  for (const SuiteEntry& entry : suite.entries())
    CHECK_THAT(format_instance(suite.instance(entry), InstanceFormat::Json),
               contains("\"version\": 2"));
  const Instance gecco = suite.instance(suite.entries().at(0));
  CHECK(std::vector{gecco.talks().size(), gecco.tracks().size(), gecco.session_count(),
                    gecco.blocks().size(), gecco.rooms().size()} == std::vector{173, 16, 56, 7, 8});
  CHECK(std::ranges::any_of(gecco.listed_sessions(), [&](const ListedSession& session) {
    return session.tracks.size() > 1 && gecco.talks()[session.talks.at(0)].best_paper;
  }));
}

TEST_CASE("challenge has small instances, and instances that seats alone do not bound") {
  const Suite suite = Suite::open("challenge");
  int small = 0;
  int lifted = 0;
  for (const SuiteEntry& entry : suite.entries()) {
    small += entry.talks < 1000 ? 1 : 0;
    lifted += *entry.lower_bound > seating_bound(suite.instance(entry)) ? 1 : 0;
  }
  CHECK(suite.entries().size() == 20);
  CHECK(small >= 10);
  CHECK(lifted >= 8);
}

TEST_CASE("challenge-2 has many families, both problems, small instances and unplanted ones") {
  const Suite suite = Suite::open("challenge-2");
  std::map<std::string, int> families;
  std::set<ProblemKind> problems;
  int small = 0;
  int with_listed_sessions = 0;
  for (const SuiteEntry& entry : suite.entries()) {
    const Instance instance = suite.instance(entry);
    ++families[instance.data().provenance->family];
    problems.insert(entry.problem);
    small += entry.talks < 1000 ? 1 : 0;
    with_listed_sessions += instance.listed_sessions().empty() ? 0 : 1;
    CHECK(entry.certified());
  }
  CHECK(suite.entries().size() == 24);
  CHECK(families.size() >= 4);
  CHECK(families["free"] >= 8);
  CHECK(problems.size() == 2);
  CHECK(small >= 12);
  CHECK(with_listed_sessions >= 4);
}

TEST_CASE("the published suite has the digests, statuses and optima of the paper's files",
          "[.data]") {
  const Suite suite = Suite::open("published");
  const auto rows = read_table(data_folder() / "published/results.csv");
  REQUIRE(suite.entries().size() == rows.size());
  for (const auto& row : rows) {
    const SuiteEntry* entry = suite.find(row.at("instance"));
    REQUIRE(entry != nullptr);
    CHECK(entry->digest ==
          read_instance(data_folder() / "published" / (entry->name + ".cs")).digest());
    CHECK(to_string(entry->status) == row.at("status"));
    CHECK((entry->best_known ? std::to_string(*entry->best_known) : "") == row.at("optimum"));
  }
}

}  // namespace trackbench::testing
