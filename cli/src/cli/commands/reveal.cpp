#include <fmt/format.h>

#include <trackbench/generation.hpp>
#include <trackbench/text.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/generator_options.hpp"

namespace trackbench::cli {
namespace {

Exit run_reveal(const Command& command) {
  const std::vector<std::string>& files = command.texts("INSTANCE");
  const RevealReport report = check_reveal(
      read_secret(command["SECRET"]), {files.begin(), files.end()}, warn, generator_of(command));
  std::string text;
  for (const auto& [file, objection] : report.instances) {
    text += fmt::format("  {}: {}\n", printable(file.string()),
                        objection.value_or("regenerated from the secret"));
  }
  text += fmt::format("{}: the secret with the digest {}\n",
                      report.valid() ? good("confirmed") : bad("rejected"), report.secret_digest);
  print(command.given("--json") ? report_json(report) : text);
  return report.valid() ? Exit::Done : Exit::No;
}

}  // namespace

void declare_reveal(Command& program) {
  Command& command =
      program.subcommand("reveal", "Check that instances were generated from a published secret");
  command.argument("SECRET", "The file that holds the secret").required();
  command.argument("INSTANCE", "The instances of the competition").required().repeated();
  declare_generator_options(command);
  command.flag("--json", "Print one JSON object");
  command.details =
      "Generates each instance again from the secret, and checks that the result is the same.\n"
      "To get an instance's hidden schedule, use `generate --remake` with --secret and --witness.";
  command.examples = {"trackbench reveal secret.txt final/planted-640.json"};
  command.run = run_reveal;
}

}  // namespace trackbench::cli
