#include <trackbench/generator.hpp>
#include <trackbench/leaderboard.hpp>
#include <trackbench/records.hpp>
#include <trackbench/timetable.hpp>

#include "leaderboard/fixture.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

#include <cstdlib>

namespace trackbench::testing {

TEST_CASE("Chromium loads every page, sorts and follows links", "[.browser]") {
  const TemporaryFolder folder;
  ResultsFixture results(folder / "results");
  enter_hostile_names(results);
  build_site({folder / "results"}, folder / "site",
             {"</title><script>alert(1)</script>", scoring_rules_named("all")});
  const Finished check =
      run_program({"/usr/bin/env", "python3", "-B", source_folder() / "tests/browser/check_site.py",
                   folder / "site"});
  INFO(check.out << check.err);
  CHECK(check.exit_code == 0);
}

namespace {

/// With TRACKBENCH_KEEP, what a test made stays in that folder, to be looked at.
void check_with(const std::string& script, const std::filesystem::path& folder) {
  const Finished check =
      run_program({"/usr/bin/python3", "-B", source_folder() / "tests/browser" / script, folder});
  if (const char* kept = std::getenv("TRACKBENCH_KEEP")) {
    using std::filesystem::copy_options;
    std::filesystem::copy(folder, kept, copy_options::recursive | copy_options::overwrite_existing);
  }
  INFO(check.out << check.err);
  CHECK(check.exit_code == 0);
}

void build_large_site(const TemporaryFolder& folder, int instances) {
  ResultsFixture results(folder / "results");
  enter_study(results, 12, instances, 2);
  results.record(ladder("open"), {"suite", Status::Feasible, 0, true, 9});
  results.record(ladder("impossible"), {"suite", Status::Infeasible, 0, false});
  build_site({folder / "results"}, folder / "site",
             {"Twelve variants", scoring_rules_named("all"), {"family", "unavailability"}});
}

/// 2,000 named talks, two of which have changed places.
std::pair<Instance, Schedule> large_conference() {
  const Generated made = generate({.family = "realistic", .settings = {{"talks", "2000"}}});
  InstanceData data = made.instance.data();
  for (const TalkId id : data.talks.ids())
    data.talks[id].name =
        "Scheduling under uncertainty, part T" + std::to_string(index_of(id)) + "X";
  for (const PersonId id : data.persons.ids())
    data.persons[id].name = "Presenter " + data.persons[id].id;
  for (const TrackId id : data.tracks.ids())
    data.tracks[id].name = "Combinatorial optimisation " + data.tracks[id].id;
  for (const RoomId id : data.rooms.ids())
    data.rooms[id].name = "Lecture hall " + data.rooms[id].id;
  for (const BlockId id : data.blocks.ids()) data.blocks[id].name = "Morning " + data.blocks[id].id;
  for (const BlockId id : data.blocks.ids()) data.blocks[id].day = "Wednesday";
  Schedule schedule{made.certificate.schedule->sessions};
  std::swap(schedule.sessions.front().talks[0], schedule.sessions.back().talks[0]);
  return {Instance(std::move(data)), schedule};
}

}  // namespace

TEST_CASE("large pages hold in two browsers, on a laptop, on a phone and in print", "[.layout]") {
  const TemporaryFolder folder;
  build_large_site(folder, 200);
  build_record_site({Suite::open("challenge")}, folder / "records");
  const auto [instance, schedule] = large_conference();
  const std::string timetable = timetable_page(instance, schedule);
  CHECK_THAT(timetable, contains("talk &quot;Scheduling under uncertainty") &&
                            contains("violations</a></small></dd>"));
  write_file(folder / "timetable.html", timetable);
  write_file(folder / "programme.html", programme_page(instance, schedule));
  check_with("check_layout.py", folder.path());
  check_with("check_reading.py", folder.path());
}

TEST_CASE("every linked CSV, Markdown and LaTeX table is the table on its page", "[.browser]") {
  const TemporaryFolder folder;
  ResultsFixture results(folder / "results");
  enter_uneven_study(results);
  build_site({folder / "results"}, folder / "uneven",
             {"Uneven", scoring_rules_named("all"), {"family", "load"}});
  ResultsFixture study(folder / "study-results");
  enter_study(study, 12, 30, 1);
  build_site({folder / "study-results"}, folder / "study");
  build_record_site({Suite::open("realistic")}, folder / "records");
  check_with("check_downloads.py", folder.path());
}

TEST_CASE("every table and figure fits a two-column article", "[.latex]") {
  const TemporaryFolder folder;
  build_large_site(folder, 100);
  ResultsFixture uneven(folder / "uneven-results");
  enter_uneven_study(uneven);
  build_site({folder / "uneven-results"}, folder / "uneven",
             {.rules = scoring_rules_named("mean-rank,borda,solved"), .where = {"load=0.5"}});
  build_record_site({Suite::open("challenge")}, folder / "records");
  check_with("check_latex.py", folder.path());
}

TEST_CASE("the statistics agree with SciPy on random data with ties", "[.scipy]") {
  const TemporaryFolder folder;
  for (int draw = 1; draw <= 12; ++draw) {
    const std::filesystem::path own = folder / std::to_string(draw);
    ResultsFixture results(own / "results");
    enter_study(results, 3 + draw % 5, draw == 12 ? 90 : 2 + draw, 1 + draw % 3, draw);
    build_site({own / "results"}, own / "site");
  }
  check_with("check_statistics.py", folder.path());
}

}  // namespace trackbench::testing
