#include <map>
#include <set>

#include <trackbench/protocol.hpp>
#include <trackbench/suite_upkeep.hpp>

#include "base/files.hpp"
#include "suites/content.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

Suite small_design(const TemporaryFolder& folder, const std::string& recipe) {
  write_file(folder / "recipe.toml", recipe);
  create_suite(folder / "design", folder / "recipe.toml");
  return Suite::open(folder / "design");
}

std::set<std::string> digests_in(const Suite& suite) {
  std::set<std::string> digests;
  for (const SuiteEntry& entry : suite.entries()) digests.insert(entry.digest);
  return digests;
}

}  // namespace

TEST_CASE("the standard suites keep the digests that papers cite") {
  CHECK(suite_digest(Suite::open("standard-seats").entries()) ==
        "sha256:5caccb059a64578846a1a46cb8e1a2d7713a1356df05b395c7026fb0da1a07bb");
  CHECK(suite_digest(Suite::open("standard-preferences").entries()) ==
        "sha256:01a146be90e6bda138b845ee7437ed8eefd7716f221c4bf7bf8c96437bcb77e4");
}

TEST_CASE("in a standard suite, every pair of levels of two attributes occurs equally often") {
  for (const char* name : {"standard-seats", "standard-preferences"}) {
    const Benchmark benchmark = benchmark_of(Suite::open(name)).value();
    using Level = std::pair<std::string, std::string>;
    std::map<std::pair<Level, Level>, int> counts;
    for (const SuiteEntry& entry : benchmark.entries) {
      DesignLevels levels = benchmark.levels_of(entry);
      REQUIRE(levels.size() == 4);
      levels["~talks"] = std::to_string(entry.talks);
      for (auto one = levels.begin(); one != levels.end(); ++one) {
        for (auto other = std::next(one); other != levels.end(); ++other) ++counts[{*one, *other}];
      }
    }
    CHECK(counts.size() == 6 * 4 + 4 * 10);
    for (const auto& [pair, count] : counts)
      CHECK(count == (pair.second.first == "~talks" ? 2 : 5));
  }
}

TEST_CASE("a training suite has the design of its standard suite, and none of its instances") {
  for (const std::string problem : {"seats", "preferences"}) {
    const Suite standard = Suite::open("standard-" + problem);
    const Benchmark benchmark = benchmark_of(standard).value();
    const Suite training = Suite::open(benchmark.protocol.training);
    const Benchmark twin = benchmark_of(training).value();
    REQUIRE(training.entries().size() == standard.entries().size());
    for (std::size_t position = 0; position < standard.entries().size(); ++position) {
      const SuiteEntry& own = standard.entries()[position];
      const SuiteEntry& other = training.entries()[position];
      CHECK(impl_of(standard).requests.at(own.name).settings ==
            impl_of(training).requests.at(other.name).settings);
      CHECK(benchmark.levels_of(own) == twin.levels_of(other));
      CHECK_FALSE(digests_in(standard).contains(other.digest));
    }
    CHECK(protocol_text(twin.protocol) == protocol_text(benchmark.protocol));
  }
}

TEST_CASE("a draw has the settings and the protocol of its design, and new instances") {
  const TemporaryFolder folder;
  const Suite design = small_design(folder, "family_version = 2\ntalks = [20, 30]\nseed = [1, 2]");
  write_file(folder / "design/protocol.toml",
             "threads = 1\nseconds_per_talk = 0.5\nmemory_mib = 64\nseeds = [4]\n[design]\n"
             "planted-20-v2-s1 = {kind = 'a'}\nplanted-20-v2-s2 = {kind = 'b'}\n"
             "planted-30-v2-s1 = {kind = 'c'}\nplanted-30-v2-s2 = {kind = 'd'}\n");
  const auto drawn = [&](const char* name, const DrawOptions& options) {
    draw_suite(design, folder / name, options);
    return Suite::open(folder / name);
  };
  const Suite first = drawn("first", {.seed = 7});
  CHECK(digests_in(drawn("again", {.seed = 7})) == digests_in(first));
  const Suite sealed = drawn("sealed", {.secret = "5b1f0c7e9a3d48c2b6e0f4a1d7c93e58"});
  CHECK(sealed.is_sealed());

  std::set<std::string> all = digests_in(design);
  for (const Suite& suite : {first, sealed, drawn("other", {.seed = UINT64_MAX})}) {
    CHECK(verify_suite(suite).empty());
    all.merge(digests_in(suite));
    const Benchmark benchmark = benchmark_of(suite).value();
    CHECK(benchmark.protocol.seconds_per_talk == 0.5);
    std::string kinds;
    for (const SuiteEntry& entry : suite.entries())
      kinds += std::to_string(entry.talks) + benchmark.levels_of(entry).at("kind");
    CHECK(kinds == "20a20b30c30d");
  }
  CHECK(all.size() == 16);
  reveal_suite(folder / "sealed", "5b1f0c7e9a3d48c2b6e0f4a1d7c93e58");
  CHECK(verify_suite(Suite::open(folder / "sealed")).empty());
  CHECK_THROWS_WITH(drawn("first", {.seed = 8}), contains("there already"));
  CHECK_THROWS_WITH(draw_suite(Suite::open("cosplib"), folder / "none", {}), contains("no recipe"));
}

TEST_CASE("an instance is easy, hard or open by its proof and by the portfolio's runs") {
  SuiteEntry entry{.digest = "d", .status = Status::Optimal, .best_known = 5};
  Benchmark benchmark;
  CHECK(benchmark.label_of(entry).empty());
  benchmark.portfolio.by_digest["d"].runs = {{"a", 1, 6}, {"b", 1, std::nullopt}};
  CHECK(benchmark.label_of(entry) == "hard");
  benchmark.portfolio.by_digest["d"].runs[1].objective = 5;
  CHECK(benchmark.label_of(entry) == "easy");
  entry.status = Status::Feasible;
  CHECK(benchmark.label_of(entry) == "open");
}

}  // namespace trackbench::testing
