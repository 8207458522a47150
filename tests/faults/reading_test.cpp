// The inputs in tests/faults/inputs are small files that release 1.1 misread.
#include <filesystem>

#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/colloquium.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

std::string fault(const std::string& name) {
  return source_folder() / "tests/faults/inputs" / name;
}

/// A copy of the clean tables, to change.
struct EditedTables {
  TemporaryFolder folder;

  EditedTables() { std::filesystem::copy(fault("tables/clean"), folder.path()); }
  void write(const std::string& file, std::string_view text) const {
    write_file(folder / file, text);
  }
  Instance read() const { return read_instance(folder.path()); }
  bool reads_as_clean() const {
    return read().digest() == read_instance(fault("tables/clean")).digest();
  }
};

std::string with_in_json(const std::string& before, const std::string& addition) {
  std::string text = read_file(fault("json/closed-room.json"));
  return text.insert(text.find(before), addition);
}

}  // namespace

TEST_CASE("each stored fault gives the optimum that its author meant") {
  for (const auto& [name, answer] : std::vector<std::pair<std::string, std::string>>{
           {"workbooks/clean.xlsx", "optimal: 5 "},
           {"workbooks/semicolon.xlsx", "optimal: 5 "},
           {"workbooks/merged.xlsx", "optimal: 5 "},
           {"workbooks/ends-at-24.xlsx", "optimal: 5 "},
           {"tables/clean", "optimal: 490 "},
           {"tables/total-row", "optimal: 490 "},
           {"tables/infeasible.xlsx", "infeasible: "},
           {"json/closed-room.json", "optimal: 30 "}}) {
    CAPTURE(name);
    CHECK_THAT(run_trackbench({"prove", fault(name)}).out, contains(answer));
  }
  CHECK_THAT(run_trackbench({"convert", fault("workbooks/below-diagonal.xlsx"), "-o", "-"}).out,
             contains("\"similar\":{"));
  CHECK(run_trackbench(
            {"validate", fault("json/midnight.json"), fault("json/midnight.schedule.json")})
            .out == "valid: 0 penalty points\n");

  const Finished overlap = run_trackbench({"prove", fault("json/overlap-blocks.json")});
  CHECK(overlap.exit_code == 0);
  CHECK_THAT(overlap.err, contains(R"(blocks overlap in time: "talks" with "workshops")"));
}

TEST_CASE("each stored fault that is ambiguous is refused with its place") {
  for (const auto& [name, message] : std::vector<std::pair<std::string, std::string>>{
           {"workbooks/uncalculated.xlsx", "cell E13: the formula was saved without its value"},
           {"workbooks/thousands-point.xlsx", "cell E13: in 1.000, the mark may be"},
           {"tables/thousands-point", "rooms.csv: cell B2: in 1.000"},
           {"tables/renamed-table", "sessions (1).csv: this table is unknown"},
           {"tables/other-heading.xlsx", "cell B1: the column \"unavailability\" is unknown"}}) {
    CAPTURE(name);
    const Finished run = run_trackbench({"prove", fault(name)});
    CHECK(run.exit_code == 2);
    CHECK_THAT(run.err, contains(message));
  }
}

TEST_CASE("an id with a carriage return survives every format") {
  const TemporaryFolder folder;
  const std::string instance = fault("json/cr-id.json");
  for (const char* file : {"s.csv", "s.xlsx"}) {
    REQUIRE(run_trackbench({"solve", instance, "-o", folder / file}).exit_code == 0);
    CHECK(run_trackbench({"validate", instance, folder / file}).exit_code == 0);
  }
  for (const char* file : {"tables/", "i.xlsx"}) {
    write_instance(folder / file, read_instance(instance));
    CHECK(read_instance(folder / file).digest() == read_instance(instance).digest());
  }
}

TEST_CASE("a typed number is read in any unambiguous spelling") {
  for (const char* text : {"1200", "1200.0", "1200,00", "1 200", "1\u00A0200", "1\u202F200",
                           "1'200", "1.200,00", "1,200.00", "1.2e3", "1200.000"}) {
    CAPTURE(text);
    CHECK(parse_typed_integer(text) == 1200);
  }
  CHECK(parse_typed_integer("1.200.000") == 1'200'000);
  CHECK(parse_typed_integer("0.000") == 0);
  for (const char* text :
       {"1.000", "1,000", "120.000", "+1.000", "1.200", "12,5", "1 20", "1,2,3", "1.000.00", ""}) {
    CAPTURE(text);
    CHECK_FALSE(parse_typed_integer(text));
  }

  const std::string cause = "may be a decimal point or a thousands separator";
  std::string json = read_file(fault("json/closed-room.json"));
  CHECK_THROWS_WITH(parse_instance(json.replace(json.find("100"), 3, "1.000"), "i.json"),
                    contains(cause));
  const TemporaryFolder folder;
  write_file(folder / "r.toml", "description = 'é'\ntalks = 1.000\n");
  CHECK_THAT(run_trackbench({"generate", "r.toml", "-o", "-"}, folder.path()).err, contains(cause));
  CHECK_THAT(run_trackbench({"generate", "--talks", "1.000", "-o", "-"}).err, contains(cause));
}

TEST_CASE("a table may have plain extra data") {
  const EditedTables tables;
  tables.write("talks.csv",
               "id,track,presenters,best_paper,Title,Abstract,Year,Résumé,# room\n"
               "t1,ga,ann,yes,On things,\"On wed, ann talks\",2031,Des choses,aula\n"
               "t2,GA,\"bob,\u00A0cy\",,,,2031,,\nt3,gp,cy,yes,,,2031,,\n");
  tables.write(
      "persons.csv",
      ",id,unavailable,e-mail,registered\n0,ann,wed,a@example.org,yes\n1,bob,,,no\n2,cy,,,yes\n");
  tables.write("budget.csv", "item,cost\naula,300\n");
  tables.write("#old rooms.csv", "id,capacity\naula,3\n");
  tables.write("plan.csv",
               "talk,track,room,block,slot,chair,organizer\nt1,ga,aula,mon,0,ann,ann\n");
  CHECK(tables.reads_as_clean());
  CHECK(tables.read().talks()[TalkId(0)].name == "On things");
}

TEST_CASE("a column, a file or a key that may hold a rule is refused") {
  for (const auto& [file, text] : std::vector<std::pair<std::string, std::string>>{
           {"persons.csv", "id,absent\nann,wed\nbob,\ncy,\n"},
           {"persons.csv", "id,kann nicht\nann,Wednesday\nbob,\ncy,\n"},
           {"persons.csv", "id,unavailable,\nann,wed,tue\nbob,,\ncy,,\n"},
           {"persons.csv", "id,wed\nann,x\nbob,\ncy,\n"},
           {"persons.csv", "id,availability notes\nann,mornings only\nbob,\ncy,\n"},
           {"blocks.csv", "id,Vorträge\nmon,2\ntue,3\nwed,2\n"},
           {"talks.csv", "id,track,presenters,prize\nt1,ga,ann,x\nt2,ga,bob,\nt3,gp,cy,\n"},
           {"talks.csv", "id,track,presenters,with\nt1,ga,ann,cy\nt2,ga,bob,\nt3,gp,cy,\n"},
           {"listed_sessions.csv", "id,tracks\nmore,ga\n"},
           {"Tabelle2.csv", "id;tracks\nmore;ga\n"},
           {"urlaub.csv", "wer,wann\nbob,tue\n"},
           {"sessions.xlsx", "PK"}}) {
    CAPTURE(file, text);
    const EditedTables tables;
    tables.write(file, text);
    CHECK_THROWS_WITH(tables.read(), contains(file) && contains("a rule"));
  }
  const EditedTables tables;
  tables.write("talks.csv", "id,track,presenters,presenter\nt1,ga,ann,cy\nt2,ga,bob,\nt3,gp,cy,\n");
  CHECK_THROWS_WITH(tables.read(), contains("both give the presenters"));

  for (const auto& [before, key] : std::vector<std::pair<std::string, std::string>>{
           {R"("capacity": 20)", R"("shut": ["morning"], )"},
           {R"("presenter")", R"("nominated": true, )"},
           {R"("blocks")", R"("listed_sessions": [{"id": "s"}], )"}}) {
    CHECK_THROWS_WITH(parse_instance(with_in_json(before, key), "i.json"),
                      contains("may hold a rule"));
  }
  CHECK_NOTHROW(parse_instance(
      with_in_json(R"("presenter")", R"("abstract": "Text", "year": 2031, )"), "i.json"));
}

TEST_CASE("a row of totals is no room, and a room may be called Total") {
  const EditedTables tables;
  const std::string rooms = "id,capacity,unavailable\naula,1200,tue\nlab,40,\n";
  for (const char* row :
       {"Total,1240,", "TOTAL seats:,1 240,", "Summe,1240,", "Grand total,1240,", ",1240,"}) {
    tables.write("rooms.csv", rooms + row);
    CHECK(tables.reads_as_clean());
  }
  for (const char* row : {"Total,1300,", "Average,620,", "Total,,"}) {
    tables.write("rooms.csv", rooms + row);
    CHECK_THROWS_WITH(tables.read(), contains("cell A4: the row looks like a row of totals"));
  }
  for (const char* row : {"Total,90,", R"("""Total""",1240,)"}) {
    tables.write("rooms.csv", rooms + row);
    const Instance instance = tables.read();
    CHECK(instance.find_room("Total"));
    write_instance(tables.folder / "again/", instance);
    CHECK(read_instance(tables.folder / "again").digest() == instance.digest());
  }
}

TEST_CASE("a no-break space makes no second person in JSON") {
  const auto with_space = [](const std::string& space) {
    std::string text(colloquium_json);
    text.replace(text.find("P3"), 2, "P" + space + "3");
    return parse_instance(text.replace(text.find("P3"), 2, "P 3"), "a.json").digest();
  };
  CHECK(with_space("\u00A0") == with_space(" "));
}

TEST_CASE("a footnote is no block") {
  const EditedTables tables;
  for (const std::string note :
       {"* provisional", "Source: the venue", "All of these may still change"}) {
    tables.write("blocks.csv", "id,slots\nmon\ntue,3\nwed\n\n" + note);
    CHECK_THROWS_WITH(tables.read(), contains("cell A6: the row looks like a footnote"));
  }
}

TEST_CASE("a row that sorting has put above the headings is not dropped") {
  const EditedTables tables;
  tables.write("rooms.csv",
               "Rooms of the conference\n\nid,capacity,unavailable\naula,1200,tue\nlab,40,\n");
  CHECK(tables.reads_as_clean());
  tables.write("rooms.csv", "annex,500\nid,capacity\nlab,40\n");
  CHECK_THROWS_WITH(tables.read(), contains("cell A1: this row looks as if it belongs below"));
}

TEST_CASE("text in another encoding is refused with its line") {
  const EditedTables tables;
  for (const std::string& name :
       {std::string("\xC0\xED\xED\xE0"), std::string("Z\xF6\x65"), std::string("A\0n\0", 4)}) {
    tables.write("persons.csv", "id,unavailable,name\r\nann,wed,\r\nbob,," + name + "\r\ncy,,\r\n");
    CHECK_THROWS_WITH(tables.read(),
                      contains("persons.csv:3: this is not UTF-8 text. Save the file as UTF-8"));
  }
}

TEST_CASE("a bundled suite's name never means a folder") {
  const TemporaryFolder folder;
  for (const std::string name : {"planted", "extended"}) {
    REQUIRE(run_trackbench({"suite", "copy", "infeasible", "-o", name}, folder.path()).exit_code ==
            0);
    const Finished run = run_trackbench({"suite", "list", name}, folder.path());
    CHECK(run.out == run_trackbench({"suite", "list", name}).out);
    CHECK_THAT(run.err, contains("write ./" + name));
  }
}

TEST_CASE("a start may name what was withdrawn since") {
  const TemporaryFolder folder;
  const auto solve = [&](const std::string& instance, std::vector<std::string> options) {
    options.insert(options.begin(), {"solve", instance, "--iterations", "20000"});
    return run_trackbench(options, folder.path());
  };
  const EditedTables tables;
  tables.write("rooms.csv", "id,capacity\naula,1200\nlab,40\nannex,2000\n");
  tables.write("persons.csv", "id\nann\nbob\ncy\ndi\n");
  tables.write("talks.csv", "id,track,presenters\nt1,ga,ann\nt2,ga,bob\nt3,gp,cy\nt4,ga,ann\n");
  tables.write("tracks.csv",
               "id,attendance,chairs,organizers,sessions\nga,1600,di,di,2\ngp,30,di,di,\n");
  InstanceData conference = parse_instance(std::string(colloquium_json), "c").data();
  write_instance(folder / "after.json", Instance(conference));
  conference.rooms[RoomId(1)].id = "Annex";
  conference.talks[TalkId(1)].id = "r9";
  write_instance(folder / "before.json", Instance(conference));

  for (const std::string start : {"s.json", "s.csv", "s.xlsx"}) {
    CAPTURE(start);
    REQUIRE(solve(tables.folder.path(), {"-o", start}).exit_code == 0);
    const Finished seats =
        solve(fault("tables/clean"), {"--start", start, "--least-change", "-o", start});
    CHECK(seats.exit_code == 0);
    CHECK_THAT(seats.err, contains(R"(the person "di"; the room "annex"; the talk "t4")"));
    CHECK_THAT(seats.out, contains("from the withdrawn room \"annex\""));
    CHECK(run_trackbench({"validate", fault("tables/clean"), folder / start}).exit_code == 0);
    CHECK_THAT(solve("after.json", {"--start", start}).err, contains("trackbench: " + start));

    REQUIRE(solve("before.json", {"-o", start}).exit_code == 0);
    const Finished wishes = solve("after.json", {"--start", start});
    CHECK(wishes.exit_code == 0);
    CHECK_THAT(wishes.err, contains(R"(the room "Annex"; the talk "r9")"));
  }
}

}  // namespace trackbench::testing
