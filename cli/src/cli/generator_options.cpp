#include "cli/generator_options.hpp"

#include <trackbench/generator_program.hpp>

#include "cli/console.hpp"

namespace trackbench::cli {

void declare_generator_options(Command& command) {
  command.option("--generator", "COMMAND", "The shell command of a family of your own");
  command.option("--generator-time-limit", "SECONDS",
                 "How long that command may take for one instance (default: 60)");
}

Generator generator_of(const Command& command) {
  const auto seconds = command.number("--generator-time-limit", 0.001, 1e7);
  if (!command.given("--generator")) {
    if (seconds) throw InputError("--generator-time-limit needs --generator COMMAND");
    return nullptr;
  }
  return outside_generator(
      generator_program(command["--generator"], seconds.value_or(usual_generator_seconds)), warn);
}

}  // namespace trackbench::cli
