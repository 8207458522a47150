#include <fmt/core.h>

#include <trackbench/detail/json.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>

#include "src/command.hpp"
#include "src/console.hpp"

namespace trackbench::cli {
namespace {

/// Why this secret does not account for the instance, if it does not.
std::optional<std::string> objection_to_reveal(const Instance& instance,
                                               const std::string& secret) {
  const auto& provenance = instance.data().provenance;
  if (!provenance || provenance->seed) return "it was not generated from a secret";
  try {
    if (generate(request_of(instance, secret)).instance.digest() == instance.digest())
      return std::nullopt;
    return "it records this secret's digest, but the secret gives another instance";
  } catch (const InputError& error) {
    return error.what();
  }
}

Exit run_reveal(const Command& command) {
  const std::string secret = read_secret(command["SECRET"]);
  detail::Json rows = detail::Json::array();
  std::string text;
  bool all_hold = true;
  for (const std::string& file : command.texts("INSTANCE")) {
    const auto objection = objection_to_reveal(read_instance(file, warn), secret);
    all_hold = all_hold && !objection;
    rows.push_back(
        {{"file", file}, {"valid", !objection}, {"objection", detail::or_null(objection)}});
    text += fmt::format("  {}: {}\n", detail::printable(file),
                        objection.value_or("regenerated from the secret"));
  }
  text += fmt::format("{}: the secret with the digest {}\n",
                      all_hold ? good("confirmed") : bad("rejected"), secret_digest(secret));
  print(command.given("--json") ? detail::json_file({{"valid", all_hold},
                                                     {"secret_digest", secret_digest(secret)},
                                                     {"instances", rows}})
                                : text);
  return all_hold ? Exit::Done : Exit::No;
}

}  // namespace

void declare_reveal(Command& program) {
  Command& command =
      program.subcommand("reveal", "Check that instances were generated from a published secret");
  command.argument("SECRET", "The file that holds the secret").required();
  command.argument("INSTANCE", "The instances of the competition").required().repeated();
  command.flag("--json", "Print one JSON object");
  command.details =
      "Each instance must record the secret's digest, and must come out the same when it is\n"
      "generated again. `generate --remake` then writes its hidden schedule.";
  command.examples = {"trackbench reveal secret.txt final/planted-640.json"};
  command.run = run_reveal;
}

}  // namespace trackbench::cli
