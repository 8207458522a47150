// The converters of the suite `real`, on small files in the layout of their sources.

#include <cstdlib>

#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "suites/collection.hpp"
#include "suites/real/converters.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

/// Every name and address in these files has "private" in it.
struct RealSources {
  TemporaryFolder folder;

  void write(const std::string& path, std::string_view text) const {
    make_folder((folder / path).parent_path());
    write_file(folder / path, text, Durability::Unsynced);
  }

  void write_programme(const std::string& conference) const {
    const std::string data = "server/static/conf/" + conference + "/data/";
    write(data + "papers.json", R"(entities={
        "a": {"authors": [{"name": "Private One"}, {"name": "Private Two"}]},
        "b": {"authors": [{"name": "Private Three"}]},
        "c": {"authors": [{"name": "Private Four"}]}})");
    write(data + "sessions.json", R"(sessions={
        "s1": {"venue": "paper", "chair": "Private Chair", "submissions": ["a"]},
        "s2": {"venue": "paper", "chair": "", "submissions": ["b"]},
        "s3": {"venue": "paper", "chair": "Private Chair", "submissions": ["c"]},
        "s4": {"venue": "course", "submissions": ["a"]}})");
    write(data + "schedule.json", R"(schedule=[{"day": "Monday", "slots": [
        {"time": "8:00 - 9:00", "sessions": [{"session": "s4", "room": "Hall"}]},
        {"time": "9:00 - 10:00", "sessions": [{"session": "s1", "room": "A"},
                                              {"session": "s2", "room": "B"}]},
        {"time": "11:00-12:00", "sessions": [{"session": "s3", "room": "A"}]}]}])");
  }

  void write_cse_2023() const {
    write("data/SIAM-CSE23/rooms.yaml", "hall: 100\nlab: 5\n");
    write("data/SIAM-CSE23/timeslots.yaml", "1: 2\n2: 2\n3: 1\n");
    write("data/SIAM-CSE23/citations.yaml", "Private One: 900\nPrivate Three: 100\n");
    write("data/SIAM-CSE23/minisymposia.yaml", R"(
In honour of Private One - Part I of II:
  talks: [x, y]
  speakers: [Private One, Private Two, DO NOT OVERLAP 1]
  organizers: [Private Chair]
In honour of Private One - Part II of II:
  talks: [z]
  speakers: [Private Three]
  organizers: [Private Chair]
  timeslots: [0, 1]
Tutorial:
  talks: [N/A, N/A]
  speakers: [Private Four, Private Five, DO NOT OVERLAP 1]
  room: lab
)");
  }
};

void check_anonymous(const Instance& instance) {
  CHECK_THAT(lower_case(format_instance(instance, InstanceFormat::Json)), !contains("private"));
}

}  // namespace

TEST_CASE_METHOD(RealSources, "Confer's paper sessions become tracks, and its likes attendees") {
  write_programme("chi2014");
  write("scripts/chi2014/confer-likes.csv",
        "private@example.org,Private,Fan,a;b;course\r\nprivate@example.com,PRIVATE,one,c\r\n");
  const auto [data, held] = suites::real::chi_2014(folder.path());
  const Instance instance(data);
  CHECK(std::vector{instance.talks().size(), instance.tracks().size(), instance.blocks().size(),
                    instance.rooms().size(),
                    instance.persons().size()} == std::vector{3, 3, 2, 2, 5});
  CHECK(instance.blocks()[BlockId(0)].id == "Monday 9:00-10:00");
  CHECK(instance.preferences().talks[TalkId(2)].attendees ==
        instance.preferences().talks[TalkId(0)].presenters);
  check_anonymous(instance);

  Schedule schedule = held.value();
  CHECK(validate(instance, schedule).valid());
  CHECK(validate(instance, schedule).objective == 1);
  // The second room held no paper session in the second block.
  schedule.sessions[1].block = BlockId(1);
  CHECK(validate(instance, schedule).objective == 1000);
}

TEST_CASE_METHOD(RealSources, "a fault in a source names the file, and no person") {
  write_programme("cscw2014");
  write("data/cscw2014/prefs.json", R"({"private fan": 7})");
  CHECK_THROWS_WITH(suites::real::cscw_2014(folder.path()),
                    contains("prefs.json") && !contains("private"));
  write_cse_2023();
  write("data/SIAM-CSE23/citations.yaml", "Private One: 1\nPrivate Two: many\n");
  CHECK_THROWS_WITH(suites::real::cse_2023(folder.path()),
                    contains("citations.yaml:2") && !contains("Private"));
}

TEST_CASE_METHOD(RealSources,
                 "SIAM's parts become listed sessions, and its rules stand-in persons") {
  write_cse_2023();
  const Instance instance(suites::real::cse_2023(folder.path()).data);
  check_anonymous(instance);
  CHECK(std::vector{instance.talks().size(), instance.tracks().size(), instance.session_count()} ==
        std::vector{4, 2, 3});
  const ListedSession& first = instance.listed_sessions()[SessionId(0)];
  const ListedSession& second = instance.listed_sessions()[SessionId(1)];
  const ListedSession& tutorial = instance.listed_sessions()[SessionId(2)];
  CHECK(first.organizers == tutorial.organizers);
  CHECK(instance.persons()[second.organizers.at(0)].unavailable == std::vector{BlockId(2)});
  CHECK(tutorial.rooms == std::vector{*instance.find_room("lab")});
  CHECK(instance.presenters_of(tutorial.talks.at(0)).size() == 2);
  // 9 persons in 3 blocks give 13 listeners to spread evenly, and 13 to spread by citations.
  CHECK(std::vector{*first.attendance, *second.attendance, *tutorial.attendance} ==
        std::vector<Seats>{15, 5, 4});
}

TEST_CASE_METHOD(RealSources,
                 "the suite real finds a source at any depth, and checks its edition") {
  write_cse_2023();
  const Suite suite = Suite::open("real");
  const TemporaryFolder downloads;
  std::filesystem::copy(folder.path(), downloads / "clone",
                        std::filesystem::copy_options::recursive);
  setenv("TRACKBENCH_REAL", downloads.path().c_str(), 1);
  CHECK_THROWS_WITH(suite.instance(*suite.find("CSE23")), contains("clone is another edition"));
  CHECK_THROWS_WITH(suite.instance(*suite.find("CHI2014")), contains("suite locate real FOLDER"));
  // A site leaves these instances out, so reading one falls back on the user's copy.
  CHECK_THROWS_WITH(
      suites::read_published_instance(folder / "absent.json", suite.find("CHI2014")->digest, "x"),
      contains("suite locate real FOLDER"));
  unsetenv("TRACKBENCH_REAL");
}

TEST_CASE("only the instances of real are withheld, and each has a record and a baseline") {
  const Suite real = Suite::open("real");
  CHECK(real.entries().size() == 4);
  for (const SuiteEntry& entry : real.entries()) {
    CHECK(suites::is_withheld(entry.digest));
    CHECK((entry.best_known && !entry.found_by.empty() && !entry.found_on.empty()));
    CHECK_FALSE(entry.baseline.empty());
  }
  CHECK(real.find("CHI2014")->held() == 360);
  CHECK_FALSE(real.find("CSE23")->held());
  CHECK_FALSE(suites::is_withheld(Suite::open("cosplib").entries().at(0).digest));
}

}  // namespace trackbench::testing
