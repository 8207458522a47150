#include <trackbench/version.hpp>

#include "base/sha256.hpp"
#include "harness/results/writer.hpp"
#include "leaderboard/site/manifest.hpp"
#include "leaderboard/verify/checker.hpp"
#include "leaderboard/verify/record_support.hpp"
#include "leaderboard/verify/release_1.hpp"
#include "leaderboard/workspace.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

struct PublishedSite : Workspace {
  std::string_view release = version();  ///< The one that verifies.

  PublishedSite() {
    enter_two_solvers();
    build();
  }

  /// What a forger would do after a change.
  void renew_manifest() const {
    leaderboard::Manifest manifest =
        leaderboard::digests_of(site, leaderboard::list_folder(site).files);
    manifest.erase(leaderboard::manifest_name);
    overwrite(leaderboard::manifest_name, leaderboard::format_manifest(manifest));
  }

  void overwrite(const std::string& path, const std::string& content) const {
    write_file(site / path, content, Durability::Unsynced);
  }

  std::string objections() const {
    const SiteReport report = leaderboard::verify_as_release(site, release);
    CHECK(report.valid() == report.objections.empty());
    return listed(report.objections, 100);
  }

  std::string evidence_of_poor(const std::string& suffix) const {
    const auto record = harness::run_file({"poor", "", 1}, ladder("one"));
    return "evidence" / record.parent_path() / ("seed-1" + suffix);
  }
};

}  // namespace

TEST_CASE_METHOD(PublishedSite, "converted line ends are named once, and hide no other change") {
  const auto convert = [](const std::filesystem::path& tree) {
    REQUIRE(run_program({"find", tree, "-type", "f", "-exec", "sed", "-i", "s/$/\\r/", "{}", "+"})
                .exit_code == 0);
  };
  const std::string figures = table("ranking") + table("statistics");
  convert(folder / "results");
  build();
  CHECK_THAT(warnings, contains("the line ends of 3 schedules were converted"));
  CHECK(std::ranges::count(warnings, '\n') == 1);
  CHECK(table("ranking") + table("statistics") == figures);
  CHECK(merge_results({folder / "results"}, folder / "merged").remarks.size() == 1);

  convert(site);
  REQUIRE(verify_site(site).objections.size() == 1);
  CHECK_THAT(objections(), contains("converted to CRLF"));
  replace_in(site / "index.html", "good", "best");
  CHECK(verify_site(site).objections.size() == 2);
}

TEST_CASE_METHOD(PublishedSite, "a site verifies after a move, beside what hosting adds") {
  std::filesystem::rename(site, folder / "moved");
  site = folder / "moved";
  make_folder(site / ".git");
  overwrite(".git/HEAD", "ref");
  overwrite("CNAME", "example.org");
  CHECK(objections().empty());
  CHECK(verify_site(site).pages_recomputed);
}

TEST_CASE_METHOD(PublishedSite, "the change or loss of any one file is noticed and named") {
  int tried = 0;
  for (const std::string& path : leaderboard::list_folder(site).files) {
    const std::string original = file(path);
    overwrite(path, original + "x");
    if (++tried % 4 == 0) std::filesystem::remove(site / path);
    CHECK_THAT(objections(), contains(path));
    overwrite(path, original);
  }
  CHECK(objections().empty());
}

TEST_CASE_METHOD(PublishedSite, "a forger who renews the digests is still caught") {
  std::string expected;
  SECTION("a page") {
    replace_in(site / "index.html", "good has the best", "poor has the best");
    expected = "index.html: is not the file that a build from the evidence has";
  }
  SECTION("a table") {
    replace_in(site / "tables/ranking.tex", "2.000", "1.000");
    expected = "tables/ranking.tex";
  }
  SECTION("an added page") {
    overwrite("instances/three.html", "<p>");
    expected = "instances/three.html: was added";
  }
  SECTION("the ranking") {
    replace_in(site / "leaderboard.json", "\"valid_runs\":1", "\"valid_runs\":2");
    expected = "ranking[1].valid_runs is 2, but the evidence gives 1";
  }
  SECTION("a dropped run") {
    std::filesystem::remove(site / evidence_of_poor(".run.json"));
    expected = "ranking[1].runs is 2, but the evidence gives 1";
  }
  SECTION("a schedule, with its digest in the record") {
    const std::string schedule = evidence_of_poor(".schedule.json");
    const std::string digest = sha256_digest(file(schedule));
    replace_in(site / schedule, "\"chair\":\"host\",", "");
    replace_in(site / evidence_of_poor(".run.json"), digest, sha256_digest(file(schedule)));
    expected = "the schedule is recorded as valid, but";
  }
  SECTION("an instance") {
    const auto name = leaderboard::list_folder(site / "evidence/instances").files.at(0);
    replace_in(site / "evidence/instances" / name, "\"capacity\":993", "\"capacity\":1000");
    expected = "the instance has changed";
  }
  renew_manifest();
  CHECK_THAT(objections(), contains(expected) && !contains("the manifest"));
}

TEST_CASE_METHOD(Workspace, "a record is confirmed only as far as a bundled suite bears it out") {
  leaderboard::Catalogue catalogue;
  const auto enter = [&](const std::string& name, const InstanceRecord& record) {
    results.record(ladder(name), record);
    results.enter("a", ladder(name), {});
    catalogue.emplace(ladder(name).digest(), SuiteEntry{.lower_bound = 5, .best_known = 9});
  };
  enter("as known", {"suite", Status::Feasible, 5, true, 9});
  enter("older", {"suite", Status::Feasible, 3, true, 12});
  enter("bound", {"suite", Status::Feasible, 6, true, 9});
  enter("best", {"suite", Status::Feasible, 5, true, 8});
  enter("optimal", {"suite", Status::Optimal, 5, true, 9});
  enter("infeasible", {"suite", Status::Infeasible, 0, true});
  enter("nothing", {});
  const leaderboard::RecordSupport support =
      leaderboard::support_of_records({folder / "results", {}}, catalogue);
  CHECK(support.in_catalogue == 2);
  CHECK(listed(support.unconfirmed) == R"("best", "bound", "infeasible" and "optimal")");
}

TEST_CASE(
    "the earliest of equal runs is the best, but the tables of release 1 name the first solver") {
  const TemporaryFolder folder;
  ResultsFixture results(folder / "results");
  results.enter("a-submitted", ladder("one"), {.cost = 5, .seed = std::nullopt});
  results.enter("b-late", ladder("one"), {.cost = 5, .started = "2030-01-03T00:00:00Z"});
  results.enter("c-early", ladder("one"), {.cost = 5, .started = "2030-01-02T00:00:00Z"});
  results.enter("d-wrong", ladder("one"), {.cost = 9, .claim = Status::Optimal});
  leaderboard::Board board(folder / "results", {});
  CHECK(board.results.runs.at(board.instances[0].standing.best_run.value()).solver == "c-early");
  CHECK_THAT(board.results.runs.back().reason, contains("c-early"));

  leaderboard::release_1::rescore(board);
  std::string table;
  leaderboard::release_1::emit_tables(board,
                                      [&](const std::string& path, std::string_view content) {
                                        if (path == "tables/runs.csv") table = content;
                                      });
  CHECK_THAT(table, contains(R"(but ""a-submitted"" has a valid schedule)"));
}

TEST_CASE_METHOD(PublishedSite, "a link is not followed") {
  std::filesystem::rename(site / "index.html", folder / "outside.html");
  std::filesystem::create_symlink(folder / "outside.html", site / "index.html");
  CHECK(objections() == "index.html: is no plain file");
}

TEST_CASE_METHOD(PublishedSite, "of an earlier release's site all is checked but the pages") {
  release = "99.0.0";
  replace_in(site / "index.html", "<main>", "<main class=\"older\">");
  CHECK_THAT(objections(), contains("index.html"));
  renew_manifest();
  const SiteReport report = leaderboard::verify_as_release(site, release);
  CHECK(report.valid());
  CHECK_FALSE(report.pages_recomputed);
  replace_in(site / "leaderboard.json", "\"rank\":2", "\"rank\":1");
  replace_in(site / "tables/ranking.csv", "poor", "rich");
  renew_manifest();
  CHECK_THAT(objections(), contains("ranking[1].rank is 1, but the evidence gives 2"));
  CHECK_THAT(objections(), contains("tables/ranking.csv"));
}

TEST_CASE_METHOD(PublishedSite, "a forger gains nothing by naming a release that never was") {
  replace_in(site / "leaderboard.json", '"' + std::string(version()) + '"',
             GENERATE("\"0.9.9\"", "\"99.0.0\"", "\"1\"", "\"1.-1.0\""));
  replace_in(site / "index.html", "<main>", "<main>Forged");
  renew_manifest();
  CHECK_THAT(objections(), contains("is unknown to this release"));
  CHECK_THAT(objections(), contains("index.html"));
}

TEST_CASE_METHOD(PublishedSite,
                 "what releases 1.0 and 1.1 published still verifies, and no changed table does") {
  // Never renew these files: if this fails, so does every site that people have published.
  site = folder / "stored";
  std::filesystem::copy(source_folder() / "tests/leaderboard" /
                            GENERATE("first-release", "release-1.1/leaderboard",
                                     "release-1.1/records", "release-1.1/midnight-records"),
                        site, std::filesystem::copy_options::recursive);
  renew_manifest();
  CHECK_THAT(objections(), Catch::Matchers::Equals(""));
  for (const std::string& table : leaderboard::list_folder(site / "tables").files) {
    const std::string original = file("tables/" + table);
    overwrite("tables/" + table, original.substr(0, original.size() - 1) + "1\n");
    renew_manifest();
    CHECK_THAT(objections(), contains("tables/" + table));
    overwrite("tables/" + table, original);
  }
}

TEST_CASE_METHOD(Workspace,
                 "a site whose hours release 1.1 misread verifies, but for its figures") {
  const std::filesystem::path stored = source_folder() / "tests/faults/release-1.1/site";
  const SiteReport report = verify_site(stored);
  CHECK(report.valid());
  CHECK_THAT(listed(report.unchecked), contains("every figure, table and page"));
  build_site({stored / "evidence"}, site, {},
             [&](const std::string& remark) { warnings += remark; });
  CHECK_THAT(warnings, contains("are scored anew"));
  CHECK_THAT(file("index.html"), contains("were not isolated"));
  CHECK(verify_site(site).pages_recomputed);
  CHECK(verify_site(site).valid());
}

TEST_CASE_METHOD(PublishedSite, "a site in a newer format is refused") {
  const std::string name = GENERATE("manifest.json", "leaderboard.json");
  replace_in(site / name, "\"version\": ", "\"version\": 9");
  CHECK_THROWS_AS(verify_site(site), InputError);
}

}  // namespace trackbench::testing
