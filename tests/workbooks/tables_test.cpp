// An instance of `seats` as plain tables.
#include <filesystem>
#include <map>

#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "formats/xlsx/writer.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

/// The joint example as an organizer might have typed it.
struct TypedTables {
  std::map<std::string, std::string> files = {
      {"Talks.csv",
       "Our talks\nTrack;ID;Presenter;Best Paper\nga;t1;p1;x\n\nga;t2;p2, p3;\ngp;t3;p3;TRUE\n"},
      {"tracks.csv",
       "id\tattendance\tchairs\torganisers\tsessions\nga\t60.0\tp1\tp1\t2\ngp\t30\tp2\tp2\t\n"},
      {"rooms.csv", "\xEF\xBB\xBFid,capacity,unavailable\r\naula,120,tue\r\nlab,40\r\n"},
      {"blocks.csv", "id,slots\nmon,2\ntue,2\n"},
      {"persons.csv", "id\np1\n p2 \np3\n"},
      {"sessions.csv",
       "id,tracks,attendance,rooms,chairs,organizers,talks\nbest,ga; "
       "gp,130,aula,p2,p1,\"t1,t3\"\n"}};

  Instance read() const {
    const TemporaryFolder folder;
    for (const auto& [name, text] : files) write_file(folder / name, text, Durability::Unsynced);
    return read_instance(folder.path());
  }
};

TEST_CASE("an instance and a schedule survive plain workbooks, and an instance CSV tables") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    InstanceData data = tiny_further_instance(seed, seed % 4 != 0).data();
    data.name = "=a name";
    data.talks[TalkId(0)].name = "A title, \"quoted\"";
    data.blocks[BlockId(0)].day = "Monday";
    data.provenance = {"planted", 1, seed, "", {{"talks", "6"}}};
    const Instance instance(data);
    const WarningSink warn = [](const std::string& text) { FAIL_CHECK(text); };
    CHECK(parse_instance(format_instance(instance, InstanceFormat::Xlsx), "file", warn).data() ==
          data);
    const TemporaryFolder folder;
    write_instance(folder / "tables/", instance);
    CHECK(read_instance(folder / "tables", warn).data() == data);
    const Schedule schedule = random_schedule(seed, instance);
    CHECK(parse_schedule(format_schedule(schedule, instance, ScheduleFormat::Xlsx), "file",
                         instance, warn) == schedule);
  }
}

TEST_CASE_METHOD(TypedTables, "tables are read as people type them") {
  CHECK(read().digest() == parse_instance(joint_example_json(), "example").digest());
  files["persons.csv"] = "id\np1\np2\np3\n\"Chair, acting\"\n";
  files["sessions.csv"] =
      "id,tracks,chairs,organizers\nbest,ga,\"Chair, acting\",\"Chair, acting; p1\"\n";
  const ListedSession session = read().listed_sessions()[SessionId(0)];
  CHECK(session.chairs == std::vector{PersonId(3)});
  CHECK(session.organizers == std::vector{PersonId(3), PersonId(0)});
  files.erase("sessions.csv");
  CHECK(read().listed_sessions().empty());
}

TEST_CASE_METHOD(TypedTables, "a number is one id however it is spelled, unless it is quoted") {
  files["persons.csv"] += "7.0\n\"\"\"8.0\"\"\"\n";
  files["Talks.csv"] += "ga;t4;7E+00\n";
  const Instance instance = read();
  CHECK(instance.talks()[TalkId(3)].presenter == instance.find_person("7"));
  CHECK(parse_instance(format_instance(instance, InstanceFormat::Xlsx), "file").find_person("8.0"));
}

TEST_CASE_METHOD(TypedTables, "a fault in a table names the file, the cell and the cause") {
  std::string expected;
  SECTION("a mistyped id") {
    files["rooms.csv"] = "id,capacity,unavailable\naula,120,mon; tuee\n";
    expected = R"(rooms.csv: cell C2: the table "blocks" has no block "tuee". Did you mean "tue"?)";
  }
  SECTION("a mistyped heading") {
    files["rooms.csv"] = "id,capacity,unavailible\naula,120,mon\n";
    expected =
        R"(rooms.csv: cell C1: the column "unavailible" is unknown. Did you mean "unavailable"?)";
  }
  SECTION("a missing heading") {
    files["rooms.csv"] = "id\naula\n";
    expected = R"(rooms.csv: no column has the heading "capacity")";
  }
  SECTION("a missing number") {
    files["rooms.csv"] = "id,capacity\naula,\n";
    expected = "rooms.csv: cell B2: the cell is empty";
  }
  SECTION("a repeated id") {
    files["persons.csv"] += "p1\n";
    expected = R"(persons.csv: cell A5: the person "p1" is in an earlier row too)";
  }
  SECTION("a talk in two sessions") {
    files["sessions.csv"] += "more,ga,,,,,t1\n";
    expected = R"(sessions.csv: cell G3: the talk "t1" is named by the session "best" too)";
  }
  SECTION("a block of unknown length") {
    files["blocks.csv"] = "id\nmon\ntue\n";
    expected = "blocks.csv: cell A2: the block needs slots";
  }
  SECTION("neither yes nor no") {
    files["Talks.csv"] += "ga;t4;p1;maybe\n";
    expected = R"(Talks.csv: cell D7: "maybe" is neither yes nor no)";
  }
  SECTION("a missing table") {
    files.erase("blocks.csv");
    expected = "lacks the blocks.csv";
  }
  SECTION("a mistyped table") {
    files["session.csv"] = files.extract("sessions.csv").mapped();
    expected = R"(session.csv: this table is unknown. Did you mean "sessions"?)";
  }
  CHECK_THROWS_WITH(read(), contains(expected));
}

TEST_CASE("a plain workbook that lacks a sheet says which") {
  formats::WorkbookWriter writer;
  writer.add_sheet("Talks");
  int column = 0;
  for (const char* heading : {"id", "track", "presenters"}) writer.text(0, column++, heading);
  CHECK_THROWS_WITH(parse_instance(writer.finish(), "book.xlsx"),
                    contains("book.xlsx") && contains("\"tracks\""));
}

TEST_CASE("a workbook that is no schedule of seats is refused as one") {
  CHECK_THROWS_WITH(
      parse_schedule(format_instance(workshop(), InstanceFormat::Xlsx), "book.xlsx", workshop()),
      contains("book.xlsx: sheet \"talks\": not a schedule"));
}

TEST_CASE("every command takes a folder of tables as one instance") {
  const TemporaryFolder folder;
  write_file(folder / "example.json", joint_example_json());
  write_file(folder / "schedule.json", joint_example_schedule_json());
  REQUIRE(
      run_trackbench({"convert", "example.json", "-o", "all/tables/"}, folder.path()).exit_code ==
      0);
  CHECK_THAT(run_trackbench({"validate", "all/tables", "schedule.json"}, folder.path()).out,
             contains("valid: 30 missing seats"));
  for (const char* name : {"all/tables", "all/tables/", "all"})
    CHECK_THAT(run_trackbench({"describe", name}, folder.path()).out, contains("joint_sessions"));
  CHECK(instance_files(folder.path(), "all/tables/") == std::vector{folder / "all/tables"});
}

}  // namespace
}  // namespace trackbench::testing
