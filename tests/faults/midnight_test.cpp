#include <filesystem>
#include <random>

#include <trackbench/formats.hpp>
#include <trackbench/results.hpp>
#include <trackbench/suite.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "solver/preferences/time_zones.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

/// Walks through the block minute by minute.
bool stays_within(TimeSpan window, TimeSpan block) {
  constexpr int day = 24 * 60;
  if (window == TimeSpan{0, 0}) return true;
  int minute = window.start;
  for (const int stop : {block.start, block.end}) {
    for (; minute != stop; minute = (minute + 1) % day) {
      if (minute == window.end) return false;
    }
  }
  return true;
}

}  // namespace

TEST_CASE("hours across midnight cost what a walk through the minutes says") {
  const std::filesystem::path inputs = source_folder() / "tests/faults/inputs/json";
  InstanceData data = read_instance(inputs / "midnight.json").data();
  const Schedule schedule = read_schedule(inputs / "midnight.schedule.json", Instance(data));
  Preferences& wishes = *data.preferences;
  std::mt19937 random(1);
  const auto span = [&] {
    return TimeSpan{static_cast<int>(random() % 12) * 120, static_cast<int>(random() % 12) * 120};
  };
  for (int trial = 0; trial < 2000; ++trial) {
    wishes.suitable = span();
    wishes.less_suitable = span();
    if (!wishes.less_suitable.reaches_midnight()) continue;
    Objective expected = 0;
    for (BlockPreferences& block : wishes.blocks) {
      block.time = span();
      const Objective cost = !stays_within(wishes.less_suitable, block.time) ? 10
                             : stays_within(wishes.suitable, block.time)     ? 0
                                                                             : 1;
      REQUIRE(solver::preferences::penalty_in_zone(wishes, wishes.local_zone, block.time) == cost);
      expected += cost;
    }
    REQUIRE(validate(Instance(data), schedule).objective == expected);
  }
}

TEST_CASE("what release 1.1 stored on such hours opens, and is scored anew") {
  const TemporaryFolder folder;
  std::filesystem::copy(source_folder() / "tests/faults/release-1.1", folder.path(),
                        std::filesystem::copy_options::recursive);
  const auto run = [&](const std::vector<std::string>& words) {
    const Finished finished = run_trackbench(words, folder.path());
    CAPTURE(words, finished.out, finished.err);
    CHECK(finished.exit_code == 0);
    return finished.out + finished.err;
  };
  CHECK_THAT(run({"merge", "results", "-o", "merged"}),
             contains("are scored anew: release 1.1 misread"));
  for (const char* name : {"results", "merged"}) {
    Results results = load_results({folder / name});
    const Standing standing = hold_claims(results).at(0);
    CHECK(standing.best_known == 0);
    CHECK(standing.contradiction.empty());
    CHECK(results.runs.at(0).valid());
    CHECK_FALSE(recheck(results, results.runs.at(0)));
  }
  run({"leaderboard", "--verify", "site"});
  run({"leaderboard", "results", "-o", "site"});
  run({"leaderboard", "--verify", "site"});

  CHECK_THAT(run({"suite", "verify", "suite"}), contains("is scored anew"));
  run({"suite", "baseline", "suite", "--iterations", "1000"});
  const Suite suite = Suite::open("suite", folder.path());
  CHECK(suite.remarks().empty());
  CHECK(verify_suite(suite).empty());
  CHECK(suite.entries().at(0).best_known == 0);
  CHECK(suite.entries().at(0).found_by == "first");
}

}  // namespace trackbench::testing
