// A cell means what its author sees.
#include <algorithm>
#include <functional>

#include <trackbench/formats.hpp>

#include "support/catch.hpp"
#include "workbooks/handmade.hpp"

namespace trackbench::testing {
namespace {

/// With these ranges merged on the sheet that is so many from the last.
std::string saved_merged(const TypedWorkbook& workbook, int from_last,
                         const std::vector<std::string>& ranges) {
  ZipParts parts = parts_of(workbook);
  std::string& xml = parts["xl/tab" + std::to_string(from_last) + ".xml"].bytes;
  for (const std::string& range : ranges)
    xml.insert(xml.rfind("</"), "<mergeCell ref='" + range + "'/>");
  return zipped(parts);
}

std::string digest_of(std::string bytes) {
  return parse_instance(std::move(bytes), "a.xlsx").digest();
}

std::string with_presenters(const std::string& first, const std::string& third) {
  TypedWorkbook workbook = typed_colloquium();
  workbook.at("submissions", "F2") = first;
  workbook.at("submissions", "F4") = third;
  return saved(workbook);
}

}  // namespace

TEST_CASE("a merged range holds its value in every cell") {
  constexpr int talks = 7;
  TypedWorkbook workbook = typed_colloquium();
  workbook.at("submissions", "B3") = "";
  workbook.at("submissions", "C5") = "9";  // The range hides it.
  CHECK(digest_of(saved_merged(workbook, talks, {"B2:B3", "C3:C5"})) == colloquium().digest());

  // A title across the table, and headings of two rows.
  workbook = typed_colloquium();
  TypedRows& rows = workbook["submissions"];
  rows.insert(rows.begin(), {{"Track"}, rows[0]});
  rows[1].resize(7);
  rows[1].emplace_back("Penalties");
  std::fill_n(rows[2].begin(), 7, "");
  CHECK(digest_of(saved_merged(workbook, talks,
                               {"A1:K1", "A2:A3", "B2:B3", "C2:C3", "D2:D3", "E2:E3", "F2:F3",
                                "G2:G3", "H2:K2"})) == colloquium().digest());

  workbook = typed_colloquium();
  workbook["rooms"] = {{"Rooms"}, {"Aula"}, {""}, {"101"}};
  CHECK(digest_of(saved_merged(workbook, 4, {"A1:B1", "A2:B3"})) == colloquium().digest());
  CHECK_THROWS_WITH(digest_of(saved_merged(workbook, 4, {"A2:XFD1048576"})),
                    contains("past the limit"));

  TypedWorkbook solution = typed_solution();
  solution.at("sol", "A6") = solution.at("sol", "A7") = solution.at("sol", "B6") = "";
  const int sheet = static_cast<int>(solution.sheets.size()) - 1;
  CHECK(parse_schedule(saved_merged(solution, sheet, {"A5:A7", "B5:B6"}), "s.xlsx", colloquium()) ==
        parse_schedule(saved(typed_solution()), "s.xlsx", colloquium()));
}

TEST_CASE("persons are parted and matched as they look") {
  const std::string clean = digest_of(with_presenters("Zoë Lee, Bo, Cy", "Zoë Lee"));
  for (const char* list :
       {"Zoë Lee;Bo;Cy", "Zoë Lee\nBo\nCy", "Zoë Lee; Bo, Cy;", "Zoë Lee,\nBo, Cy",
        "Zoë Lee，Bo、Cy", "Zoë\u00A0Lee, Bo, Cy", "Zoe\u0308  Lee\u200B, Bo, Cy"}) {
    CAPTURE(list);
    CHECK(digest_of(with_presenters(list, "Zoë Lee")) == clean);
  }
  CHECK_THROWS_WITH(digest_of(with_presenters("Lee, Zoë; Roe, Bo", "")),
                    contains("cell F2: \"Lee, Zoë\" may be one person or two"));
  CHECK_THROWS_WITH(digest_of(with_presenters("Zoë and Bo", "Bo")),
                    contains("looks like several persons"));
  CHECK_THROWS_WITH(digest_of(with_presenters("Ёж", "ёж")), contains("differ only in letter case"));
  CHECK_THROWS_WITH(digest_of(with_presenters("-", "-")), contains("leave the cell empty"));
  CHECK_NOTHROW(digest_of(with_presenters("Research and Development", "Research and Development")));
}

TEST_CASE("a workbook's extra data is passed over only where it holds no rule") {
  const auto with_column = [](const std::string& heading, const std::string& value) {
    TypedWorkbook workbook = typed_colloquium();
    workbook["submissions"][0].push_back(heading);
    workbook["submissions"][1].push_back(value);
    return saved(workbook);
  };
  const auto with_sheet = [](const std::string& name, const TypedRows& rows) {
    TypedWorkbook workbook = typed_colloquium();
    workbook.sheets.emplace_back(name, rows);
    return saved(workbook);
  };
  for (const std::string& plain :
       {with_column("Abstract", "On Monday"), with_column("Year", "2030"),
        with_column("# Wednesday", "5"), with_sheet("Notes", {{"Ask P1"}}),
        with_sheet("Sheet3", {}), with_sheet("#rooms (old)", {{"Rooms"}, {"Lab"}})})
    CHECK(digest_of(plain) == colloquium().digest());
  for (const std::string& doubtful :
       {with_column("Co-presenters", "Di"), with_column("Mit", "P1"), with_column("Wednesday", "5"),
        with_column("Nicht am", "Monday"), with_sheet("Sessions (2)", {{"Sessions"}, {"Friday"}}),
        with_sheet("Sheet1", {{"P1", "Monday"}})})
    CHECK_THROWS_WITH(digest_of(doubtful), contains("may hold a rule"));
  CHECK(parse_instance(with_column("Title", "On routes"), "a.xlsx").talks()[TalkId(0)].name ==
        "On routes");

  TypedWorkbook workbook = typed_colloquium();
  workbook["parameters"].push_back({"", "", "", "Room capacity:", "3"});
  CHECK_THROWS_WITH(digest_of(saved(workbook)),
                    contains("cell E18: this number stands beside no known label"));
  workbook = typed_colloquium();
  workbook["rooms"].push_back({"Total"});
  CHECK_THROWS_WITH(digest_of(saved(workbook)),
                    contains("cell A4: the row looks like a row of totals"));
  workbook = typed_colloquium();
  workbook["tracks_rooms|penalty"] = {
      {"", "Aula", "101", "Total"}, {"Packing", "", "3", "3"}, {"Total", "0", "3", "3"}};
  CHECK(digest_of(saved(workbook)) == colloquium().digest());
}

TEST_CASE("what CoSPLib's programs would crash on or score otherwise is not written") {
  const auto written = [](const std::function<void(InstanceData&)>& change) {
    InstanceData data = colloquium().data();
    change(data);
    return format_instance(Instance(data), InstanceFormat::Xlsx);
  };
  CHECK_THROWS_WITH(written([](InstanceData& data) { data.rooms[RoomId(0)].id = "100"; }),
                    contains("the ids of all rooms are numbers"));
  CHECK_THROWS_WITH(written([](InstanceData& data) { data.preferences->suitable.end = 0; }),
                    contains("at or after midnight"));
  CHECK_THROWS_WITH(written([](InstanceData& data) { data.rooms[RoomId(0)].id = "Order"; }),
                    contains("named like another column"));
  const auto with_slots = [&](int slots) {
    return written([&](InstanceData& data) {
      data.blocks[BlockId(0)] = {.id = "B1", .slots = slots};
      data.blocks[BlockId(1)].id = "B11";
    });
  };
  CHECK_NOTHROW(with_slots(10));
  CHECK_THROWS_WITH(with_slots(11),
                    contains(R"(the block "B1" and slot "10" with the block "B11" and slot "0")"));
  CHECK_THROWS_WITH(written([](InstanceData& data) {
                      data.talks[TalkId(1)].id = "r11";
                      data.rooms[RoomId(0)].id = "1101";
                      data.rooms.add({"Aula"});
                    }),
                    contains(R"(confuses the talk "r1" and room "1101")"));
}

TEST_CASE("a workbook keeps titles and the generator's record") {
  InstanceData data = colloquium().data();
  data.talks[TalkId(0)].name = "=Routes, revisited";
  data.provenance = Provenance{"conference", 2, std::nullopt, "sha256:00"};
  const Instance read =
      parse_instance(format_instance(Instance(data), InstanceFormat::Xlsx), "a.xlsx");
  CHECK(read.talks()[TalkId(0)].name == "=Routes, revisited");
  CHECK(read.data().provenance == data.provenance);
  CHECK_THAT(format_schedule(colloquium_schedule(), read, ScheduleFormat::Csv),
             contains("slot,title\nr1,Routing,Aula,Monday,0,\"'=Routes, revisited\""));
}

}  // namespace trackbench::testing
