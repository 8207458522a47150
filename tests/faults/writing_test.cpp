#include <filesystem>
#include <map>
#include <set>

#include <fmt/format.h>

#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

namespace fs = std::filesystem;
using Snapshot = std::map<fs::path, std::string>;

/// One of each kind of input.
struct Desk {
  TemporaryFolder folder;

  Desk() {
    write_file(folder / "r.toml", "talks = 300\nname = 'i'\nfamily_version = 2\n");
    write_file(folder / "b.toml",
               "suite = './suite'\ntime_limit = 20\n[[solver]]\nname = 'a'\n"
               "command = ['{trackbench}', 'solve', '{instance}', '-o', '{output}']\n");
    for (const char* line :
         {"generate r.toml -o i.json --witness s.json --certificate c.json",
          "convert i.json -o i.xlsx", "convert i.json -o tables/",
          "generate --new-secret secret.json", "suite create --instances i.json -o suite",
          "suite record suite i s.json --by a", "bench b.toml -o results",
          "leaderboard results -o site"}) {
      CAPTURE(line);
      REQUIRE(run(line).exit_code == 0);
    }
    make_folder(folder / "sent");
    fs::copy(folder / "s.json", folder / "sent/i.json");
  }

  Finished run(const std::string& line, std::vector<std::string> words = {"env"}) const {
    words.push_back(trackbench_program());
    for (const std::string_view word : split_words(line)) words.emplace_back(word);
    return run_program(words, folder.path());
  }

  /// The files that are not hidden.
  Snapshot snapshot() const {
    Snapshot files;
    for (const auto& entry : fs::recursive_directory_iterator(folder.path())) {
      const fs::path name = entry.path().lexically_relative(folder.path());
      if (entry.is_regular_file() && !entry.is_symlink() &&
          ("/" + name.string()).find("/.") == std::string::npos)
        files[name] = read_file(entry.path());
    }
    return files;
  }

  std::string lost_since(const Snapshot& before) const {
    const Snapshot now = snapshot();
    std::vector<std::string> lost;
    for (const auto& [name, bytes] : before) {
      if (!now.contains(name) || now.at(name) != bytes) lost.push_back(name);
    }
    return listed(lost);
  }
};

/// A command line in which {} is an output, with the files that it reads.
struct Use {
  std::string line;
  std::vector<std::string> inputs;
};

const std::vector<Use> uses_with_a_file = {
    {"convert i.xlsx -o {}", {"i.xlsx"}},
    {"convert tables -o {}", {"tables"}},
    {"convert s.json --instance i.json -o {}", {"s.json", "i.json"}},
    {"describe i.json tables --suite ./suite -o {}",
     {"i.json", "tables/rooms.csv", "suite/suite.json", "suite/evidence/i.json"}},
    {"export i.json --format lp -o {}", {"i.json"}},
    {"generate r.toml --secret secret.json -o {}", {"secret.json"}},
    {"generate r.toml -o new.json --certificate {}", {"r.toml"}},
    {"generate --remake i.json -o {}", {"i.json"}},
    {"generate --remake i.json -o new.json --witness {}", {"i.json"}},
    {"generate --like i.json -o {}", {"i.json"}},
    {"generate --like i.json -o new.json --recipe {}", {"i.json"}},
    {"prove i.json -o {}", {"i.json"}},
    {"prove tables --schedule {}", {"tables/talks.csv"}},
    {"prove i.json --relax --relaxed-instance {}", {"i.json"}},
    {"prove i.json --cnf {}", {"i.json"}},
    {"prove i.json --drat {}", {"i.json"}},
    {"show i.json s.json --html -o {}", {"i.json", "s.json"}},
    {"solve tables -o {}", {"tables/talks.csv", "tables/sessions.csv"}},
    {"solve i.xlsx --start s.json --trace {}", {"s.json", "i.xlsx"}},
};

/// Each gets a folder in which one of its own names is a link to the input.
const std::vector<std::pair<std::string, std::pair<std::string, std::string>>> uses_with_a_folder =
    {
        {"solve i.json --improvements {}", {"1.json", "i.json"}},
        {"convert i.json -o {}", {"talks.csv", "i.json"}},
        {"generate r.toml --secret secret.json --replace -o {}", {"i.json", "secret.json"}},
        {"suite build ./suite --replace -o {}", {"i.json", "suite/evidence/i.json"}},
        {"suite build ./suite -o built --evidence {}", {"i.best.json", "suite/instances/i.json"}},
        {"suite create r.toml --secret secret.json -o {}", {"sealed.toml", "secret.json"}},
        {"suite copy ./suite -o {}", {"files.toml", "suite/suite.json"}},
        {"grade r.toml --most 1e7 --runs 1 -o {}", {"grades.csv", "r.toml"}},
        {"bench b.toml -o {}", {"plan.json", "b.toml"}},
        {"merge results -o {}", {"plan.json", "results/results.json"}},
        {"submit {} sent --solver b --instances i.json", {"results.json", "i.json"}},
        {"leaderboard results -o {}", {"index.html", "results/results.json"}},
        {"suite site ./suite -o {}", {"records.json", "suite/suite.json"}},
        {"tune irace i.json -o {}", {"scenario.txt", "i.json"}},
};

std::string with_output(const std::string& line, const std::string& output) {
  return fmt::format(fmt::runtime(line), output);
}

}  // namespace

TEST_CASE("no command replaces its input, by name or through a link") {
  const Desk desk;
  const Snapshot before = desk.snapshot();
  for (const auto& [line, inputs] : uses_with_a_file) {
    for (const std::string& input : inputs) {
      const fs::path target = desk.folder / input;
      const std::string ending = target.extension();
      std::vector<std::string> names = {input, "./sent/../" + input, "soft" + ending};
      fs::create_symlink(target, desk.folder / names.back());
      if (!fs::is_directory(target))
        fs::create_hard_link(target, desk.folder / names.emplace_back("hard" + ending));
      for (const std::string& output : names) {
        CAPTURE(line, output);
        const Finished run = desk.run(with_output(line, output));
        CHECK(run.exit_code == 2);
        CHECK_THAT(run.err, contains("will not change it"));
      }
      for (const char* link : {"soft", "hard"}) fs::remove(desk.folder / (link + ending));
    }
  }
  for (const auto& [line, link] : uses_with_a_folder) {
    CAPTURE(line);
    make_folder(desk.folder / "out");
    fs::create_symlink(desk.folder / link.second, desk.folder / "out" / link.first);
    CHECK(desk.run(with_output(line, "out")).exit_code == 2);
    fs::remove_all(desk.folder / "out");
  }
  for (const char* line :
       {"suite build ./suite --replace -o suite/evidence", "leaderboard site/evidence -o site",
        "solve i.json --start i.json -o i.json"}) {
    CAPTURE(line);
    CHECK(desk.run(line).exit_code >= 2);
  }
  CHECK(desk.lost_since(before).empty());

  fs::remove(desk.folder / "tables/sessions.csv");
  CHECK(desk.run("solve tables -o tables/sessions.csv").exit_code == 2);
}

TEST_CASE("the list above has every command that takes an output") {
  std::set<std::string> tested = {"completion", "manual"};  // These read nothing.
  for (const Use& use : uses_with_a_file) tested.emplace(split_words(use.line)[0]);
  for (const auto& use : uses_with_a_folder) tested.emplace(split_words(use.first)[0]);
  for (const auto& entry : fs::directory_iterator(source_folder() / "cli/src/cli/commands")) {
    CAPTURE(entry.path());
    const bool has_output = read_file(entry.path()).find("\"-o,--output\"") != std::string::npos;
    CHECK((!has_output || tested.contains(entry.path().stem())));
  }
}

TEST_CASE("commands whose job is an update still do it") {
  const Desk desk;
  for (const char* line : {"solve i.json --start s.json -o s.json",
                           "suite create --instances suite/instances -o suite",
                           "suite baseline ./suite --iterations 1000 --runs 1",
                           "suite harvest ./suite results", "bench b.toml -o results --retry valid",
                           "submit results sent --solver b --instances i.json",
                           "merge results site/evidence -o results", "leaderboard results -o site",
                           "suite create r.toml -o own", "suite create own/recipe.toml -o own",
                           "solve tables -o tables/plan.csv", "solve tables -o tables/plan.csv"}) {
    const Finished run = desk.run(line);
    CAPTURE(line, run.err);
    CHECK(run.exit_code == 0);
  }
}

TEST_CASE("under a limit on the size of files, every old file stays") {
  const Desk desk;
  REQUIRE(desk.run("generate --talks 900 --quick -o big.json --witness sent/big.json").exit_code ==
          0);
  REQUIRE(desk.run("submit results sent --solver b --instances big.json").exit_code == 0);
  REQUIRE(
      desk.run("solve big.json --iterations 200 --stop-at-bound no -o sent/big.json").exit_code <=
      1);
  const Snapshot before = desk.snapshot();
  const auto fails_within = [&](int blocks, const std::string& line) {
    CAPTURE(blocks, line);
    CHECK(desk.run(line, {"sh", "-c", fmt::format("ulimit -f {}; exec \"$@\"", blocks), "sh"})
              .exit_code == 4);
    CHECK(desk.lost_since(before).empty());
  };
  for (const int blocks : {1, 8, 32, 64, 128}) fails_within(blocks, "convert big.json -o i.xlsx");
  for (const char* line : {"convert big.json -o tables/",
                           "convert big.json -o i.json",
                           "describe big.json i.json -o c.json",
                           "export big.json --format lp -o c.json",
                           "generate --talks 900 --quick -o i.xlsx",
                           "generate r.toml --talks 900 --quick --replace -o sent/",
                           "prove i.json -o c.json",
                           "show i.json s.json --html -o c.json",
                           "solve i.json --start s.json -o s.json",
                           "solve i.json -o i.xlsx",
                           "suite create --instances big.json --drop -o suite",
                           "suite build ./suite --replace -o sent",
                           "suite copy ./suite -o copy",
                           "suite site ./suite -o site",
                           "submit results sent --solver b --instances big.json --replace",
                           "merge results -o merged",
                           "leaderboard results -o site",
                           "tune irace i.json -o tuning",
                           "bench b.toml -o more",
                           "grade r.toml --most 1e7 --runs 1 --sample 20 -o graded"}) {
    fails_within(1, line);
  }
}

TEST_CASE("a killed conversion leaves the old tables or the new ones") {
  const Desk desk;
  REQUIRE(desk.run("generate --talks 300 --seed 2 --quick -o other.json").exit_code == 0);
  const std::set digests = {read_instance(desk.folder / "i.json").digest(),
                            read_instance(desk.folder / "other.json").digest()};
  std::set<std::string> seen;
  for (int change = 1;; ++change) {
    CAPTURE(change);
    const Finished run = desk.run("convert other.json -o tables/",
                                  {"env", std::string("LD_PRELOAD=") + FAILING_WRITES,
                                   "ASAN_OPTIONS=verify_asan_link_order=0", "FAIL_BY=kill",
                                   fmt::format("FAIL_AT={}", change)});
    if (run.exit_code == 0) break;
    REQUIRE(run.exit_code == 137);
    seen.insert(read_instance(desk.folder / "tables").digest());
    REQUIRE(desk.run("convert i.json -o tables/").exit_code == 0);
  }
  CHECK(seen == digests);
}

TEST_CASE("a folder keeps another instance of the same name, and an earlier run's improvements") {
  const Desk desk;
  for (const char* line :
       {"generate r.toml -o grid --witness hidden", "generate r.toml -o grid --witness hidden",
        "solve i.json --improvements steps"})
    REQUIRE(desk.run(line).exit_code == 0);
  const Snapshot before = desk.snapshot();
  for (const char* line :
       {"generate r.toml --rooms 40 -o grid",
        "generate r.toml --rooms 40 -o fresh --witness hidden", "suite build ./suite -o sent"})
    CHECK_THAT(desk.run(line).err, contains("--replace"));
  CHECK_THAT(desk.run("solve i.json --seed 2 --improvements steps").err,
             contains("is there already"));
  CHECK(desk.lost_since(before).empty());
  CHECK(desk.run("generate r.toml --rooms 40 -o grid --replace").exit_code == 0);
  CHECK(desk.lost_since(before) == "grid/i.json");
}

}  // namespace trackbench::testing
