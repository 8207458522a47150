// The contract of the program: exit codes, JSON keys, streams and signals.
#include <trackbench/formats.hpp>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

struct WorkshopFiles {
  WorkshopFiles() {
    write_instance(folder / "good.json", workshop());
    write_schedule(folder / "schedule.json", workshop_schedule(), workshop());
    InstanceData data = workshop_data();
    data.persons[PersonId(8)].unavailable = {BlockId(0), BlockId(1), BlockId(2)};
    write_instance(folder / "hopeless.json", Instance(data));
  }

  Finished run(const std::vector<std::string>& arguments, const std::string& input = "") const {
    return run_trackbench(arguments, folder.path(), input);
  }

  /// Runs a command with --json, and returns the object that it printed.
  Field json(std::vector<std::string> arguments, int exit_code) {
    arguments.emplace_back("--json");
    const Finished finished = run(arguments);
    CHECK(finished.exit_code == exit_code);
    CHECK(finished.err.empty());
    printed = Document::from_json(finished.out, "standard output");
    return printed.root();
  }

  TemporaryFolder folder;
  Document printed;
};

TEST_CASE_METHOD(WorkshopFiles, "validate answers in JSON and by its exit code") {
  CHECK(json({"validate", "good.json", "schedule.json"}, 0).at("missing_seats").id() == "30");
  const Field report = json({"validate", "hopeless.json", "schedule.json"}, 1);
  CHECK_FALSE(report.at("valid").boolean());
  const Field violation = report.at("violations").items().at(0);
  CHECK(violation.at("rule").text() == "unavailable");
  CHECK(violation.at("person").text() == "p9");
  CHECK(violation.at("block").text() == "tue-1");
  CHECK_THAT(run({"validate", "hopeless.json", "schedule.json"}).out,
             contains("unavailable (equations 15, 18): person p9") && !contains("\033"));
}

TEST_CASE_METHOD(WorkshopFiles, "each kind of failure has its exit code") {
  CHECK(run({}).exit_code == 2);
  CHECK_THAT(run({"slove"}).err, contains("Did you mean solve?"));
  CHECK(run({"solve", "good.json", "--seed", "-1"}).exit_code == 2);
  CHECK(run({"solve", "good.json", "-o", "s.txt"}).exit_code == 2);
  CHECK(run({"validate", "absent.json", "schedule.json"}).exit_code == 2);
  CHECK(run({"validate", "good.json", "-"}, "{\"sessions\": [").exit_code == 3);
  CHECK(run({"validate", "good.json", "--certificate", "schedule.json"}).exit_code == 3);
  CHECK(run({"solve", "good.json", "-o", "absent/s.json"}).exit_code == 4);
}

TEST_CASE_METHOD(WorkshopFiles, "no output replaces an input or another output") {
  const std::string before = read_file(folder / "good.json");
  for (const std::vector<std::string>& words : std::vector<std::vector<std::string>>{
           {"solve", "good.json", "-o", "./good.json"},
           {"solve", "good.json", "-o", "x.json", "--trace", "x.json"},
           {"solve", "good.json", "--json", "--trace", "-"},
           {"prove", "good.json", "-o", "x.json", "--schedule", "x.json"},
           {"export", "good.json", "--format", "lp", "-o", "good.json"},
           {"convert", "schedule.json", "--instance", "good.json", "-o", "good.json"},
           {"validate", "-", "-"}}) {
    const Finished refused = run(words);
    CHECK(refused.exit_code == 2);
    CHECK_THAT(refused.err, contains("both need") || contains("will not change it"));
  }
  CHECK(read_file(folder / "good.json") == before);
  CHECK(run({"solve", "good.json", "--start", "schedule.json", "-o", "schedule.json"}).exit_code ==
        0);
}

TEST_CASE_METHOD(WorkshopFiles, "a table may have decimal commas") {
  const std::string instance = "1 1 1 1 1 4 4\n0 0 0 0\n0\n0 9\n0 5\n0 0\n0 0\n";
  write_file(folder / "i.cs", instance);
  const std::string table = "talk;track;room;block;slot;chair;organizer\n0,0;0,00;0;0;3,0;0;0\n";
  CHECK(run({"validate", "i.cs", "-"}, table).exit_code == 0);
}

TEST_CASE_METHOD(WorkshopFiles, "a schedule in the place of an instance is called one") {
  const std::string table = "talk,track,room,block,slot,chair,organizer\n";
  for (const std::string& text : {table, std::string("{\"sessions\": []}")}) {
    CHECK_THAT(run({"validate", "-", "good.json"}, text).err, contains("this is a schedule"));
  }
}

TEST_CASE_METHOD(WorkshopFiles, "what is easily misread in an instance does not pass in silence") {
  const auto remarks = [&](const std::string& tables) {
    return run({"describe", "-"}, "0 1 1 1 1 4 4\n0\n" + tables + "0 0\n0 0\n").err;
  };
  CHECK(remarks("#TRACK ASISTENTES\n0 10.0\n#SALON CAPACIDAD\n0 5\n").empty());
  CHECK_THAT(remarks("0 1.000\n0 5\n"), contains(":3: attendance: in 1.000, the mark may be"));
  CHECK_THAT(remarks("#SALON CAPACIDAD\n0 5\n#TRACK ASISTENTES\n0 10\n"),
             contains("the table of attendance must stand here"));
  std::string text = read_file(folder / "hopeless.json");
  text.replace(text.find("unavailable"), 11, "unavailability");
  CHECK_THAT(run({"describe", "-"}, text).err, contains("unavailability: unknown key"));
}

TEST_CASE_METHOD(WorkshopFiles, "solve writes a valid schedule, a trace and its improvements") {
  const Field result =
      json({"solve", "good.json", "-o", "s.csv", "--trace", "t.csv", "--improvements", "i"}, 0);
  CHECK(result.at("status").text() == "optimal");
  CHECK(result.at("lower_bound").id() == "20");
  CHECK(result.at("seconds").is_number());
  CHECK(read_table(folder / "t.csv").back().at("objective") == "20");
  CHECK(run({"validate", "good.json", "s.csv"}).exit_code == 0);
  CHECK(run({"validate", "good.json", "i/1.json"}).exit_code == 0);
  const Finished piped = run({"solve", "-", "-o", "-"}, read_file(folder / "good.json"));
  CHECK(run({"validate", "good.json", "-"}, piped.out).exit_code == 0);
}

TEST_CASE_METHOD(WorkshopFiles, "without a valid schedule, solve writes the closest one") {
  const Field result = json({"solve", "hopeless.json", "-o", "s.json"}, 1);
  CHECK(result.at("status").text() == "infeasible");
  CHECK_FALSE(result.find("objective"));
  CHECK(json({"validate", "hopeless.json", "s.json"}, 1).at("violations").items().size() == 1);
}

TEST_CASE_METHOD(WorkshopFiles, "solve writes its best when a signal stops it") {
  const std::string signal = GENERATE("INT", "TERM");
  const std::string algorithm = GENERATE("anneal", "paper");
  const std::string script = R"(
    "$0" solve good.json -o s.json --improvements i --algorithm "$2" --time-limit 500 \
      --stop-at-bound no &
    until [ -e i/1.json ]; do sleep 0.02; done
    kill -s "$1" $!
    wait $!)";
  const Finished finished =
      run_program({"bash", "-c", script, trackbench_program(), signal, algorithm}, folder.path());
  CHECK(finished.exit_code == 0);
  CHECK(run({"validate", "good.json", "s.json"}).exit_code == 0);
}

TEST_CASE_METHOD(WorkshopFiles, "prove writes certificates that validate confirms") {
  CHECK(json({"prove", "good.json", "-o", "c.json"}, 0).at("status").text() == "optimal");
  CHECK(json({"validate", "good.json", "--certificate", "c.json"}, 0).at("valid").boolean());
  CHECK_FALSE(
      json({"validate", "hopeless.json", "--certificate", "c.json"}, 1).at("valid").boolean());

  const Field result =
      json({"prove", "hopeless.json", "--relax", "-o", "c.json", "--schedule", "s.json",
            "--relaxed-instance", "r.json", "--cnf", "f.cnf", "--drat", "f.drat"},
           0);
  REQUIRE(result.at("relaxation").items().size() == 1);
  CHECK(result.at("relaxation").items()[0].at("person").text() == "p9");
  CHECK(run({"validate", "hopeless.json", "--certificate", "c.json"}).exit_code == 0);
  CHECK(run({"validate", "r.json", "s.json"}).exit_code == 0);
}

TEST_CASE_METHOD(WorkshopFiles, "every command's help has an example") {
  const std::string help = run({"--help"}).out;
  // Later releases of CLI11 write the heading in capitals.
  const std::size_t start = lower_case(help).find("subcommands:\n");
  REQUIRE(start != std::string::npos);
  int commands = 0;
  const std::string list = help.substr(start, help.find("\n\n", start) - start);
  for (const std::string_view line : split(list, '\n')) {
    if (!line.starts_with("  ") || line[2] == ' ') continue;
    const std::string name(split_words(line).at(0));
    CHECK_THAT(run({name, "--help"}).out, contains("Examples:") && contains("trackbench " + name));
    ++commands;
  }
  CHECK(commands >= 12);
  CHECK_THAT(run({"--version"}).out, contains("trackbench 2."));
}

}  // namespace
}  // namespace trackbench::testing
