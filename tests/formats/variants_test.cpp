// Tests that common variations of a file are accepted, and that ambiguous ones are refused.
#include <algorithm>

#include "base/document/document.hpp"
#include "formats/seeds.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

std::vector<std::string> ordinary_variants(const std::string& text) {
  return {"\xEF\xBB\xBF" + text,
          with_all(text, '\n', "\r\n"),
          with_all(text, '\n', "\r"),
          with_all(text, '\n', " \t\n"),
          "\n" + with_all(text, '\n', "\n\n"),
          text.substr(0, text.size() - 1)};
}

}  // namespace

TEST_CASE("a byte order mark, line ends and blanks change nothing") {
  for (const char* name : {"cs/small.cs", "document/instance.json"}) {
    for (const std::string& variant : ordinary_variants(seed(name))) {
      CHECK(parse_instance(variant, name).digest() == small_instance().digest());
    }
  }
  for (const char* name :
       {"document/schedule.json", "csv/small.csv", "grids/small.heu.sol", "solution/paper.sol",
        "solution/cbc.sol", "solution/highs.sol", "solution/highs-table.sol", "solution/scip.sol",
        "solution/gurobi.json", "solution/minizinc.out"}) {
    CAPTURE(name);
    const Schedule clean = small_schedule(seed(name));
    for (const std::string& variant : ordinary_variants(seed(name))) {
      CHECK(small_schedule(variant) == clean);
    }
  }
  for (const std::string& variant : ordinary_variants("a = 3.0\n[b]\nc = 'x'\n")) {
    const auto document = Document::from_toml(variant, "f");
    CHECK(document.root().at("a").integer(0, 9) == 3);
    CHECK(document.root().at("b").at("c").text() == "x");
  }
}

TEST_CASE("an instance may have tabs, trailing separators and 3.0 for 3") {
  const std::string cs = seed("cs/small.cs");
  const std::string json = seed("document/instance.json");
  for (const std::string& text :
       {with_all(cs, ' ', "\t"), with_all(cs, '\n', ";\n"), edited(cs, "0 30", "0.0 3e1"),
        edited(json, ":30", ":30.0"), edited(json, "\"presenter\":\"4\"", "\"presenter\":4.0,")}) {
    CHECK(parse_instance(text, "f").digest() == small_instance().digest());
  }
}

TEST_CASE("a CSV schedule is read as spreadsheets save it") {
  const std::string text = seed("csv/small.csv");
  const Schedule clean = small_schedule(text);
  for (const std::string& variant :
       {with_all(text, ',', ";"), with_all(text, ',', "\t"), with_all(text, ',', " , "),
        with_all(text, '\n', ",,\n,,,,\n"), "Schedule of \"talk, track\n\n" + text,
        "sep=;\n" + with_all(text, ',', ";"), edited(text, "talk,track", " Talk ,\"TRACK\""),
        edited(text, "\n4,1,", "\n4.0,1E+00,")}) {
    CAPTURE(variant);
    CHECK(small_schedule(variant) == clean);
  }
  CHECK(small_schedule("note,slot,organizer,chair,block,room,track,talk\nhi,1,4,2,1,0,1,3\n") ==
        small_schedule("talk,track,room,block,slot,chair,organizer\n3,1,0,1,1,2,4\n"));
}

TEST_CASE("a damaged JSON instance is refused with its place") {
  for (const Damage& damage : std::vector<Damage>{
           {":30", ":30.5", "tracks[0].attendance: 30.5 is not a whole number"},
           {":30", ":-30", "tracks[0].attendance: -30 is outside the range"},
           {":30", ":4294967326", "4294967326 is outside the range"},
           {":30", ":true", "expected a whole number, found true"},
           {":30", ":null", "\"attendance\" is missing or null"},
           {":30", ":30,\"attendance\":1", "the key \"attendance\" is given twice"},
           {"\"id\":\"1\"", "\"id\":0", "blocks[1].id: the block id \"0\" is used twice"},
           {"unavailable", "unavailible", "Did you mean \"unavailable\"?"},
           {"\"version\": 1", "\"version\": 3", "f:3: version: version 3 is newer"},
           {"-instance", "-schedule", "expected a trackbench-instance file"},
           {"]\n}\n", "]\n}\nx", "more text after the end"},
           {"]\n}\n", "]\n", "cut off"},
           {"]\n}\n", std::string("]\n}\0x", 5), "not UTF-8 text"},
           {"{", "```json\n{", "f:1: the file starts with a comment or a code fence"}}) {
    const std::string text = edited(seed("document/instance.json"), damage.old_part, damage.part);
    CHECK_THROWS_WITH(parse_instance(text, "f"), contains(damage.message));
  }
}

TEST_CASE("a damaged .cs instance is refused with its place") {
  for (const Damage& damage :
       std::vector<Damage>{{"0 30", "0 30.5", "f:17: attendance: 30.5 is not a whole number"},
                           {"0 30", "0 -30", "f:17: attendance: -30 is outside the range"},
                           {"0 30", "0 30x", "f:17: attendance: \"30x\" is not a number"},
                           {"0 30", "0 30 1", "f:17: expected 2 numbers"},
                           {"0 30", "1 30", "f:18: the table of attendance has track 1 twice"},
                           {"4 1 5 0", "5 1 5 0", "looks numbered from 1"},
                           {"4 1 5 0\n", "", "the table of talks has 4 of its 5 rows"},
                           {"4\n1 3\n", "4\n", "cut off"},
                           {"4\n1 3\n", "4\n1 3\n2 3\n", "f:28: there is more text"}}) {
    const std::string text = edited(seed("cs/small.cs"), damage.old_part, damage.part);
    CHECK_THROWS_WITH(parse_instance(text, "f"), contains(damage.message));
  }
}

TEST_CASE("a damaged CSV schedule is refused with its place") {
  for (const Damage& damage : std::vector<Damage>{
           {"4,1,0,0,0,", "4,1,0,0,0.5,", "f:2: column \"slot\": 0.5 is not a whole number"},
           {"4,1,0,0,0,", "4,1,0,0,-1,", "f:2: column \"slot\": -1 is outside the range"},
           {"4,1,0,0,0,", "4,1,0,0,1,", "f:3: column \"slot\": an earlier row gave slot 1"},
           {"4,1,0,0,0,3", "4,1,0,0,0,5", "f:3: column \"chair\": \"3\" here, but \"5\""},
           {"4,1,", "5,1,", "looks numbered from 1"},
           {"4,1,0,0,0,3,3", "4,1,0", "f:2: the row has 3 cells"},
           {"4,1,0,0,0,3,3", "4,1,0,0,0,3,3,3", "f:2: the row has more cells"},
           {"4,1,", "\"4,1,", "f:2: a quoted cell never ends"},
           {",organizer", ",chair", "f:1: the column \"chair\" is given twice"},
           {",organizer", "", "f:1: the header lacks the column \"organizer\""}}) {
    const std::string text = edited(seed("csv/small.csv"), damage.old_part, damage.part);
    CHECK_THROWS_WITH(small_schedule(text), contains(damage.message));
  }
  CHECK_THROWS_WITH(small_schedule("PK\x03\x04"), contains("the workbook is cut off"));
}

}  // namespace trackbench::testing
