// What a paper takes from a site.

#include "leaderboard/contest.hpp"
#include "leaderboard/scoring/curves.hpp"
#include "leaderboard/site/publishing.hpp"
#include "leaderboard/workspace.hpp"
#include "markup/wrapping.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {

TEST_CASE_METHOD(Workspace, "failing flatters nobody") {
  for (const std::uint64_t seed : {1, 2, 3}) {
    results.enter("steady", ladder("one"), {static_cast<Seats>(7 + 2 * seed), seed, 2});
    results.enter("lucky", ladder("one"),
                  {seed == 1 ? std::optional<Seats>(4) : std::nullopt, seed});
  }
  build();
  // (5 / 10 + 7 / 12 + 9 / 14) / 3, and (0 + 1 + 1) / 3.
  CHECK_THAT(column("ranking", "gap_percent"), contains("57.5396") && contains("66.6666"));
  CHECK_THAT(file("tables/results.md"), contains("| **11** | 1/3 valid |"));
  CHECK_THAT(file("tables/statistics.csv"), contains("one,steady,3,3,9,11.0,2.0,57.54,2.000,") &&
                                                contains("one,lucky,3,1,4,,,66.67,,"));
  CHECK_THAT(file("tables/ranking.md"), !contains("Mean gap"));
  CHECK(read_table(site / "tables/ranking.csv").at(1).at("Gap (%)") == "66.67");
  CHECK(read_table(site / "tables/traces.csv").size() == 4);
}

TEST_CASE_METHOD(Workspace, "the headline and the places say what the tests of pairs support") {
  const auto enter = [&](int first, int end, double of_a, double of_b) {
    for (int number = first; number < end; ++number) {
      results.enter("a", ladder(std::to_string(number)), {.cost = 0, .seconds = of_a});
      results.enter("b", ladder(std::to_string(number)), {.cost = 0, .seconds = of_b});
    }
  };
  enter(0, 3, 1, 9);
  CHECK_THAT(build("par2").summary,
             contains("lead over b is not significant") && contains("1 (1–2)"));
  SECTION("a lead everywhere") {
    enter(3, 8, 1, 9);
    CHECK_THAT(build("par2").summary,
               contains("significantly better than every other") && !contains("1 (1–"));
  }
  SECTION("a few large wins and many small losses") {
    enter(3, 40, 1.1, 1);
    CHECK_THAT(build("par2").summary,
               contains("a has the best score, but instance by instance it loses to b"));
  }
}

TEST_CASE("profiles and the cactus plot count a failure as never there") {
  const auto at = [](Objective cost, double seconds) {
    return leaderboard::Attempt{.objective = cost, .trace = {{seconds, cost}}};
  };
  const std::vector<leaderboard::InstanceAttempts> attempts = {
      leaderboard::contest(3, false, 10, {{at(3, 1), at(3, 4)}}),
      leaderboard::contest(1, false, 10, {{at(1, 2), at(5, 1)}, {at(1, 6), {}}})};
  CHECK(time_profile(attempts, 0) == leaderboard::Curve{{1, 1}});
  CHECK(time_profile(attempts, 1) == leaderboard::Curve{{1, 0}, {4, 0.5}});
  CHECK(gap_profile(attempts, 1) == leaderboard::Curve{{0, 0.5}, {100 * (1 - 1 / 3.0), 0.75}});
  CHECK(instances_reached(attempts, 0) == leaderboard::Curve{{1, 1}, {2, 1.5}, {6, 2}});
}

TEST_CASE_METHOD(Workspace, "results are grouped by any setting or feature") {
  for (const Seats number : {0, 1, 2}) {
    const Provenance made{
        number == 0 ? "free" : "planted", 1, 1, "", {{"load", number < 2 ? "9" : "10"}}};
    const Instance instance = ladder(std::to_string(number), 0, made);
    results.enter("a", instance, {.cost = 0});
    results.enter("b", instance, {.cost = number});
  }
  build_with({.group_by = {"load", "family", "rooms"}});
  CHECK(table("gap-by-load") == "load,Instances,a,b\n9,2,0.00,25.00\n10,1,0.00,66.67\n");
  CHECK_THAT(table("time-by-family"), contains("free,1,1.000,1.000\nplanted,2,1.000,20.000"));
  CHECK_THAT(file("figures/time-by-load.tex"), contains("{load}"));
  const auto run = read_table(site / "tables/runs.csv").at(2);
  CHECK(run.at("setting_load") == "10");
  CHECK(run.at("feature_rooms") == "51");
  CHECK(verify_site(site).valid());
  CHECK_THROWS_WITH(build_with({.group_by = {"laod"}}), contains("Did you mean \"load\""));
}

TEST_CASE_METHOD(Workspace, "a subset keeps what the others found") {
  enter_two_solvers();
  const std::string digest = build_with({.solvers = {"p*"}, .only = {"one"}}).digest;
  CHECK(column("runs", "solver") == "poor");
  CHECK(column("instances", "best_known") == "0");
  CHECK_THAT(file("timetables/one.html"), contains("no run here has reached"));
  CHECK_THAT(listed(verify_site(site).unchecked), !contains("bear out"));
  CHECK(build_site({site / "evidence"}, folder / "again").digest == digest);
  CHECK_THROWS_WITH(build_with({.solvers = {"good", "pour"}}), contains("Did you mean \"poor\""));
  CHECK_THROWS_WITH(build_with({.only = {"three*"}}), contains("no instance \"three*\""));
}

TEST_CASE_METHOD(Workspace, "schedules that break rules are shown, and count for nothing") {
  results.enter("honest", ladder("one"), {.cost = 9});
  const auto record = results.enter("breaker", ladder("one"), {.cost = 1, .breaks_rules = true});
  replace_in(record, "rule-broken", GENERATE("rule-broken", "no-output"));
  build();
  CHECK(column("ranking", "solver") == "honest breaker");
  CHECK(column("instances", "best_known") == "9");
  CHECK_THAT(table("violations"), contains("breaker,room-clash,1,1.00\n"));
  CHECK(read_table(site / "tables/broken-results.csv").at(0).at("Mean objective") == "2.0");
  CHECK_THAT(file("instances/one.html"), contains("<li>room-clash: ") &&
                                             contains("<li>talk-once: ") &&
                                             contains("seed-1.schedule.json\">JSON</a></td>"));
  CHECK(verify_site(site).valid());
}

TEST_CASE("a very large table has a page of its own") {
  markup::Sheet sheet{"large", {{"Instance"}}};
  for (int row = 0; row < 9000; ++row)
    sheet.rows.push_back({{.text = "row" + std::to_string(row), .link = "x.html"}});
  std::map<std::string, std::string> files;
  const leaderboard::FileSink emit = [&](const std::string& path, std::string_view content) {
    files[path] = content;
  };
  const leaderboard::SiteInfo info{"Trial"};
  CHECK_THAT((leaderboard::Publisher{info, emit}.table(sheet)),
             contains("9000 rows") && !contains("<table"));
  CHECK_THAT(files["tables/large.html"], contains("\"../x.html\">row8999"));
  CHECK_THAT(files["tables/large.tex"], contains("row8999"));
}

TEST_CASE("wrapping loses nothing, and keeps within its width") {
  std::mt19937_64 engine(1);
  const std::vector<std::string> pieces = {"a", "W", "-", " ", "é", "会", "annealer"};
  for (int trial = 0; trial < 300; ++trial) {
    std::string text;
    for (auto count = engine() % 40; count > 0; --count) text += pieces[engine() % pieces.size()];
    const auto width = static_cast<double>(2 + engine() % 12);
    std::string joined;
    for (const std::string& line : markup::wrapped(text, width)) {
      CHECK(markup::text_width(line) <= width + 1e-6);
      joined += line;
    }
    std::erase(text, ' ');
    std::erase(joined, ' ');
    CHECK(joined == text);
  }
}

}  // namespace trackbench::testing
