// Pages, downloads and evidence say the same.
#include <trackbench/version.hpp>

#include "leaderboard/site/manifest.hpp"
#include "leaderboard/workspace.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {

TEST_CASE_METHOD(Workspace, "a table's columns do not depend on how the runs ended") {
  const auto headings = [&] {
    std::string lines;
    for (const char* name : {"ranking", "outcomes", "comparisons", "statistics", "violations",
                             "broken-results", "traces"})
      lines += table(name).substr(0, table(name).find('\n') + 1);
    return lines;
  };
  results.enter("steady", ladder("one"), {.cost = 0});
  build();
  const std::string of_one_run = headings();
  enter_uneven_study(results);
  build();
  CHECK(headings() == of_one_run);
}

TEST_CASE_METHOD(Workspace, "every download names its release and its results") {
  enter_two_solvers();
  build();
  const std::string digest = read_table(site / "tables/ranking.csv").at(0).at("Results");
  for (const std::string& path : leaderboard::list_folder(site).files) {
    const bool has_no_rows = path.ends_with(".csv") && read_table(site / path).empty();
    if (path.starts_with("evidence/") || path.starts_with("assets/") || path == "manifest.json" ||
        has_no_rows)
      continue;
    INFO(path);
    CHECK_THAT(file(path), contains(digest) && contains(std::string(version())));
  }
  build("borda");
  CHECK_THAT(file("tables/ranking.csv"), contains(digest));
  results.enter("good", ladder("one"), {0, 2});
  build();
  CHECK_THAT(file("tables/ranking.csv"), !contains(digest));
}

TEST_CASE_METHOD(Workspace, "the gap has one formula and one unit, and a mean rank one meaning") {
  for (const char* name : {"one", "two"}) {
    results.enter("best", ladder(name), {.cost = 4});
    results.enter("next", ladder(name), {.cost = 9});
    results.enter("last", ladder(name), {});
  }
  build();
  // (9 - 4) / (9 + 1).
  CHECK(read_table(site / "tables/ranking.csv").at(1).at("Gap (%)") == "50.00");
  CHECK(read_table(site / "tables/statistics.csv").at(1).at("Gap (%)") == "50.00");
  CHECK(read_table(site / "tables/runs.csv").at(4).at("Gap (%)") == "50.00");
  CHECK(column("runs", "gap_percent") == "0.0 0.0 100.0 100.0 50.0 50.0");
  for (const std::string figure : {"convergence", "instances/one"})
    CHECK_THAT(file("figures/" + figure + ".svg"), contains(">Gap (%)<") && contains(">100<"));
  CHECK_THAT(file("figures/ranking.svg"), contains("Mean rank"));
  CHECK_THAT(lower_case(file("figures/critical-difference.svg")),
             contains("friedman rank") && !contains("mean rank"));
}

TEST_CASE_METHOD(Workspace, "a disproved claim links to what disproves it") {
  results.enter("boaster", ladder("one"), {.cost = 12, .claim = Status::Optimal});
  results.enter("honest", ladder("one"), {.cost = 9});
  build();
  CHECK_THAT(file("solvers/boaster.html"),
             contains("\"../instances/one.html#rejected\">false-claim<") && !contains(".run.json"));
  CHECK_THAT(file("instances/one.html"),
             contains("id=\"rejected\"") && contains("&quot;honest&quot; has a valid schedule"));
}

TEST_CASE_METHOD(Workspace, "a claim of infeasibility is no schedule that breaks rules") {
  results.record(ladder("none"), {"suite", Status::Infeasible, 0, false});
  results.enter("a", ladder("none"),
                {.cost = 0, .claim = Status::Infeasible, .breaks_rules = true});
  build();
  CHECK(column("runs", "outcome") == "claimed-infeasible");
  CHECK(read_table(site / "tables/violations.csv").empty());
  CHECK_THAT(file("index.html"), !contains("Schedules that break rules"));
}

TEST_CASE_METHOD(Workspace, "a reason cites a line only of a file that the site has") {
  const auto record =
      results.enter("a", ladder("one"), {.reason = "out.json:2: no JSON", .unreadable = "{\n?"});
  const std::string answer =
      "evidence" / relative(record.parent_path(), folder / "results") / "seed-1.rejected.txt";
  SECTION("the answer was kept") {
    build();
    CHECK(file(answer) == "{\n?");
    CHECK_THAT(file("instances/one.html"),
               contains("out.json:2: no JSON") && contains("../" + answer));
  }
  SECTION("it was not, or it is a log") {
    if (GENERATE(false, true)) {
      std::filesystem::remove(record.parent_path() / "seed-1.rejected.txt");
    } else {
      replace_in(record, "\"output\":\"\"", "\"output\":\"-\"");
    }
    build();
    CHECK_FALSE(exists(site / answer));
    for (const char* path : {"instances/one.html", "solvers/a.html", "tables/runs.csv"})
      CHECK_THAT(file(path), contains("could not be read: no JSON") && !contains(":2:"));
  }
  CHECK(verify_site(site).valid());
}

TEST_CASE_METHOD(Workspace, "a site names no host, although the results of release 1 do") {
  std::filesystem::copy(source_folder() / "tests/leaderboard/release-1.1/leaderboard/evidence",
                        folder / "old", std::filesystem::copy_options::recursive);
  for (const std::string& path : leaderboard::list_folder(folder / "old").files) {
    if (path.ends_with("seed-1.run.json"))
      replace_in(folder / "old" / path, "\"vm\"", "\"private-host\"");
  }
  build_site({folder / "old"}, site);
  CHECK(verify_site(site).valid());
  for (const std::string& path : leaderboard::list_folder(site).files)
    CHECK_THAT(file(path), !contains("private-host"));
}

TEST_CASE_METHOD(Workspace, "what an author states is shown as stated, and is no time") {
  results.enter("sent", ladder("one"), {.cost = 0, .seed = {}, .stated = {77, 8, "a <laptop>"}});
  results.enter("sent", ladder("two"), {.cost = 0, .seed = {}, .stated = {99, 8, "a <laptop>"}});
  build("par2");
  CHECK_THAT(file("solvers/sent.html"),
             contains("Stated by the author</dt><dd>77–99 s; 8 threads; a &lt;laptop&gt;"));
  CHECK(column("runs", "seconds") == "null null");
  CHECK(column("ranking", "score") == "null");
}

TEST_CASE_METHOD(Workspace, "a short ranking is one table in LaTeX, and floats have captions") {
  enter_uneven_study(results);
  build("mean-rank,borda,solved");
  const std::string latex = file("tables/ranking.tex");
  CHECK(latex.find("\\toprule") == latex.rfind("\\toprule"));
  CHECK_THAT(latex, contains("Mean") && contains("Runs"));
  CHECK_THAT(
      file("tables/ranking.floats.tex"),
      contains("\\caption{The solvers, ranked by Mean rank.") && contains("\\label{tab:ranking}"));
}

}  // namespace trackbench::testing
