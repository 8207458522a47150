#include <trackbench/formats.hpp>
#include <trackbench/records.hpp>
#include <trackbench/validator.hpp>

#include "formats/xlsx/archive.hpp"
#include "leaderboard/records/archive.hpp"
#include "leaderboard/site/manifest.hpp"
#include "leaderboard/verify/record_support.hpp"
#include "leaderboard/workspace.hpp"
#include "support/environment.hpp"
#include "support/symposium.hpp"

namespace trackbench::testing {
namespace {

/// A suite of one instance, whose optimum is 0 and whose record is 12.
struct RecordedSuite : Workspace {
  std::filesystem::path suite = folder / "suite";

  RecordedSuite() {
    write_instance(folder / "one.json", ladder("one"));
    create_suite_of_files(suite, {folder / "one.json"});
    offer(12, "first");
    results.record(ladder("one"), {"suite", Status::Feasible, 0, true, 12});
  }

  void offer(Seats cost, const std::string& finder) const {
    const RoomId room = ladder("one").find_room(std::to_string(cost)).value();
    offer_schedule(suite, "one",
                   {{{TrackId(0), room, BlockId(0), PersonId(0), PersonId(0), {TalkId(0)}}}},
                   finder);
  }

  Suite opened() const { return Suite::open(suite.string()); }

  std::string results_digest() const {
    return read_table(site / "tables/records-suite.csv").at(0).at("Results");
  }

  std::string objections_after_renewal() const {
    auto files = leaderboard::list_folder(site).files;
    std::erase(files, leaderboard::manifest_name);
    write_file(site / leaderboard::manifest_name,
               leaderboard::format_manifest(leaderboard::digests_of(site, files)));
    return listed(verify_site(site).objections);
  }
};

}  // namespace

TEST_CASE_METHOD(RecordedSuite, "a harvest enters the best schedule with its solver and its day") {
  results.enter("second", ladder("one"), {.cost = 9});
  results.enter("third", ladder("one"), {.cost = 10});
  results.enter("breaker", ladder("one"), {.cost = 0, .breaks_rules = true});
  CHECK(harvest_records(suite, {folder / "results"}).improved.size() == 1);
  CHECK(harvest_records(suite, {folder / "results"}).improved.empty());
  const SuiteEntry entry = opened().entries().at(0);
  CHECK(entry.best_known == 9);
  CHECK(entry.found_by == "second");
  CHECK(entry.found_on == "2030-01-01");
  CHECK(entry.former.at(0).found_by == "first");
  CHECK(entry.former.at(0).found_on.size() == 10);
  CHECK(verify_suite(opened()).empty());

  create_suite_of_files(suite, {folder / "one.json"});
  CHECK(opened().entries().at(0) == entry);
  replace_in(suite / "suite.json", "\"objective\":12", "\"objective\":3");
  CHECK_THAT(listed(verify_suite(opened())), contains("former record of 3"));

  ResultsFixture(folder / "other").enter("a", ladder("two"), {.cost = 0});
  CHECK_THROWS_WITH(harvest_records(suite, {folder / "other"}),
                    contains("no run is on an instance"));
}

TEST_CASE_METHOD(RecordedSuite,
                 "with its suite, a leaderboard knows that a record has since fallen") {
  results.enter("second", ladder("one"), {.cost = 9});
  offer(5, "third");
  build();
  CHECK(column("instances", "new_record") == "true");
  build_with({.suites = {opened()}});
  CHECK(column("instances", "new_record") == "false");
  CHECK(column("runs", "gap_percent") == "40.0");
  CHECK_THAT(file("timetables/one.html"), contains("5 seats short"));
  CHECK(validate(ladder("one"), read_schedule(site / "instances/one.best.json", ladder("one")))
            .objective == 5);
  CHECK(verify_site(site).valid());
  CHECK_THROWS_WITH(build_with({.suites = {Suite::open("planted")}}),
                    contains("no instance of the suite"));
}

TEST_CASE_METHOD(Workspace, "an infeasible instance shows its cause") {
  const Suite suite = Suite::open("infeasible");
  const Instance instance = suite.instance(suite.entries().at(0));
  results.record(instance, {"infeasible", Status::Infeasible, 0, true, {}, Evidence::Conflict});
  results.enter("a", instance, {.claim = Status::Infeasible});
  build();
  const std::string page = leaderboard::list_folder(site / "instances").files.at(0);
  CHECK_THAT(file("instances/" + page),
             contains("there is no schedule for track ") && contains(" is absent in block "));
  CHECK(verify_site(site).valid());
}

TEST_CASE_METHOD(RecordedSuite, "a site of records verifies, and no forgery does") {
  offer(5, "<b>second</b>");
  build_record_site({opened()}, site);
  CHECK_THAT(file("tables/records-suite.csv"), contains("one,1,feasible,0,5,83.33,<b>second</b>,"));
  CHECK_THAT(file("instances/one.html"), contains("&lt;b&gt;second") && contains(">first<"));
  CHECK(run_trackbench({"leaderboard", "--verify", site.string()}, folder.path()).exit_code == 0);
  SECTION("a better value") {
    replace_in(site / "evidence/1/suite.json", "\"best_known\":5", "\"best_known\":4");
    CHECK_THAT(objections_after_renewal(),
               contains("not what its instance and its certificate show"));
  }
  SECTION("a better bound") {
    replace_in(site / "evidence/1/suite.json", "\"lower_bound\":0", "\"lower_bound\":4");
    replace_in(site / "evidence/1/certificates/one.certificate.json", "\"lower_bound\": 0",
               "\"lower_bound\": 4");
    CHECK_THAT(objections_after_renewal(), contains("one of suite: "));
  }
  SECTION("another archive") {
    const leaderboard::RecordSite content(site);
    leaderboard::Members members =
        archive_members(content, content.sections[0], site_info(content, results_digest()));
    leaderboard::write_zip(site / "downloads/suite.zip", members);
    CHECK(objections_after_renewal().empty());
    members[GENERATE("suite/instances/one.json", "suite/added.txt")] += " ";
    leaderboard::write_zip(site / "downloads/suite.zip", members);
    CHECK_THAT(objections_after_renewal(), contains("downloads/suite.zip: does not hold"));
  }
  SECTION("another page") {
    replace_in(site / "index.html", "second", "forger");
    CHECK_THAT(objections_after_renewal(), contains("index.html"));
  }
  SECTION("a false record is not published") {
    replace_in(suite / "suite.json", "\"best_known\":5", "\"best_known\":4");
    CHECK_THROWS_WITH(build_record_site({opened()}, site), contains("nothing is published"));
    CHECK(verify_site(site).valid());
  }
}

TEST_CASE_METHOD(RecordedSuite,
                 "a suite comes as one archive of named files, with the same bytes each time") {
  const std::string digest = build_record_site({opened()}, site).digest;
  CHECK(build_record_site({opened()}, site).digest == digest);
  CHECK_THAT(file("index.html"), contains("href=\"downloads/suite.zip\""));
  formats::ZipArchive archive(file("downloads/suite.zip"), "suite.zip");
  const auto member = [&](const std::string& path) {
    std::string content;
    archive.unpack("suite/" + path, [&](std::string_view piece) { content += piece; });
    return content;
  };
  const Instance instance = parse_instance(member("instances/one.json"), "one");
  CHECK(instance.digest() == ladder("one").digest());
  CHECK(
      validate(instance, parse_schedule(member("schedules/one.json"), "one", instance)).objective ==
      12);
  CHECK(member("records.csv") == file("tables/records-suite.csv"));
  CHECK_FALSE(archive.has("suite/LICENSE-CoSPLib.txt"));
  CHECK_FALSE(std::filesystem::exists(site / "licences"));
}

TEST_CASE_METHOD(RecordedSuite, "the site explains both problems, with examples that are valid") {
  build_record_site({opened()}, site);
  CHECK_THAT(file("index.html"), contains("This schedule has 50 missing seats") &&
                                     contains("This schedule has 8 penalty points") &&
                                     contains("track C asked to avoid block Tue") &&
                                     contains("<svg"));
  for (const std::string problem : {"seats", "preferences"}) {
    const Instance instance = read_instance(site / "guide" / (problem + ".json"));
    CHECK(validate(instance, read_schedule(site / "guide" / (problem + "-schedule.json"), instance))
              .valid());
  }
  const std::string guide = file("guide/index.html");
  const auto is_explained = [&](std::string_view id) {
    return guide.find("<code>" + std::string(id) + "</code>") != std::string::npos;
  };
  for (int rule = 0; rule <= static_cast<int>(Rule::RoomClosed); ++rule)
    CHECK((is_explained(to_string(static_cast<Rule>(rule))) ||
           static_cast<Rule>(rule) == Rule::Claim));
  for (int term = 0; term < preference_term_count; ++term)
    CHECK(is_explained(to_string(static_cast<PreferenceTerm>(term))));
  CHECK(file("guide/schedule.schema.json") == json_schema("schedule"));
}

TEST_CASE_METHOD(RecordedSuite, "the publisher's introduction and address stay text") {
  const auto page_with = [&](const std::string& address) {
    build_record_site({opened()}, site, "Records",
                      {"One <b>\nline.\n\nTwo.", address, "https://example.org/code"});
    CHECK(verify_site(site).valid());
    return file("index.html");
  };
  CHECK_THAT(page_with("records@example.org"),
             contains("<p>One &lt;b&gt; line.</p>\n<p>Two.</p>") &&
                 contains("href=\"mailto:records@example.org\""));
  CHECK_THAT(file("guide/index.html"), contains("href=\"https://example.org/code\""));
  CHECK_THAT(page_with("https://example.org/?a=\"b"),
             contains("href=\"https://example.org/?a=&quot;b\""));
  CHECK_THAT(page_with("javascript:alert(1)//@x"),
             contains("to javascript:alert") && !contains("\"javascript"));
  CHECK_THROWS_WITH(build_record_site({opened()}, site, "Records", {.program_url = "javascript:1"}),
                    contains("no URL"));
}

TEST_CASE_METHOD(Workspace, "a site that holds a conference of CoSPLib carries its licence") {
  InstanceData data = symposium_data();
  data.name = GENERATE("N2OR", "symposium");
  const bool is_theirs = data.name == "N2OR";
  const Instance instance(data);
  results.enter("a", instance, {});
  build();
  write_instance(folder / (data.name + ".json"), instance);
  create_suite_of_files(folder / "suite", {folder / (data.name + ".json")});
  build_record_site({Suite::open((folder / "suite").string())}, folder / "records");
  for (const std::filesystem::path& own : {site, folder / "records"}) {
    REQUIRE(exists(own / "licences/CoSPLib.txt") == is_theirs);
    CHECK(verify_site(own).valid());
    if (!is_theirs) continue;
    CHECK_THAT(read_file(own / "licences/CoSPLib.txt"), contains("Copyright (c) Ahmed Kheiri"));
    CHECK_THAT(read_file(own / "instances/N2OR.html"), contains("\"../licences/CoSPLib.txt\""));
  }
  CHECK(formats::ZipArchive(read_file(folder / "records/downloads/suite.zip"), "zip")
            .has("suite/LICENSE-CoSPLib.txt") == is_theirs);
}

TEST_CASE("every bundled record has a date, and our solver has one name") {
  for (const auto& [digest, entry] : leaderboard::bundled_catalogue()) {
    INFO(entry.name);
    std::vector<FormerRecord> holders = entry.former;
    if (entry.best_known) holders.push_back({*entry.best_known, entry.found_by, entry.found_on});
    for (const FormerRecord& holder : holders) {
      CHECK(holder.found_on.size() == 10);
      CHECK(holder.found_by != "anneal");
    }
  }
}

}  // namespace trackbench::testing
