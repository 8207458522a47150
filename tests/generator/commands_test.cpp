#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

struct GeneratorShell {
  TemporaryFolder folder;

  Finished run(const std::string& line) const {
    const auto words = split_words(line);
    return run_trackbench({words.begin(), words.end()}, folder.path());
  }
  std::string read(const std::string& file) const { return read_file(folder / file); }
};

}  // namespace

TEST_CASE_METHOD(GeneratorShell, "generate writes an instance whose witness and certificate hold") {
  REQUIRE(run("generate --talks 60 -o a.json --witness w.csv --certificate c.json").exit_code == 0);
  CHECK(run("validate a.json w.csv").exit_code == 0);
  CHECK_THAT(run("validate a.json --certificate c.json").out, contains("certified: optimal"));
  CHECK(run("generate --talks 60 -o -").out == read("a.json"));
  CHECK(run("generate --remake a.json -o -").out == read("a.json"));
}

TEST_CASE_METHOD(GeneratorShell, "a conference is generated, certified, remade and revealed") {
  REQUIRE(run("generate --new-secret s.txt").exit_code == 0);
  const Finished made =
      run("generate --family conference --talks 60 --set optimum=planted "
          "--secret s.txt -o a.json --witness w.csv --certificate c.json");
  CHECK_THAT(made.out, contains("60 talks") && contains("; optimum ") && !contains("from"));
  CHECK(run("validate a.json w.csv").exit_code == 0);
  CHECK_THAT(run("validate a.json --certificate c.json").out, contains("certified: optimal"));
  CHECK(run("generate --remake a.json --secret s.txt -o -").out == read("a.json"));
  CHECK(run("reveal s.txt a.json").exit_code == 0);
}

TEST_CASE_METHOD(GeneratorShell, "describe gives both problems the same columns, in either order") {
  REQUIRE(run("generate --talks 40 -o seats.json").exit_code == 0);
  REQUIRE(run("generate --family conference --talks 50 -o wishes.json").exit_code == 0);
  REQUIRE(run("describe wishes.json seats.json -o one.csv").exit_code == 0);
  REQUIRE(run("describe seats.json wishes.json -o other.csv").exit_code == 0);
  CHECK(split(read("one.csv"), '\n')[0] == split(read("other.csv"), '\n')[0]);
  const auto rows = read_table(folder / "one.csv");
  REQUIRE(rows.size() == 2);
  CHECK(rows[0].at("feature_talks") == "50");
  CHECK(rows[0].at("feature_long_talks") == "0.100000");
  CHECK(rows[0].at("feature_staff") == "NaN");
  CHECK(rows[1].at("feature_talks") == "40");
  CHECK(rows[1].at("feature_long_talks") == "NaN");
  CHECK_THAT(run("describe seats.json wishes.json").out,
             contains("seating_bound") && contains("counting_bound"));
  CHECK_THAT(run("describe seats.json wishes.json --json").out,
             contains("\"seats\"") && contains("\"preferences\""));
}

TEST_CASE_METHOD(GeneratorShell, "a recipe of both problems is graded into a suite that verifies") {
  write_file(folder / "r.toml",
             "talks = 30\nreplicates = 2\n[[group]]\nfamily = 'conference'\noptimum = 'planted'\n"
             "[[group]]\nfamily = 'planted'\n");
  const Finished graded = run("grade r.toml --least 1 --runs 1 --keep 3 -o graded");
  CAPTURE(graded.err);
  REQUIRE(graded.exit_code == 0);
  CHECK_THAT(run("describe --suite ./graded").out,
             contains("seating_bound") && contains("counting_bound"));
  CHECK(run("suite verify ./graded").exit_code == 0);
}

TEST_CASE_METHOD(GeneratorShell, "a grid skips what cannot work and says how many") {
  write_file(folder / "r.toml", "talks = 60\nblocks = 4\nrooms = [1, 2, 6]\n");
  const Finished grid = run("generate r.toml --format cs -o grid --witness hidden");
  CHECK(grid.exit_code == 0);
  CHECK_THAT(grid.err, contains("skipped 2 of 3") && contains("raise rooms"));
  CHECK(run("validate grid/planted-60-rooms_6-s1.cs hidden/planted-60-rooms_6-s1.witness.json")
            .exit_code == 0);
  CHECK(run("generate r.toml --rooms 1,2 -o none").exit_code == 2);
  CHECK(run("generate r.toml -o grid --witness -").exit_code == 2);
}

TEST_CASE_METHOD(GeneratorShell, "bad usage of generate writes nothing") {
  for (const std::string options :
       {"--talks 30,40", "--talks 90 --rooms 1 --blocks 2", "--set fil=1", "--set fill",
        "--format cs", "--talks 30 --set talks=40", "--family published --witness w.json",
        "--witness a.json", "--witness w.txt"}) {
    INFO(options);
    CHECK(run("generate -o a.json " + options).exit_code == 2);
    CHECK(std::filesystem::is_empty(folder.path()));
  }
}

TEST_CASE_METHOD(GeneratorShell, "a competition's secret is checked when it is revealed") {
  const std::string digest(trim(run("generate --new-secret s.txt").out));
  const std::string secret = read("s.txt");
  CHECK(run("generate --new-secret s.txt").exit_code == 2);
  CHECK(run("generate --secret s.txt -o a.json --witness s.txt").exit_code == 2);
  CHECK(read("s.txt") == secret);
  REQUIRE(run("generate --talks 40 --secret s.txt -o a.cs").exit_code == 0);
  CHECK_THAT(read("a.cs"), contains(digest));
  CHECK(run("reveal s.txt a.cs").exit_code == 0);

  run("generate --new-secret other.txt");
  CHECK(run("reveal other.txt a.cs").exit_code == 1);
  InstanceData changed = read_instance(folder / "a.cs").data();
  ++changed.rooms[RoomId(0)].capacity;
  write_instance(folder / "b.json", Instance(changed));
  const Finished reveal = run("reveal s.txt a.cs b.json");
  CHECK(reveal.exit_code == 1);
  CHECK_THAT(reveal.out, contains("b.json: its recorded settings generate a different instance"));
  CHECK(run("generate --remake b.json --secret s.txt -o c.json").exit_code == 2);
}

TEST_CASE_METHOD(GeneratorShell, "a secret goes only with a version that leaves no traces") {
  const std::string family = GENERATE("planted", "realistic", "crowded", "infeasible");
  run("generate --new-secret s.txt");
  const std::string recipe = "family = '" + family + "'\ntalks = 60\n";
  for (const char* version : {"", "family_version = 1"}) {
    write_file(folder / "r.toml", recipe + version);
    for (const std::string command : {"generate", "suite create", "grade --least 1"}) {
      const Finished refused = run(command + " r.toml --secret s.txt -o out");
      CHECK(refused.exit_code != 0);
      CHECK_THAT(refused.err, contains("r.toml") && contains("line: family_version = 2"));
      CHECK_FALSE(std::filesystem::exists(folder / "out"));
    }
  }
  REQUIRE(run("generate --talks 60 --secret s.txt -o a.xlsx --family " + family).exit_code == 0);
  CHECK(
      request_of(read_instance(folder / "a.xlsx"), read_secret(folder / "s.txt")).family_version ==
      2);
  CHECK(run("reveal s.txt a.xlsx").exit_code == 0);
}

TEST_CASE_METHOD(GeneratorShell,
                 "describe writes text, JSON and the table for Instance Space Analysis") {
  run("generate --family crowded --talks 60 -o a.json");
  run("generate --family published --talks 70 -o b.cs");
  CHECK_THAT(run("describe a.json").out, contains("Conflict graph:"));
  CHECK_THAT(run("describe a.json --json").out, contains("\"talks\":60,"));
  REQUIRE(run("describe a.json b.cs -o features.csv").exit_code == 0);
  CHECK(read("features.csv").starts_with("instances,source,feature_talks,"));
  const auto rows = read_table(folder / "features.csv");
  REQUIRE(rows.size() == 2);
  CHECK(std::stoi(rows[0].at("feature_lower_bound")) >
        std::stoi(rows[0].at("feature_seating_bound")));
  CHECK(rows[1].at("source") == "published");
}

TEST_CASE_METHOD(GeneratorShell,
                 "grade makes a suite that verifies, the same with any number of jobs") {
  write_file(folder / "r.toml",
             "family = ['planted', 'published']\ntalks = [30, 40]\nreplicates = 2\n");
  const Finished graded = run("grade r.toml --most 20000 --keep 5 -o one");
  REQUIRE(graded.exit_code == 0);
  CHECK_THAT(graded.out, contains("8 candidates: 5 kept"));
  CHECK(run("suite verify one").exit_code == 0);
  CHECK_THAT(read("one/suite.json"), !contains("unknown"));
  run("grade r.toml --most 20000 --keep 5 --jobs 2 -o two");
  CHECK(read("two/suite.json") == read("one/suite.json"));
  CHECK(run("grade r.toml --most 20000 -o one").exit_code == 2);
  CHECK(run("grade r.toml --least 20000").exit_code == 1);
}

}  // namespace trackbench::testing
