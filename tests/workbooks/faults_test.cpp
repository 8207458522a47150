#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "base/limits.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"
#include "workbooks/handmade.hpp"

namespace trackbench::testing {
namespace {

struct Mistake {
  const char* sheet;
  const char* cell;
  const char* typed;
  const char* cause;

  std::string made_in(TypedWorkbook workbook) const {
    workbook.at(sheet, cell) = typed;
    return saved(workbook);
  }
  std::string place() const {
    return std::string("a.xlsx: sheet \"") + sheet + "\", cell " + cell + ": ";
  }
};

template <typename Expected = InputError, typename Action>
std::string complaint_of(const Action& action) {
  try {
    action();
  } catch (const Expected& error) {
    return error.what();
  }
  return "accepted";
}

std::string instance_complaint(const std::string& bytes) {
  return complaint_of([&] { parse_instance(bytes, "a.xlsx"); });
}

std::string schedule_complaint(const std::string& bytes, const Instance& instance = colloquium()) {
  return complaint_of<SubmissionError>([&] { parse_schedule(bytes, "a.xlsx", instance); });
}

void check_says(const std::string& complaint, const std::string& part) {
  CAPTURE(complaint, part);
  CHECK(complaint.starts_with("a.xlsx: "));
  CHECK(complaint.find(part) != std::string::npos);
}

/// A deflate stream of about so many blanks: one, and then copies of 258 in the fixed code.
std::string deflated_blanks(std::size_t count) {
  std::string bytes;
  int used = 0;
  const auto put = [&](std::string_view bits) {
    for (const char bit : bits) {
      if (used % 8 == 0) bytes += '\0';
      bytes.back() = static_cast<char>(bytes.back() | (bit - '0') << (used++ % 8));
    }
  };
  put("11001010000");
  for (std::size_t made = 0; made < count; made += 258) put("1100010100000");
  put("0000000");
  return bytes;
}

}  // namespace

TEST_CASE("a fault in an instance names the sheet, the cell and the cause") {
  for (const Mistake& mistake : std::initializer_list<Mistake>{
           {"submissions", "B2", "Ruoting", R"(no track "Ruoting". Did you mean "Routing"?)"},
           {"submissions", "B2", "Chess", R"(Known: "Routing", "Packing" and "Graphs".)"},
           {"submissions", "A3", "r1 ", "\"r1\" is in an earlier row too"},
           {"submissions", "A3", "", "needs a name"},
           {"submissions", "A3", "r_x0000_", "NUL"},
           {"submissions", "C2", "", "needs a whole number from 1 to 1000"},
           {"submissions", "C2", "0", "outside the range from 1 to 1000"},
           {"submissions", "D2", "1.5", "1.5 is not a whole number"},
           {"submissions", "E2", "Paris", "\"Paris\" is not a time zone"},
           {"submissions", "H2", "-1", "outside the range"},
           {"submissions", "H2", "1e30", "outside the range"},
           {"submissions", "H2", "high", "\"high\" is not a number"},
           {"submissions", "H2", "<c t='b'><v>1</v></c>", "\"TRUE\" is not a number"},
           {"submissions", "H2", "<c t='e'><v>#REF!</v></c>", "holds the error #REF!"},
           {"submissions", "H2", "<c><f>1+1</f><v/></c>", "formula was saved without its value"},
           {"submissions", "F2", "<c t='s'><v>9999</v></c>", "no shared string \"9999\""},
           {"submissions", "F1", "Presenter", "Did you mean \"Presenters\"?"},
           {"submissions", "H1", "Mondy", "Did you mean \"Monday\"?"},
           {"submissions", "H1", "Friday", "\"Friday\" is unknown, and may hold a rule"},
           {"submissions", "H1", "", "has no heading, and may hold a rule"},
           {"submissions", "I1", "monday", "is in H1 already"},
           {"sessions", "D2", "9", "\"9\" is not a time of day"},
           {"sessions", "D2", "25:00", "is not a time of day"},
           {"sessions", "D2", "0.3753", "in whole minutes"},
           {"sessions", "E3", "", "needs a time of day"},
           {"rooms", "A3", "Aula", "in an earlier row too"},
           {"parameters", "E5", "ten", "is not a number"},
           {"parameters", "B4", "", "needs a time of day"},
           {"tracks_rooms|penalty", "C1", "1O1", "Did you mean \"101\"?"},
           {"tracks_rooms|penalty", "A3", "Pakcing", "Did you mean \"Packing\"?"},
           {"tracks_rooms|penalty", "A3", "Routing", "is in A2 already"},
           {"similar tracks", "C2", "0.5", "not a whole number"}}) {
    const std::string complaint = instance_complaint(mistake.made_in(typed_colloquium()));
    check_says(complaint, mistake.place());
    check_says(complaint, mistake.cause);
  }
}

TEST_CASE("a missing sheet, column or label is named") {
  TypedWorkbook workbook = typed_colloquium();
  const char* cause = "";
  SECTION("sheet") {
    workbook.sheets[1].first = "submission";
    cause = R"(no sheet "submissions". Did you mean "submission")";
  }
  SECTION("column") {
    for (auto& row : workbook["tracks"]) row.pop_back();
    cause = R"(sheet "tracks": row 1 lacks the heading "Chairs")";
  }
  SECTION("label") {
    workbook["parameters"].erase(workbook["parameters"].begin() + 12);
    cause = "\"Presenters Conflicts:\", usually in D13, is missing";
  }
  SECTION("headings sorted among the rows") {
    const char* sheet = GENERATE("submissions", "tracks_sessions|penalty");
    std::swap(workbook[sheet][0], workbook[sheet][1]);
    cause = "cell A1: this row looks as if it belongs below the headings in row 2";
  }
  SECTION("weights") {
    workbook["parameters"].clear();
    cause = "cell E2: there are no weights";
  }
  check_says(instance_complaint(saved(workbook)), cause);
}

TEST_CASE("a fault in a solution names the sheet, the cell and the cause") {
  for (const Mistake& mistake :
       std::initializer_list<Mistake>{{"sol", "B1", "Aulla", "Did you mean \"Aula\"?"},
                                      {"sol", "B1", "Hall", "has no room \"Hall\""},
                                      {"sol", "A5", "Mondey", "Did you mean \"Monday\"?"},
                                      {"sol", "A5", "", "needs a name"},
                                      {"sol", "C2", "Packin", "Did you mean \"Packing\"?"},
                                      {"sol", "B5", "r9", "the instance has no talk \"r9\""},
                                      {"sol", "B8", "r2", "the talk \"r2\" has no session"}}) {
    const std::string complaint = schedule_complaint(mistake.made_in(typed_solution()));
    check_says(complaint, mistake.place());
    check_says(complaint, mistake.cause);
  }
}

TEST_CASE("a file of the wrong kind is called what it is") {
  check_says(instance_complaint(saved(typed_solution())), "this is a schedule");
  check_says(schedule_complaint(saved(typed_colloquium())), "this is an instance");
  check_says(schedule_complaint(saved(typed_solution()), workshop()), "not a schedule of seats");
  check_says(instance_complaint(zipped({{"a.txt", {"a"}}})), "not an .xlsx workbook");
  check_says(instance_complaint("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"), "old .xls format");
}

TEST_CASE("a damaged workbook is refused") {
  const std::string whole = saved(typed_colloquium());
  for (std::size_t size = 4; size < whole.size(); size += 499)
    check_says(instance_complaint(whole.substr(0, size)), "cut off");
  std::string changed = whole;
  changed[changed.find("GMT-5") + 4] = '6';
  check_says(instance_complaint(changed), "\"xl/texts.xml\" cannot be unpacked");

  const auto with_sheet = [](const std::string& xml) {
    ZipParts parts = parts_of(typed_colloquium());
    parts["xl/tab0.xml"] = {"<worksheet><sheetData>" + xml + "</sheetData></worksheet>"};
    return instance_complaint(zipped(parts));
  };
  check_says(with_sheet("<row>"), "is not XML");
  check_says(with_sheet("<row r='1048577'/>"), "no row \"1048577\"");
  check_says(with_sheet("<row><c r='XFE1'/></row>"), "no cell \"XFE1\"");
  check_says(with_sheet("<row><c r='A1'><v>1</v></c><c r='A1'><v>2</v></c></row>"), "stored twice");
  check_says(with_sheet("<row r='" + std::string(2 * limits::tag_bytes, '1') + "'/>"),
             "a tag past");
  std::string nested;
  for (int level = 0; level < 40; ++level) nested += "<a>";
  check_says(with_sheet(nested), "nested past");
}

TEST_CASE("an archive that unpacks past the limit is refused, whatever size it states") {
  ZipParts parts = parts_of(typed_colloquium());
  const std::string blanks = deflated_blanks(limits::unpacked_bytes);
  parts["xl/tab0.xml"] = {blanks, limits::unpacked_bytes + 1};
  check_says(instance_complaint(zipped(parts)), "unpacks past the limit of 256 MiB");
  parts["xl/tab0.xml"].stated_size = 100'000;
  check_says(instance_complaint(zipped(parts)), "unpacks past the 100000 bytes that it states");
  for (const char* name : {"a.png", "b.png"}) parts[name] = {"", limits::unpacked_bytes / 2};
  check_says(instance_complaint(zipped(parts)), "unpacks past the limit of 256 MiB");
}

TEST_CASE("one shared string cannot be repeated past the limit") {
  TypedWorkbook workbook = typed_colloquium();
  workbook.at("parameters", "A1") = std::string(limits::value_bytes, 'x');
  workbook["rooms"].resize(40, {"<c t='s'><v>0</v></c>"});
  check_says(instance_complaint(saved(workbook)), "the text of all cells is past the limit");
}

TEST_CASE("nothing outside the workbook is resolved") {
  const TemporaryFolder folder;
  ZipParts parts = parts_of(typed_colloquium());
  // Each file would make the workbook whole if it were read.
  const std::string file = folder / "outside.xml";
  SECTION("an entity") {
    write_file(file, "Aula");
    std::string& xml = parts["xl/texts.xml"].bytes;
    xml.replace(xml.find("Aula"), 4, "&room;");
    xml.insert(0, "<!DOCTYPE sst [<!ENTITY room SYSTEM 'file://" + file + "'>]>");
    check_says(instance_complaint(zipped(parts)), "declares a document type");
  }
  SECTION("a sheet") {
    write_file(file, parts["xl/tab0.xml"].bytes);
    std::string& xml = parts["xl/_rels/book.xml.rels"].bytes;
    const std::string target = "Target='tab0.xml'";
    const std::size_t place = xml.find(target);
    xml.replace(place, target.size(), "Target='../../../.." + file + "'");
    check_says(instance_complaint(zipped(parts)), "is missing");
    xml.insert(place, "TargetMode='External' ");
    check_says(instance_complaint(zipped(parts)), "lie outside the workbook");
  }
}

}  // namespace trackbench::testing
