// The manual page and the completion scripts follow from the commands' declarations.
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

/// What bash offers for the last of the words.
std::string offered_by_bash(const std::vector<std::string>& words) {
  std::vector<std::string> arguments = {"bash", "-c", R"(
    source <("$0" completion bash)
    COMP_WORDS=(trackbench "$@") COMP_CWORD=$#
    _trackbench
    printf %s "${COMPREPLY[*]}")",
                                        trackbench_program()};
  arguments.insert(arguments.end(), words.begin(), words.end());
  const Finished result = run_program(arguments);
  CHECK(result.err.empty());
  return result.out;
}

}  // namespace

TEST_CASE("bash completes commands, options and choices, and leaves files to the shell") {
  CHECK(offered_by_bash({"val"}) == "validate");
  CHECK(offered_by_bash({"suite", "bu"}) == "build");
  CHECK(offered_by_bash({"export", "suite", "--mod"}) == "--model");
  CHECK(offered_by_bash({"export", "--model", ""}) == "paper compact");
  CHECK(offered_by_bash({"export", "--model", "=", "p"}) == "paper");
  CHECK(offered_by_bash({"completion", "z"}) == "zsh");
  CHECK(offered_by_bash({"export", "-o", ""}).empty());
}

TEST_CASE("the manual and the other shells' scripts cover every command") {
  const std::string manual = run_trackbench({"manual"}).out;
  const std::string zsh = run_trackbench({"completion", "zsh"}).out;
  const std::string fish = run_trackbench({"completion", "fish"}).out;
  const std::string commands = offered_by_bash({""});
  REQUIRE_THAT(commands, contains("validate"));
  for (const std::string_view word : split_words(commands)) {
    const std::string name(word.substr(0, word.find('-')));
    CHECK_THAT(manual, contains(".SS \\&trackbench " + name));
    CHECK_THAT(zsh, contains("\n    '" + name));
    CHECK_THAT(fish, contains(" -f -a " + name));
  }
  CHECK_THAT(manual, contains("\\fB\\&\\-\\-model\\fR \\fI\\&paper|compact\\fR"));
}

}  // namespace trackbench::testing
