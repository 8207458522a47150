// Release 1.0.0 wrote all of stored/. If a test here fails, users' files no longer open: fix the
// code, and never renew the files.
#include <regex>

#include "base/files.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

struct StoredFiles {
  TemporaryFolder folder;

  StoredFiles() {
    std::filesystem::copy(source_folder() / "tests/release-1.0/stored", folder.path(),
                          std::filesystem::copy_options::recursive);
  }

  Finished run(std::string_view line) const {
    const auto words = split_words(line);
    return run_trackbench({words.begin(), words.end()}, folder.path());
  }

  /// What the call prints. It must succeed with no warning but that release 1.0 did not isolate
  /// runs.
  std::string output_of(std::string_view line) const {
    const Finished finished = run(line);
    CAPTURE(line, finished.out, finished.err);
    CHECK(finished.exit_code == 0);
    for (const std::string_view message : split(finished.err, '\n'))
      CHECK_THAT(std::string(message), !contains("warning") || contains("were not isolated"));
    return finished.out;
  }

  std::string file(const std::string& name) const { return read_file(folder / name); }

  /// A stored JSON file as this release writes it.
  std::string upgraded(const std::string& name) const {
    const std::string text =
        std::regex_replace(file(name), std::regex(R"("version": 1)"), R"("version": 2)");
    return std::regex_replace(text, std::regex("missing_seats"), "objective");
  }
};

}  // namespace

TEST_CASE_METHOD(StoredFiles, "instances of release 1.0 open, are remade and are written alike") {
  CHECK_THAT(output_of("describe instance.cs"),
             contains("sha256:800685a9ac63bc1945bdd884105dd4b4"));
  for (const std::string name : {"instance.json", "crowded.json", "infeasible.json"}) {
    CHECK(output_of("convert -o - " + name) == upgraded(name));
    output_of("generate -o again.json --remake " + name);
    CHECK(file("again.json") == upgraded(name));
  }
  output_of("convert instance.json -o again.cs");
  CHECK(file("again.cs") == file("instance.cs"));
  CHECK_THAT(output_of("reveal secret.txt secret-instance.json"), contains("confirmed"));
}

TEST_CASE_METHOD(StoredFiles, "schedules and certificates of release 1.0 keep their verdicts") {
  for (const std::string name : {"schedule.json", "schedule.csv", "answer.sol"}) {
    CHECK_THAT(output_of("validate instance.json " + name), contains("valid: 119 missing seats"));
  }
  CHECK(output_of("convert schedule.json --instance instance.json -o -") ==
        upgraded("schedule.json"));
  CHECK_THAT(output_of("validate instance.json --certificate optimum.json"),
             contains("certified: optimal"));
  CHECK_THAT(output_of("validate crowded.json --certificate flow.json"),
             contains("217 missing seats (flow-bound)"));
  CHECK_THAT(output_of("validate infeasible.json --certificate conflict.json"),
             contains("with 1 absence lifted") && contains("certified: infeasible"));
}

TEST_CASE_METHOD(StoredFiles, "recipes and suites of release 1.0 yield what they recorded") {
  CHECK_THAT(output_of("suite verify ./suite"), contains("verified: 2 instances"));
  CHECK_THAT(output_of("suite verify ./graded"), contains("verified: 1 instance"));
  CHECK_THAT(output_of("suite create recipe.toml -o suite"), contains("0 of them new"));
  CHECK_THAT(output_of("suite list ./suite"), contains("78 78") && contains("81 81"));
}

TEST_CASE_METHOD(StoredFiles, "results and sites of release 1.0 merge, verify and rank alike") {
  CHECK_THAT(output_of("leaderboard --verify site"),
             contains("6 schedules of 6 runs validated again") && contains("verified"));
  CHECK_THAT(output_of("merge results -o merged --json"),
             contains(R"({"solver":"anneal","valid":2})"));
  output_of("leaderboard results --score all -o rebuilt");
  // The scores are those of release 1.0. The columns around them have changed.
  const auto before = read_table(folder / "site/tables/ranking.csv");
  const auto now = read_table(folder / "rebuilt/tables/ranking.csv");
  REQUIRE(now.size() == before.size());
  for (std::size_t row = 0; row < now.size(); ++row) {
    for (const char* column :
         {"Rank", "Solver", "Mean rank", "Borda", "PAR-2", "Primal integral", "Solved", "Valid"})
      CHECK(now[row].at(column) == before[row].at(column));
  }
}

}  // namespace trackbench::testing
