// Workbooks as people and their programs save them.
#include <algorithm>
#include <utility>

#include <trackbench/formats.hpp>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"
#include "workbooks/handmade.hpp"

namespace trackbench::testing {
namespace {

void check_is_colloquium(const TypedWorkbook& workbook, const WayOfSaving& way = {}) {
  const ReadInstance read(saved(workbook, way));
  CHECK(read.instance.digest() == colloquium().digest());
  CHECK(read.instance.blocks() == colloquium().blocks());
  CHECK(read.warnings.empty());
}

void check_is_solution(const TypedWorkbook& workbook, const WayOfSaving& way = {}) {
  CHECK(parse_schedule(saved(workbook, way), "a.xlsx", colloquium()) == colloquium_schedule());
}

void shuffle_rows(TypedRows& rows, Draws& draws) {
  for (int row = 2; row < std::ssize(rows); ++row)
    std::swap(rows[row], rows[draws.between(1, row)]);
}

void shuffle_columns(TypedRows& rows, int first, Draws& draws) {
  for (int column = first; column < std::ssize(rows[0]); ++column) {
    const int other = draws.between(first, column);
    for (auto& row : rows) std::swap(row[column], row[other]);
  }
}

}  // namespace

TEST_CASE("every way of storing cells gives the same instance and schedule") {
  for (const WayOfSaving& way : {WayOfSaving{},
                                 {.inline_strings = true},
                                 {.split_strings = true},
                                 {.inline_strings = true, .split_strings = true},
                                 {.formulas = true},
                                 {.numbers_as_text = true},
                                 {.no_addresses = true},
                                 {.prefixed = true}}) {
    check_is_colloquium(typed_colloquium(), way);
    check_is_solution(typed_solution(), way);
  }
}

TEST_CASE("an id is the trimmed name, and the name keeps its blanks") {
  const Instance instance = ReadInstance(saved(typed_colloquium())).instance;
  CHECK(instance.tracks()[TrackId(0)].id == "Routing");
  CHECK(instance.tracks()[TrackId(0)].name == "Routing ");
  CHECK(instance.tracks()[TrackId(1)].name.empty());
}

TEST_CASE("a time may be a fraction, text, or part of a date") {
  for (const char* time :
       {"14:10", " 14:10:00", "2:10 PM", "0.5903", "5.9027777777777779E-1", "2030-07-16 14:10:00",
        "<c s='1'><v>47680.590277777781</v></c>", "<c t='d'><v>14:10:00.000</v></c>",
        "<c t='d'><v>2030-07-16T14:10:00Z</v></c>"}) {
    CAPTURE(time);
    TypedWorkbook workbook = typed_colloquium();
    workbook.at("sessions", "D3") = time;
    check_is_colloquium(workbook);
  }
}

TEST_CASE("a date may count from either year, or be text") {
  TypedWorkbook workbook = typed_colloquium();
  workbook.at("sessions", "C2") = "<c s='1'><v>46217</v></c>";
  for (const char* date : {"46218", "2030-07-16", "<c t='d'><v>2030-07-16T00:00:00</v></c>"}) {
    workbook.at("sessions", "C3") = date;
    check_is_colloquium(workbook, {.from_1904 = true});
  }
}

TEST_CASE("numbers and lists of persons may be spelled loosely") {
  TypedWorkbook workbook = typed_colloquium();
  workbook.at("submissions", "A5") = "17.0";
  workbook.at("submissions", "H2") = "6.9999999999999991";
  workbook.at("submissions", "I2") = " ";
  workbook.at("submissions", "F2") = "P4,P3 ,\n_x0050_4,";
  workbook.at("submissions", "E3") = "utc-05:00";
  check_is_colloquium(workbook);
}

TEST_CASE("letter case, empty rows and the order of sheets, rows and columns change nothing") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Draws draws(seed);
    TypedWorkbook workbook = typed_colloquium();
    TypedWorkbook solution = typed_solution();
    for (const char* sheet : {"submissions", "tracks", "sessions"})
      shuffle_columns(workbook[sheet], 0, draws);
    for (const char* sheet : {"submissions", "tracks"}) shuffle_rows(workbook[sheet], draws);
    for (const char* sheet :
         {"tracks_sessions|penalty", "tracks_rooms|penalty", "sessions_rooms|penalty"}) {
      shuffle_rows(workbook[sheet], draws);
      shuffle_columns(workbook[sheet], 1, draws);
    }
    if (seed % 2 == 0) shuffle_rows(workbook["similar tracks"], draws);
    if (seed % 2 == 1) shuffle_columns(workbook["similar tracks"], 1, draws);
    shuffle_columns(solution["sol"], 1, draws);
    std::swap(solution["sol"][1], solution["sol"][draws.between(1, 2)]);
    for (TypedWorkbook* book : {&workbook, &solution}) {
      for (auto& [name, rows] : book->sheets) {
        name[0] = static_cast<char>(name[0] - 'a' + 'A');
        for (std::string& heading : rows[0]) heading = lower_case(heading);
        for (int added = 0; added < 2; ++added)
          rows.insert(rows.begin() + draws.between(0, static_cast<int>(rows.size())), {"", " "});
      }
      std::rotate(book->sheets.begin(), book->sheets.begin() + 1, book->sheets.end());
    }
    check_is_colloquium(workbook);
    check_is_solution(solution);
  }
}

TEST_CASE("a table may stand under a title, away from the corner, with its labels last") {
  TypedWorkbook workbook = typed_colloquium();
  TypedWorkbook solution = typed_solution();
  solution.at("sol", "D1") = "Remarks";
  solution.at("sol", "D4") = "lunch";
  for (TypedWorkbook* book : {&workbook, &solution}) {
    for (auto& [name, rows] : book->sheets) {
      for (auto& row : rows) {
        if (name != "parameters") row.push_back(std::exchange(row[0], ""));
        if (name == "sol" && row.size() == 4) row.insert(row.begin() + 3, "");
        row.insert(row.begin(), "");
      }
      rows.insert(rows.begin(), {{"Colloquium", "2030"}, {}});
    }
  }
  const ReadInstance read(saved(workbook));
  CHECK(read.instance.digest() == colloquium().digest());
  CHECK(read.warnings.starts_with("a.xlsx: sheet \"rooms\": what is above the headings in row 3"));
  check_is_solution(solution);
}

TEST_CASE("the order of blocks and of rooms is part of the problem") {
  for (const char* sheet : {"sessions", "rooms"}) {
    TypedWorkbook workbook = typed_colloquium();
    std::swap(workbook[sheet][1], workbook[sheet][2]);
    CHECK(ReadInstance(saved(workbook)).instance.digest() != colloquium().digest());
  }
}

TEST_CASE("parameters go by position until a label moves") {
  TypedWorkbook workbook = typed_colloquium();
  SECTION("without labels") {
    for (auto& row : workbook["parameters"]) row[0] = row[3] = "";
    check_is_colloquium(workbook);
  }
  SECTION("with two weights swapped") {
    std::swap(workbook["parameters"][15], workbook["parameters"][16]);
    const ReadInstance read(saved(workbook));
    CHECK(read.instance.digest() == colloquium().digest());
    CHECK(read.warnings.find("cell E16: the weights are not in their usual order") !=
          std::string::npos);
  }
}

TEST_CASE("two similar tracks count once, on either side of the diagonal") {
  TypedWorkbook workbook = typed_colloquium();
  workbook.at("similar tracks", "B2") = "1";
  workbook.at("similar tracks", "B3") = "5";
  std::swap(workbook.at("similar tracks", "D3"), workbook.at("similar tracks", "C4"));
  check_is_colloquium(workbook);
  workbook.at("similar tracks", "B3") = "50";
  CHECK_THROWS_WITH(ReadInstance(saved(workbook)),
                    contains("cell B3: this pair of tracks has the penalty 50 here, but 5 in C2"));
}

TEST_CASE("a column of remarks draws a warning, and a further sheet none") {
  TypedWorkbook workbook = typed_colloquium();
  workbook.sheets.push_back({"notes", {{"<c t='e'><v>#REF!</v></c>"}}});
  workbook.at("submissions", "L1") = "Abstract";
  workbook.at("submissions", "L2") = "On routes";
  workbook.at("rooms", "B1") = "Capacity";
  workbook.at("rooms", "B2") = "120";
  const ReadInstance read(saved(workbook));
  CHECK(read.instance.digest() == colloquium().digest());
  CHECK(read.warnings ==
        "a.xlsx: sheet \"rooms\", cell B1: the column \"Capacity\" is unknown, and is ignored\n"
        "a.xlsx: sheet \"submissions\", cell L1: the column \"Abstract\" is unknown, and is "
        "ignored\n");
}

TEST_CASE("a solution is on the first sheet, whatever its name, and may break rules") {
  TypedWorkbook workbook = typed_solution();
  workbook["sol"].push_back({"Tuesday", "", "r2"});
  workbook.sheets[0].first = "Sheet1";
  Schedule expected = colloquium_schedule();
  expected.sessions[2].talks = {TalkId(3), std::nullopt, TalkId(1)};
  CHECK(parse_schedule(saved(workbook), "a.xlsx", colloquium()) == expected);
}

}  // namespace trackbench::testing
