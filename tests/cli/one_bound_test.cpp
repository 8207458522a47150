#include <map>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

/// What each command says of the instance that these options generate, by command.
std::map<std::string, std::string> answers_on(std::vector<std::string> settings,
                                              const std::string& key) {
  const TemporaryFolder folder;
  write_file(folder / "b.toml",
             "instances = 'i.json'\ntime_limit = 60\n[[solver]]\nname = 'idle'\ncommand = ['true', "
             "'{output}']");
  std::map<std::string, std::string> answers;
  const auto ask = [&](std::vector<std::string> call) {
    call.emplace_back("--json");
    const Document printed = Document::from_json(run_trackbench(call, folder.path()).out, call[0]);
    const auto rows = printed.root().find("instances");
    answers[call[0]] = (rows ? rows->items().at(0) : printed.root()).at(key).spelling();
  };
  settings.insert(settings.begin(), {"generate", "-o", "i.json"});
  ask(settings);
  ask({"describe", "i.json"});
  ask({"solve", "i.json", "--iterations", "15000"});
  run_trackbench({"bench", "b.toml", "-o", "results"}, folder.path());
  ask({"leaderboard", "results", "-o", "site"});
  return answers;
}

}  // namespace

TEST_CASE("every command shows one bound, and names its evidence") {
  const std::vector<std::string> crowded = {"--family", "crowded", "--talks",
                                            "300",      "--set",   "disorder=1"};
  for (const auto& [command, bound] : answers_on(crowded, "lower_bound"))
    CHECK(command + bound == command + "779");
  for (const auto& [command, evidence] : answers_on(crowded, "evidence"))
    CHECK(command + evidence == command + "flow-bound");
}

TEST_CASE("where counting shows that no schedule exists, every command says so") {
  for (const auto& [command, evidence] : answers_on(
           {"--family", "published", "--talks", "173", "--unavailability", "0.8"}, "evidence"))
    CHECK(command + evidence == command + "conflict");
}

}  // namespace trackbench::testing
