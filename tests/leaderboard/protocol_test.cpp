#include <trackbench/leaderboard.hpp>
#include <trackbench/records.hpp>

#include "base/json.hpp"
#include "harness/bench_folder.hpp"
#include "leaderboard/protocol/departures.hpp"
#include "leaderboard/site/manifest.hpp"
#include "leaderboard/site/zip.hpp"
#include "support/protocol.hpp"

namespace trackbench::testing {
namespace {

/// A suite whose portfolio has the solver "old", and whose reference value is that solver's.
struct ProtocolStudy : BenchFolder {
  PretendedSpeed speed{2};

  ProtocolStudy() {
    create_suite_of_files(path() / "suite", {path() / "workshop.json"});
    write("suite/protocol.toml",
          "threads = 1\nseconds_per_talk = 8\nmemory_mib = 900\nseeds = [1, 2]\n"
          "[design]\nworkshop = { shape = '<small>' }\n");
    settings = "suite = 'suite'\n";
    add("old", "cp $here/worse.json $out");
    REQUIRE(bench({}, "old").exit_code == 0);
    REQUIRE(harvest_records(path() / "suite", {path() / "old"}, {.into_portfolio = true})
                .portfolio_runs == 2);
    solvers.clear();
  }

  Suite suite() const { return Suite::open(path() / "suite"); }

  /// The rows of the site's protocol table, by solver.
  std::map<std::string, Json> published(const SiteOptions& options = {}) const {
    const Json board = Json::parse(build_site({path() / "results"}, path() / "site", options).json);
    std::map<std::string, Json> rows;
    for (const Json& row : board.at("protocols").at(0).at("solvers")) rows[row.at("solver")] = row;
    return rows;
  }
};

}  // namespace

TEST_CASE_METHOD(ProtocolStudy, "a site gives the gap to the dated values beside the baselines") {
  add("new", "cp $here/good.json $out");
  add("half", "test {seed} = 1 && cp $here/worse.json $out");
  REQUIRE(bench().exit_code == 0);
  // A new record leaves the reference value as it is.
  harvest_records(path() / "suite", {path() / "results"}, {.holder = "a team"});
  CHECK(suite().entries()[0].found_by == "a team");
  CHECK(verify_suite(suite()).empty());
  const auto rows = published(
      {.suites = {suite()}, .where = {"shape=<small>"}, .archive = path() / "referee.zip"});
  CHECK(rows.at("new").at("gap_percent") ==
        Approx(100.0 * (good_cost - worse_cost) / (good_cost + 1)));
  CHECK(rows.at("half").at("gap_percent") == 50);
  CHECK(rows.at("old").at("gap_percent") == 0);
  CHECK((rows.at("old").at("baseline") && rows.at("new").at("followed")));
  CHECK((rows.at("new").at("wins") == 1 && rows.at("half").at("losses") == 1));
  CHECK_THAT(read("site/index.html"), contains("&lt;small&gt;"));
  CHECK_THAT(read("site/tables/protocol-suite.floats.tex"),
             contains(suite_digest(suite().entries()).substr(7, 16)));

  const SiteReport report = verify_site(path() / "site");
  CHECK(listed(report.objections).empty());
  CHECK_THAT(listed(report.unchecked), contains("which no bundled suite"));
  leaderboard::Members members;
  for (const std::string& file : leaderboard::list_folder(path() / "site").files)
    members["referee/" + file] = read("site/" + file);
  CHECK(leaderboard::zip_holds(path() / "referee.zip", members));
  CHECK_THROWS_WITH(published({.archive = path() / "site/referee.zip"}),
                    contains("outside the site"));
}

TEST_CASE_METHOD(ProtocolStudy, "a site says how a solver's runs differ from the protocol") {
  settings += "seeds = [1]\ntime_limit = { per_talk = 16, scaled = true }\n";
  add("new", "cp $here/good.json $out");
  REQUIRE(bench().exit_code == 0);
  // The results folder is enough, so a drawn suite need not be named again.
  CHECK(published().at("new").at("followed") == false);
  CHECK_THAT(read("site/index.html"), contains("the time limit was 2 times the protocol") &&
                                          contains("lacks 1 of the protocol"));
  CHECK_THAT(read("site/index.html"), contains("the best baseline, old, has 0.00%"));
  CHECK(harvest_records(path() / "suite", {path() / "results"}, {.into_portfolio = true})
            .portfolio_runs == 0);
}

TEST_CASE_METHOD(ProtocolStudy,
                 "a baseline's own proof makes an instance easy until it is beaten") {
  const auto label = [&] {
    return std::string(benchmark_of(suite())->label_of(suite().entries()[0]));
  };
  CHECK(label() == "open");
  add("exact", "cp $here/worse-optimal.json $out");
  REQUIRE(bench({}, "exact").exit_code == 0);
  harvest_records(path() / "suite", {path() / "exact"}, {.into_portfolio = true});
  CHECK(label() == "easy");
  solvers.clear();
  add("new", "cp $here/good.json $out");
  REQUIRE(bench().exit_code == 0);
  harvest_records(path() / "suite", {path() / "results"});
  CHECK(label() != "easy");
}

TEST_CASE("each departure from a protocol is named") {
  const Protocol protocol{.seconds_per_talk = 0.03, .memory_bytes = 1 << 30, .seeds = {1}};
  const RunRecord faithful{
      .seed = 1,
      .timing = Timing{.wall_seconds = 15,
                       .cpu_seconds = 15.2,
                       .limits = {.seconds = 15, .memory_bytes = 1 << 30, .reference_seconds = 30},
                       .machine = {.cores = 2, .executor = "local", .jobs = 2}}};
  const auto after = [&](void (*change)(RunRecord&)) {
    RunRecord run = faithful;
    change(run);
    return listed(leaderboard::departures_of(run, 1000, protocol));
  };
  CHECK(after([](RunRecord&) {}).empty());
  CHECK(after([](RunRecord& run) { run.timing->cpu_seconds = 18; }) ==
        "the CPU time shows more than 1 thread");
  CHECK_THAT(after([](RunRecord& run) { run.timing->limits.reference_seconds.reset(); }),
             contains("shorter") && contains("not scaled"));
  CHECK_THAT(after([](RunRecord& run) { run.timing->limits.grace_seconds = 5; }),
             contains("grace"));
  CHECK_THAT(after([](RunRecord& run) { run.timing->limits.memory_bytes.reset(); }),
             contains("no memory limit"));
  CHECK_THAT(after([](RunRecord& run) { run.seed = 9; }), contains("seed"));
  CHECK_THAT(after([](RunRecord& run) { run.timing->machine.jobs = 3; }), contains("cores"));
  CHECK_THAT(after([](RunRecord& run) { run.earlier_attempts.emplace_back(); }),
             contains("repeated"));
  CHECK_THAT(after([](RunRecord& run) { run.timing.reset(); }), contains("submitted"));
}

TEST_CASE_METHOD(ProtocolStudy,
                 "a site of records leads with the protocol, and shows the portfolio") {
  build_record_site({suite()}, path() / "records");
  const std::string page = read("records/index.html");
  CHECK(page.find("id=\"report\"") < page.find("id=\"problems\""));
  CHECK_THAT(read("records/tables/protocol-suite.csv"), contains("old,baseline,0.00,2,2,followed"));
  CHECK(verify_site(path() / "records").valid());
}

TEST_CASE_METHOD(ProtocolStudy, "a portfolio may claim nothing that the records do not show") {
  Json portfolio = Json::parse(read("suite/portfolio.json"));
  portfolio["instances"][0]["reference"] = worse_cost + 1;
  portfolio["instances"][0]["runs"][0]["objective"] = worse_cost - 1;
  write("suite/portfolio.json", portfolio.dump());
  CHECK_THAT(listed(verify_suite(suite())),
             contains("never its best known value") && contains("no schedule shows it"));
  CHECK_THROWS_WITH(build_record_site({suite()}, path() / "records"),
                    contains("nothing is published"));
}

}  // namespace trackbench::testing
