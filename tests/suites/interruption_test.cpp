#include <filesystem>
#include <string>
#include <vector>

#include <trackbench/suite.hpp>
#include <trackbench/text.hpp>

#include "base/files.hpp"
#include "base/folder_change.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

namespace fs = std::filesystem;

/// A suite "old" whose records can improve, and a copy "mine" for each attempt.
struct SabotagedSuite {
  TemporaryFolder parent;

  SabotagedSuite() {
    const std::string recipe = "family = 'realistic'\nname = 'r'\ntalks = 90\n";
    write_file(parent / "old.toml", recipe + "replicates = 2");
    write_file(parent / "new.toml", recipe + "seed = 2\nfamily_version = 2");
    for (const char* line :
         {"suite create old.toml -o old", "suite build old -o built",
          "generate --new-secret secret.txt", "suite create new.toml --secret secret.txt -o sealed",
          "solve built/r.json --iterations 20000 -o better.json",
          "prove built/r-r2.json -o proof.json",
          "suite record old r-r2 --certificate proof.json --by us",
          "prove built/r.json -o proof.json"}) {
      REQUIRE(run(line).exit_code == 0);
    }
  }

  Finished run(const std::string& line, std::vector<std::string> words = {"env"}) const {
    words.push_back(trackbench_program());
    for (const std::string_view word : split_words(line)) words.emplace_back(word);
    return run_program(words, parent.path());
  }

  void reset(const std::string& origin) const {
    fs::remove_all(parent / "mine");
    if (!origin.empty()) fs::copy(parent / origin, parent / "mine", fs::copy_options::recursive);
  }

  /// None where there is no suite.
  std::vector<SuiteEntry> verified_records() const {
    if (!read_if_there(parent / "mine", "suite.json")) return {};
    const Suite suite = Suite::open("mine", parent.path());
    CHECK(listed(verify_suite(suite)).empty());
    return suite.entries();
  }

  bool has_leftovers() const {
    for (const auto& entry : fs::recursive_directory_iterator(parent / "mine")) {
      if (entry.path().filename().native().starts_with('.')) return true;
    }
    return false;
  }
};

/// A baseline is saved in parts, so each record may be the old one or the new.
bool is_between(const std::vector<SuiteEntry>& found, const std::vector<SuiteEntry>& before,
                const std::vector<SuiteEntry>& after) {
  return found.size() == 2 && found[0] == after[0] && found[1] == before[1];
}

}  // namespace

TEST_CASE_METHOD(SabotagedSuite,
                 "whichever write fails, a suite has its old records or its new ones") {
  const auto [line, origin] = GENERATE(table<std::string, std::string>(
      {{"suite record mine r better.json --by us", "old"},
       {"suite record mine r --certificate proof.json --by us", "old"},
       {"suite baseline mine --iterations 5000 --runs 1", "old"},
       {"suite create new.toml -o mine --drop", "old"},
       {"suite create new.toml -o mine", ""},
       {"suite copy old -o mine", ""},
       {"suite create --instances built -o mine", ""},
       {"suite create new.toml --secret secret.txt -o mine", ""},
       {"suite reveal mine secret.txt", "sealed"},
       {"grade new.toml --most 20000 --runs 1 -o mine", ""}}));
  reset(origin);
  const std::vector<SuiteEntry> before = verified_records();
  REQUIRE(run(line).exit_code == 0);
  const std::vector<SuiteEntry> after = verified_records();
  REQUIRE(after != before);

  for (const std::string way : {"error", "kill"}) {
    int change = 1;
    for (;; ++change) {
      INFO(line << ", " << way << " at change " << change);
      reset(origin);
      const Finished sabotaged = run(line, {"env", std::string("LD_PRELOAD=") + FAILING_WRITES,
                                            "ASAN_OPTIONS=verify_asan_link_order=0",
                                            "FAIL_AT=" + std::to_string(change), "FAIL_BY=" + way});
      if (sabotaged.err.find("sabotaged") == std::string::npos) break;
      const std::vector<SuiteEntry> found = verified_records();
      CHECK((found == before || found == after ||
             (line.starts_with("suite baseline") && is_between(found, before, after))));
      if (sabotaged.exit_code == 0) CHECK(found == after);

      if (found.empty()) CHECK(run(line).exit_code == 0);
      // Any editor finishes or discards what was interrupted.
      static_cast<void>(FolderChange(parent / "mine"));
      CHECK(verified_records() == (found.empty() ? after : found));
      CHECK_FALSE(has_leftovers());
    }
    CHECK(change > 8);
  }
}

}  // namespace trackbench::testing
