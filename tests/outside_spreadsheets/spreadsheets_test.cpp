// Our workbooks, opened and saved again by other programs.
#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "support/catch.hpp"
#include "support/colloquium.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

namespace fs = std::filesystem;

/// Saves each file in the other date system, once it has seen that times and dates have their
/// types.
constexpr const char* openpyxl_script = R"(
import datetime, os, sys, openpyxl
os.mkdir("saved")
for name in sys.argv[1:]:
    book = openpyxl.load_workbook(name)
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    if "sessions" in book:
        _, slots, day, start, end = [cell.value for cell in book["sessions"][2]]
        assert [type(slots), type(day), type(start)] == [int, datetime.datetime, datetime.time]
        assert book["parameters"]["B4"].value == datetime.time(9, 30)
    book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    book.save("saved/" + name)
)";

/// The command gets the files' names, and must put its copies into the folder "saved".
void check_saved_again(const std::vector<Instance>& instances, std::vector<std::string> command,
                       const fs::path& folder) {
  const Schedule schedule =
      parse_schedule(std::string(colloquium_schedule_json), "schedule", instances.front());
  for (std::size_t number = 0; number < instances.size(); ++number) {
    command.push_back(std::to_string(number) + ".xlsx");
    write_instance(folder / command.back(), instances[number]);
    command.push_back(std::to_string(number) + "-schedule.xlsx");
    write_schedule(folder / command.back(), schedule, instances[number]);
  }
  const Finished result = run_program(command, folder);
  CAPTURE(result.err);
  REQUIRE(result.exit_code == 0);
  const WarningSink warn = [](const std::string& text) { FAIL_CHECK(text); };
  for (std::size_t number = 0; number < instances.size(); ++number) {
    CAPTURE(instances[number].talks()[TalkId(0)].id);
    const std::string stem = folder / "saved" / std::to_string(number);
    const Instance again = read_instance(stem + ".xlsx", warn);
    CHECK(again.digest() == instances[number].digest());
    CHECK(again.blocks() == instances[number].blocks());
    CHECK(read_schedule(stem + "-schedule.xlsx", again, warn) == schedule);
  }
}

/// The colloquium, and a copy for each awkward name that has none of `left_out` in it.
std::vector<Instance> awkward_colloquia(std::string_view left_out) {
  std::vector<Instance> instances = {parse_instance(std::string(colloquium_json), "colloquium")};
  for (const std::string_view id : awkward_names) {
    if (id.find(left_out) != std::string_view::npos) continue;
    InstanceData data = instances.front().data();
    data.talks[TalkId(0)].id = id;
    if (id != "Order") data.blocks[BlockId(0)].id = id;
    if (id.find_first_of(";\n") == id.npos) data.persons[PersonId(0)].id = id;
    instances.emplace_back(data);
  }
  return instances;
}

}  // namespace

TEST_CASE("a pass through LibreOffice changes no instance and no schedule", "[.libreoffice]") {
  const TemporaryFolder folder;
  // LibreOffice itself garbles an escape that follows the start of another.
  check_saved_again(awkward_colloquia("1\x01"),
                    {"soffice", "-env:UserInstallation=file://" + (folder / "profile").string(),
                     "--headless", "--convert-to", "xlsx", "--outdir", "saved"},
                    folder.path());
}

TEST_CASE("plain tables survive LibreOffice, as a workbook and as CSV files", "[.libreoffice]") {
  const TemporaryFolder folder;
  const Instance instance = tiny_further_instance(4, true);
  write_instance(folder / "book.xlsx", instance);
  write_instance(folder / "example.xlsx", parse_instance(joint_example_json(), "example"));
  const auto save_as = [&](const std::string& filter, const std::string& file) {
    REQUIRE(run_program({"soffice", "-env:UserInstallation=file://" + (folder / "profile").string(),
                         "--headless", "--convert-to", filter, "--outdir", "saved", file},
                        folder.path())
                .exit_code == 0);
  };
  save_as("xlsx", "book.xlsx");
  CHECK(read_instance(folder / "saved/book.xlsx").digest() == instance.digest());
  // Semicolons, and each sheet to a file of its own.
  save_as("csv:Text - txt - csv (StarCalc):59,34,76,1,,0,false,true,false,false,false,-1",
          "example.xlsx");
  for (const std::string table :
       {"talks", "tracks", "rooms", "blocks", "persons", "sessions", "conference"})
    fs::rename(folder / "saved" / ("example-" + table + ".csv"),
               folder / "saved" / (table + ".csv"));
  CHECK(read_instance(folder / "saved").digest() ==
        read_instance(folder / "example.xlsx").digest());
}

TEST_CASE("a pass through openpyxl changes no instance and no schedule", "[.openpyxl]") {
  const TemporaryFolder folder;
  // It takes the guard off an escaped escape, and does not put it back.
  check_saved_again(awkward_colloquia("_x0"), {"/usr/bin/python3", "-c", openpyxl_script},
                    folder.path());
}

}  // namespace trackbench::testing
