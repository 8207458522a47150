#include "leaderboard/site/manifest.hpp"
#include "leaderboard/workspace.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {

namespace fs = std::filesystem;

TEST_CASE_METHOD(Workspace, "a site ranks best first, and has its tables and figures") {
  enter_two_solvers();
  CHECK_THAT(build("all").summary,
             contains("good has the best score, but its lead over poor is not significant"));
  CHECK(column("ranking", "solver") == "good poor");
  CHECK(column("ranking", "rank") == "1 2");
  CHECK(column("ranking", "runs") == "2 2");
  CHECK(column("ranking", "valid_runs") == "2 1");
  CHECK(column("ranking", "gap_percent") == "0.0 93.75");
  CHECK(column("instances", "status") == "optimal feasible");
  CHECK(table("results") ==
        "Instance,Status,Bound,Bound evidence,Best known,Best known note,good,good note,poor,poor "
        "note\n"
        "one,optimal,0,seating-bound,0,,0,,7,\n"
        "two,feasible,20,seating-bound,25,,25,,,crash\n");
  CHECK_THAT(file("tables/results.md"),
             contains("| one | optimal | 0 (seating-bound) | 0 | **0** | 7 |"));
  CHECK_THAT(file("tables/results.tex"), contains("\\textbf{25}") && contains("crash"));
  CHECK(read_table(site / "tables/ranking.csv").at(1).at("PAR-2") == "20.000");
  CHECK(read_table(site / "tables/runs.csv").size() == 4);
  for (const char* figure : {"ranking", "ecdf", "convergence", "instances/one"}) {
    CHECK_THAT(file(std::string("figures/") + figure + ".svg"), contains(">poor</text>"));
  }
  CHECK_THAT(file("instances/two.html"), contains("ended by SIGSEGV"));
  CHECK_THAT(file("timetables/two.html"), contains("25 seats short"));
  CHECK(warnings.empty());
  for (const std::string& path : leaderboard::list_folder(site).files) {
    CHECK_THAT(file(path), !contains("a private log") && !contains(folder.path().string()));
  }
}

TEST_CASE_METHOD(Workspace, "the first rule ranks") {
  results.enter("quick", ladder("one"), {.cost = 0, .seconds = 1});
  results.enter("careful", ladder("one"), {.cost = 0, .seconds = 9, .claim = Status::Optimal});
  build("par2,borda");
  CHECK(column("ranking", "solver") == "quick careful");
  build("borda,par2");
  CHECK(column("ranking", "solver") == "careful quick");
  CHECK_THAT(build().summary, contains("careful and quick share first place"));
  CHECK(column("ranking", "rank") == "1 1");
}

TEST_CASE_METHOD(Workspace, "degenerate comparisons build and verify under every rule") {
  SECTION("a single run") {
    results.enter("a", ladder("one"), {.cost = 0, .seconds = 0});
  }
  SECTION("nobody finishes") {
    for (const char* solver : {"a", "b"}) results.enter(solver, ladder("one"), {});
  }
  SECTION("nobody is timed") {
    for (const char* solver : {"a", "b"}) results.enter(solver, ladder("one"), {3, std::nullopt});
  }
  SECTION("an instance without runs") {
    results.record(ladder("idle"), {"suite", Status::Optimal, 0, true, 0});
    results.enter("a", ladder("one"), {.cost = 1});
  }
  for (const char* rules : {"all", "par2"}) {
    build(rules);
    CHECK(verify_site(site).valid());
    for (const std::string& path : leaderboard::list_folder(site).files) {
      CHECK_THAT(file(path), !contains("nan") && !contains("inf<") && !contains("inf\""));
    }
  }
}

TEST_CASE_METHOD(Workspace, "a result better than the best known is a new record") {
  results.record(ladder("one"), {"suite", Status::Feasible, 0, true, 12});
  results.enter("a", ladder("one"), {.cost = 9});
  build();
  CHECK(column("instances", "best_known") == "9");
  CHECK_THAT(file("instances/one.html"),
             contains("New record: 9 missing seats. The record was 12."));
}

TEST_CASE_METHOD(Workspace, "a beaten optimum is flagged, whoever claimed it") {
  results.record(ladder("one"), {"suite", Status::Optimal, 12, false, 12});
  results.enter("boaster", ladder("one"), {.cost = 12, .claim = Status::Optimal});
  results.enter("denier", ladder("one"), {.claim = Status::Infeasible});
  results.enter("honest", ladder("one"), {.cost = 9});
  build();
  CHECK(column("runs", "outcome") == "false-claim false-claim valid");
  CHECK(column("instances", "status") == "feasible");
  CHECK_THAT(warnings, contains("no schedule has under 12 missing seats"));
  CHECK_THAT(file("index.html"), contains("no schedule has under 12 missing seats"));
  CHECK_THAT(file("instances/one.html"), contains("it claims that 12 is optimal"));
}

TEST_CASE_METHOD(Workspace, "a claim earns points only where a record or a bound confirms it") {
  results.record(ladder("none"), {"suite", Status::Infeasible, 0, false});
  results.enter("claimer", ladder("none"), {.claim = Status::Infeasible});
  results.enter("claimer", ladder("unknown"), {.claim = Status::Infeasible});
  results.enter("claimer", ladder("open"), {.cost = 5, .claim = Status::Optimal});
  results.enter("modest", ladder("open"), {.cost = 5});
  build("borda");
  CHECK(column("ranking", "score") == "1.5 0.5");
  CHECK_THAT(file("instances/none.html"), contains("infeasible (claimed)"));
  CHECK_THAT(file("instances/open.html"), contains("optimality unconfirmed"));
  CHECK_THAT(listed(verify_site(site).unchecked), contains("out, for \"none\""));
}

TEST_CASE_METHOD(Workspace, "leaving out runs or shortening the limit gains nothing") {
  for (const std::uint64_t seed : {1, 2}) results.enter("full", ladder("one"), {0, seed, 8});
  results.plan("picky", ladder("one"), {1, 2});
  results.enter("picky", ladder("one"), {.cost = 0, .limit = 1});
  build("par2");
  CHECK(column("ranking", "score") == "8.0 10.5");
  CHECK_THAT(warnings, contains("\"picky\" lacks 1 run") && contains("the time limit"));
}

TEST_CASE_METHOD(Workspace,
                 "a submitted schedule is compared with every seed, and is shown as untimed") {
  results.enter("timed", ladder("one"), {1, 1});
  results.enter("timed", ladder("one"), {9, 2});
  results.enter("timed", ladder("one"), {9, 3});
  results.enter("sent", ladder("one"), {5, std::nullopt});
  build("mean-rank,par2");
  CHECK(column("ranking", "score") == "1.333333333 1.666666667");
  CHECK(column("ranking", "runs") == "1 3");
  CHECK_THAT(file("tables/ranking.md"), contains("sent (untimed) | **1.333** | untimed |"));
}

TEST_CASE_METHOD(Workspace, "a figure that its schedule does not bear out is never published") {
  enter_two_solvers();
  const std::string digest = build().digest;
  const fs::path record = results.enter("liar", ladder("one"), {9, std::nullopt});
  replace_in(record, "\"objective\": 9", "\"objective\": 0");
  CHECK_THROWS_WITH(build(), contains(record.string()) && contains("valid with 9 missing seats"));
  CHECK(verify_site(site).digest == digest);
  CHECK(verify_site(site).valid());
}

TEST_CASE_METHOD(Workspace,
                 "folders merge in any order, and duplicates count once or are refused") {
  enter_two_solvers();
  ResultsFixture other(folder / "other");
  other.enter("good", ladder("one"), {.cost = 0});
  other.enter("third", ladder("one"), {.cost = 3});
  const auto merged = [&](const char* first, const char* second) {
    return build_site({folder / first, folder / second}, site, {},
                      [&](const std::string& remark) { warnings += remark; });
  };
  CHECK(merged("results", "other").digest == merged("other", "results").digest);
  CHECK(column("ranking", "runs") == "2 1 2");
  CHECK_THAT(warnings, contains("merged 1 duplicate run"));
  other.enter("poor", ladder("one"), {.cost = 1});
  CHECK_THROWS_WITH(merged("results", "other"), contains("duplicate runs of \"poor\""));
}

TEST_CASE_METHOD(Workspace, "a site's own evidence builds the same site") {
  enter_two_solvers();
  const std::string digest = build().digest;
  CHECK(build_site({site / "evidence"}, folder / "again", {"Trial"}).digest == digest);
}

TEST_CASE_METHOD(Workspace, "building again drops stale pages and keeps other people's files") {
  const fs::path record = results.enter("gone", ladder("one"), {});
  enter_two_solvers();
  build();
  write_file(site / "README.md", "mine");
  fs::remove(record);
  build();
  CHECK_FALSE(fs::exists(site / "solvers/gone.html"));
  CHECK(file("README.md") == "mine");
  for (const std::string path : {"figures/drawing.svg", "evidence/.git"}) {
    write_file(site / path, "mine too");
    CHECK_THROWS_WITH(build(), contains(path + ": this is not part of the site"));
    CHECK(fs::remove(site / path));
  }
}

TEST_CASE_METHOD(Workspace, "a folder that is no site of ours is left as it is") {
  CHECK_THROWS_WITH(build(), contains("no runs to rank"));
  CHECK_FALSE(fs::exists(site));
  enter_two_solvers();
  make_folder(site);
  const std::string name = GENERATE("index.html", "manifest.json", "notes.txt");
  write_file(site / name, "{\"files\": []}");
  CHECK_THROWS_WITH(build(), contains("not a trackbench site"));
  CHECK(file(name) == "{\"files\": []}");
  CHECK(std::distance(fs::directory_iterator(site), {}) == 1);
  CHECK_THROWS_AS(build_site({folder / "results"}, site / name), InputError);
  CHECK_THROWS_AS(build_site({folder / "results"}, folder / "results"), InputError);
}

TEST_CASE_METHOD(Workspace, "the command's output and exit codes") {
  enter_two_solvers();
  const auto run = [&](std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), "leaderboard");
    return run_trackbench(std::move(arguments), folder.path());
  };
  const Finished built = run({"--score", "solved", "results", "-o", "site/", "--json"});
  REQUIRE(built.exit_code == 0);
  CHECK(built.out == file("leaderboard.json"));
  const Finished verified = run({"--verify", "site/"});
  CHECK(verified.exit_code == 0);
  CHECK_THAT(verified.out, contains("times cannot be re-checked"));
  CHECK(run_trackbench({"leaderboard", "--verify", "."}, site).exit_code == 0);
  CHECK(run({"results", "-o", "site"}).exit_code == 0);
  CHECK_THAT(run({"site/evidence", "-o", "site", "--solvers", "good"}).err,
             contains("will not change it"));
  CHECK(column("ranking", "solver") == "good poor");
  for (int time = 0; time < 2; ++time) CHECK(run({"results", "-o", "results/site"}).exit_code == 0);
  fs::remove(site / "index.html");
  CHECK(run({"--verify", "site"}).exit_code == 1);
  CHECK_THAT(run({"--verify", "site", "--json"}).out, contains("\"valid\": false"));
  CHECK(run({"--verify", "results"}).exit_code == 2);
  CHECK(run({"results"}).exit_code == 2);
  CHECK(run({"results", "-o", "site", "--score", "best"}).exit_code == 2);
  CHECK(run({"results", "--verify", "site"}).exit_code == 2);
}

}  // namespace trackbench::testing
