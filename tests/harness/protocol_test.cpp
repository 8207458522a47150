#include <trackbench/bench.hpp>
#include <trackbench/suite_upkeep.hpp>

#include "bench_folder.hpp"
#include "harness/bench/plan.hpp"
#include "harness/speed/factor.hpp"
#include "harness/speed/workload.hpp"
#include "support/protocol.hpp"

namespace trackbench::testing {
namespace {

/// A bench that names only a suite with a protocol, on a machine whose speed factor is 2.
struct ProtocolBench : BenchFolder {
  PretendedSpeed speed{2};

  ProtocolBench() {
    create_suite_of_files(path() / "suite", {path() / "workshop.json"});
    write("suite/protocol.toml",
          "threads = 1\nseconds_per_talk = 8\nmemory_mib = 900\nseeds = [4, 5]\n");
    settings = "suite = 'suite'\n";
    add("mine", "echo {seed}:{time_limit} >>$here/calls; cp $here/good.json $out");
  }

  Bench parsed(const std::string& keys) const {
    return parse_bench(keys + solvers, path() / "bench.toml");
  }
};

}  // namespace

TEST_CASE("the workload that measures a machine's speed never changes") {
  CHECK(harness::run_speed_workload() == 2239516662919651467);
}

TEST_CASE("a speed factor is measured once, and then read from the results or the cache") {
  const TemporaryFolder folder;
  const PretendedSpeed cache(3);
  CHECK(harness::speed_factor(folder / "first") == 3);
  std::filesystem::remove_all(cache.folder / "trackbench");
  CHECK(harness::speed_factor(folder / "first") == 3);
  const double measured = harness::speed_factor(folder / "second");
  CHECK(measured > 0);
  CHECK(harness::speed_factor({}) == measured);
  CHECK_FALSE(std::filesystem::is_empty(cache.folder / "trackbench/speeds"));
}

TEST_CASE_METHOD(ProtocolBench, "a bench that names only suite and solvers follows the protocol") {
  const int talks = workshop().talks().size();
  const RunLimits limits = runs().at("mine").timing->limits;
  CHECK(read("calls") == fmt::format("4:{0}\n5:{0}\n", 4 * talks));
  CHECK(limits.reference_seconds == 8 * talks);
  CHECK(limits.grace_seconds == RunLimits::usual_grace(4 * talks));
  CHECK(limits.memory_bytes == 900 << 20);
  CHECK(results().benchmarks.at(0).protocol.seeds == std::vector<std::uint64_t>{4, 5});

  SECTION("and resumes on a machine of another speed") {
    std::filesystem::remove_all(path() / "results/speeds");
    const PretendedSpeed slower(0.5);
    settings += "seeds = [4, 5, 6]\n";
    const Finished resumed = bench();
    CHECK(resumed.exit_code == 0);
    CHECK_THAT(resumed.err, !contains("differ"));
    CHECK(read("calls") == fmt::format("4:{0}\n5:{0}\n6:{1}\n", 4 * talks, 16 * talks));
  }
  SECTION("but not under another limit") {
    settings += "time_limit = { per_talk = 4 }\n";
    CHECK_THAT(bench().err, contains("on the reference machine, then"));
  }
}

TEST_CASE_METHOD(ProtocolBench, "each key of a bench file replaces only its part of the protocol") {
  const Bench fixed = parsed(settings + "time_limit = 7\n");
  CHECK(harness::limits_for(fixed, 100, 2).seconds == 7);
  CHECK((fixed.seeds.size() == 2 && fixed.limits.memory_bytes == 900 << 20));

  const Bench growing = parsed(settings + "time_limit = { per_talk = 0.03 }\ngrace_period = 9\n");
  const RunLimits limits = harness::limits_for(growing, 1400, 2);
  CHECK((limits.seconds == 42 && limits.grace_seconds == 9 && !limits.reference_seconds));

  CHECK(harness::limits_for(parsed(settings + "memory_limit = 5\n"), 10, 2).seconds == 40);
  CHECK_THROWS_WITH(parsed("suite = 'published'\n"), contains("time_limit"));
  CHECK_THROWS_WITH(parsed("suite = ['suite', 'standard-seats']\n"), contains("protocols differ"));
  CHECK_THROWS_WITH(parsed(settings + "time_limit = { per_talks = 1 }\n"), contains("per_talk"));
}

TEST_CASE_METHOD(ProtocolBench, "a dry run adds up the scaled limits") {
  const BenchOutlook outlook =
      preview_bench(parsed(settings + "grace_period = 0\n"), path() / "results");
  CHECK(outlook.longest_seconds == 2 * 4 * workshop().talks().size());
  CHECK_FALSE(has("results"));
}

TEST_CASE_METHOD(ProtocolBench, "tuning takes the training suite that the protocol names") {
  write("recipe.toml", "talks = [20, 30]");
  create_suite(path() / "practice", path() / "recipe.toml");
  write("suite/protocol.toml", read("suite/protocol.toml") + "training = '../practice'\n");
  solvers.clear();
  add("tuned", "echo {effort} {time_limit} >>$here/calls");
  write("bench.toml", settings + "[values]\neffort = 1\n[tune]\neffort = [1, 2]\n" + solvers);
  const Finished tuning =
      run_trackbench({"tune", "irace", "--bench", "bench.toml", "-o", "tuning"}, path());
  INFO(tuning.err);
  REQUIRE(has("tuning/instances/planted-20-s1.json"));
  CHECK_FALSE(has("tuning/instances/workshop.json"));
  run_program({"./target-runner", "1", "1", "1", "instances/planted-20-s1.json"},
              path() / "tuning");
  CHECK_THAT(read("calls"), contains("1 80\n"));
}

}  // namespace trackbench::testing
