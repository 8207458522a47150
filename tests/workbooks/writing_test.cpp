#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "formats/xlsx/reader.hpp"
#include "support/catch.hpp"
#include "support/colloquium.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"
#include "workbooks/handmade.hpp"

namespace trackbench::testing {
namespace {

std::string as_workbook(const Instance& instance, const WarningSink& warn = {}) {
  return format_instance(instance, InstanceFormat::Xlsx, warn);
}

template <typename Action>
void check_refused(const Action& action, const std::string& cause) {
  std::string complaint;
  try {
    action();
  } catch (const InputError& error) {
    complaint = error.what();
  }
  CAPTURE(complaint, cause);
  CHECK(complaint.find(cause) != std::string::npos);
}

/// A schedule as a workbook reads back: in the order of blocks and rooms, and within the slots.
Schedule random_grid(std::uint64_t seed, const Instance& instance) {
  Draws draws(seed);
  Schedule schedule;
  for (const BlockId block : instance.blocks().ids()) {
    for (const RoomId room : instance.rooms().ids()) {
      if (draws.percent(30)) continue;
      Session session{TrackId(draws.between(0, instance.tracks().size() - 1)), room, block};
      for (int slot = 0; slot < instance.slots(block); ++slot) {
        if (instance.talks().empty() || draws.percent(40)) continue;
        session.talks.resize(slot);
        session.talks.emplace_back(TalkId(draws.between(0, instance.talks().size() - 1)));
      }
      schedule.sessions.push_back(session);
    }
  }
  return schedule;
}

/// With ids that CoSPLib's reader takes, and a talk in every track.
Instance fit_for_cosplib(const Instance& sample) {
  InstanceData data = sample.data();
  const auto rename = [](auto& rows, const std::string& kind) {
    int number = 0;
    for (auto& row : rows) row.id = kind + std::to_string(++number);
  };
  for (const TrackId track : sample.tracks().ids()) {
    data.talks.add({.track = track});
    data.preferences->talks.add({});
  }
  rename(data.blocks, "B");
  rename(data.rooms, "R");
  rename(data.tracks, "K");
  rename(data.talks, "T");
  rename(data.persons, "P");
  return Instance(data);
}

}  // namespace

TEST_CASE("instances and schedules of preferences survive each of their formats") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Instance instance = fit_for_cosplib(random_conference(seed, {}, 70));
    const Schedule schedule = random_grid(seed, instance);
    for (const InstanceFormat format : {InstanceFormat::Json, InstanceFormat::Xlsx}) {
      const Instance again = parse_instance(format_instance(instance, format), "written");
      CHECK(again.digest() == instance.digest());
    }
    for (const ScheduleFormat format :
         {ScheduleFormat::Json, ScheduleFormat::Csv, ScheduleFormat::Xlsx}) {
      CHECK(parse_schedule(format_schedule(schedule, instance, format), "written", instance) ==
            schedule);
    }
  }
}

TEST_CASE("the written sheets are the typed ones, cell by cell") {
  TypedWorkbook instance = typed_colloquium();
  instance.at("submissions", "I3") = "";
  instance.at("submissions", "D5") = "0";
  instance.at("submissions", "E5") = "GMT+1";
  for (const char* sheet : {"tracks_sessions|penalty", "tracks_rooms|penalty"})
    instance[sheet].push_back({"Graphs"});
  for (const auto& [cell, time] :
       {std::pair("B4", "09:30"), {"B5", "21:30"}, {"B7", "07:00"}, {"B8", "23:00"}})
    instance.at("parameters", cell) = time;
  for (const auto& [cell, time] :
       {std::pair("D2", "09:00"), {"E2", "10:30"}, {"D3", "14:10"}, {"E3", "15:00"}})
    instance.at("sessions", cell) = time;
  TypedWorkbook solution = typed_solution();
  solution.sheets.pop_back();
  const auto all_cells = [](const std::string& bytes) {
    formats::WorkbookReader workbook(bytes, "a.xlsx");
    std::vector<std::string> cells;
    for (const std::string& name : workbook.sheet_names()) {
      const formats::Worksheet sheet = workbook.read_sheet(name);
      for (const formats::WorksheetRow& row : sheet.rows()) {
        for (const formats::WorksheetCell& cell : row.cells())
          cells.push_back(cell.remark(cell.text()));
      }
    }
    return cells;
  };
  CHECK(all_cells(as_workbook(colloquium())) == all_cells(saved(instance)));
  CHECK(all_cells(format_schedule(colloquium_schedule(), colloquium(), ScheduleFormat::Xlsx)) ==
        all_cells(saved(solution)));
}

TEST_CASE("a workbook's bytes depend on its content alone") {
  const std::string bytes = as_workbook(colloquium());
  CHECK(as_workbook(parse_instance(bytes, "a.xlsx")) == bytes);
  std::string properties;
  formats::ZipArchive(bytes, "a.xlsx").unpack("docProps/core.xml", [&](std::string_view piece) {
    properties += piece;
  });
  CHECK(properties.find("created xsi:type=\"dcterms:W3CDTF\">2000-01-01T") != std::string::npos);
}

TEST_CASE("users' text stays text in a workbook") {
  for (const char* id : awkward_names) {
    CAPTURE(id);
    InstanceData data = colloquium().data();
    data.talks[TalkId(0)].id = id;
    if (id != std::string("Order")) data.blocks[BlockId(0)].id = id;
    const Instance instance(data);
    const std::string bytes = as_workbook(instance);
    CHECK(parse_instance(bytes, "a.xlsx").digest() == instance.digest());
    const formats::Worksheet sheet =
        formats::WorkbookReader(bytes, "a.xlsx").read_sheet("submissions");
    CHECK(sheet.at(1, 0).kind == formats::CellKind::Text);
    std::string xml;
    formats::ZipArchive(bytes, "a.xlsx")
        .unpack("xl/worksheets/sheet2.xml", [&](std::string_view piece) { xml += piece; });
    CHECK(xml.find("<f>") == std::string::npos);
    CHECK(xml.find("hyperlink") == std::string::npos);
  }
}

TEST_CASE("what a workbook cannot hold is refused by name") {
  InstanceData data = colloquium().data();
  const auto write = [&] { as_workbook(Instance(data)); };
  SECTION("a comma in a person") {
    data.persons[PersonId(0)].id = "P, 1";
    check_refused(write, "person \"P, 1\": a workbook separates persons by commas");
  }
  SECTION("ids that differ in blanks") {
    data.rooms[RoomId(1)].id = "Aula ";
    check_refused(write, "room \"Aula \": a workbook cannot hold an id with a blank");
  }
  SECTION("too many columns") {
    for (int room = 0; room < 16'400; ++room) data.rooms.add({"room " + std::to_string(room)});
    check_refused(write, "\"submissions\" would pass a workbook's limit of 16384 columns");
  }
  SECTION("too long a text") {
    data.talks[TalkId(0)].id = std::string(32'768, 'x');
    check_refused(write, "limit of 32767 characters");
  }
}

TEST_CASE("what a solution workbook cannot hold is refused by name") {
  Schedule schedule = colloquium_schedule();
  const auto write = [&] { format_schedule(schedule, colloquium(), ScheduleFormat::Xlsx); };
  schedule.sessions[0].talks.emplace_back(TalkId(2));
  check_refused(write, R"(the talk "p1" past the last slot in room "Aula" and block "Monday")");
  schedule = colloquium_schedule();
  schedule.sessions[1].room = RoomId(0);
  check_refused(write, R"(two sessions in room "Aula" and block "Monday")");
  schedule = {.claimed_status = Status::Unknown};
  check_refused(write, "there is no schedule");
}

TEST_CASE("an instance that CoSPLib refuses is not written, and its schedule draws a warning") {
  InstanceData data = colloquium().data();
  data.preferences->talks[TalkId(0)].zone = 330;
  check_refused([&] { as_workbook(Instance(data)); }, "the zone GMT+5:30");
  std::string warning;
  format_schedule(colloquium_schedule(), Instance(data), ScheduleFormat::Xlsx,
                  [&](const std::string& text) { warning = text; });
  CHECK_THAT(warning, contains("the zone GMT+5:30"));
  data.talks[TalkId(3)].track = TrackId(0);
  check_refused([&] { as_workbook(Instance(data)); }, "a track without talks, such as \"Graphs\"");
}

TEST_CASE("a CSV schedule of preferences has a row for each slot, and no staff") {
  const std::string table =
      "talk,track,room,block,slot\nr1,Routing,Aula,Monday,0\nr1,Routing,Aula,Monday,1\n"
      "r2,Routing,Aula,Monday,2\np1,Packing,101,Monday,1\n17,Graphs,101,Tuesday,0\n";
  CHECK(format_schedule(colloquium_schedule(), colloquium(), ScheduleFormat::Csv) == table);
  CHECK(parse_schedule("talk,track,room,block,slot,chair,organizer\nr1,Routing,Aula,Monday,0,,\n",
                       "a.csv", colloquium())
            .sessions.size() == 1);
  check_refused([] { parse_schedule("talk,track,room,block\n", "a.csv", colloquium()); },
                "it needs talk, track, room, block and slot");
  check_refused([] { parse_schedule("run\n0;1;;\n", "a.heu.sol", colloquium()); },
                "a.heu.sol: the .heu.sol format is not available for the problem preferences");
}

TEST_CASE("the commands take and write workbooks") {
  const TemporaryFolder folder;
  const auto file = [&](const char* name) { return (folder / name).string(); };
  write_file(file("a.json"), colloquium_json);
  write_file(file("s.txt"), colloquium_schedule_json);
  REQUIRE(run_trackbench({"convert", file("a.json"), "-o", file("a.XLSX")}).exit_code == 0);
  write_file(file("~$a.xlsx"), "lock");
  CHECK(instance_files({folder.path().string()}) ==
        std::vector{folder / "a.XLSX", folder / "a.json"});
  CHECK(
      run_trackbench({"convert", file("s.txt"), "--instance", file("a.XLSX"), "-o", file("s.xlsx")})
          .exit_code == 0);
  CHECK(run_trackbench({"validate", file("a.XLSX"), file("s.xlsx")}).out ==
        run_trackbench({"validate", file("a.json"), file("s.txt")}).out);
  CHECK(run_trackbench({"generate", "--family", "conference", "--talks", "40", "--seed", "1", "-o",
                        file("g.xlsx"), "--witness", file("w.xlsx")})
            .exit_code == 0);
  CHECK(run_trackbench({"validate", file("g.xlsx"), file("w.xlsx")}).exit_code == 0);
}

}  // namespace trackbench::testing
