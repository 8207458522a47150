#include <sys/wait.h>

#include <algorithm>
#include <cstring>

#include <fmt/format.h>

#include <trackbench/generator_program.hpp>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "harness/process/supervisor.hpp"

namespace trackbench {
namespace harness {
namespace {

/// Why the generator's run gave no answer, or an empty string.
std::string fault_of_generator(const Usage& usage, const RunLimits& limits) {
  const int status = usage.wait_status;
  if (usage.stopped_for == StoppedFor::Time) {
    return fmt::format("it did not end within {} s. If it needs longer, raise its time limit",
                       limits.seconds);
  }
  if (usage.stopped_for == StoppedFor::Output)
    return fmt::format("it wrote more than {} MiB", limits.output_bytes >> 20);
  if (usage.start_error != 0)
    return fmt::format("the shell cannot be started: {}", std::strerror(usage.start_error));
  if (WIFSIGNALED(status)) return fmt::format("it was ended by signal {}", WTERMSIG(status));
  return status == 0 ? "" : fmt::format("it exited with code {}", WEXITSTATUS(status));
}

std::string end_of_error_output(std::string_view errors) {
  constexpr std::size_t most_lines = 10;
  const std::vector<std::string_view> lines = split_words(errors, "\r\n");
  std::string text = lines.empty() ? "" : ". Its standard error ends with:";
  for (const std::string_view line : std::span(lines).last(std::min(most_lines, lines.size())))
    text += "\n  " + printable(line);
  return text;
}

}  // namespace
}  // namespace harness

GeneratorFunction generator_program(std::string command, double time_limit) {
  if (trim(command).empty() || command.find('\0') != std::string::npos)
    throw InputError("the generator's command is empty, or holds a NUL character");
  if (!(time_limit > 0)) throw InputError("the generator's time limit must be above 0");
  return [command = std::move(command), time_limit](const std::string& request) {
    harness::Supervisor supervisor;
    // The request is a file and no argument, since other users can read arguments, and the seed may
    // come from a secret.
    const std::filesystem::path input = supervisor.scratch() / "request.json";
    const std::filesystem::path output = supervisor.scratch() / "answer.json";
    write_file(input, request, Durability::Unsynced);
    const RunLimits limits{.seconds = time_limit,
                           .grace_seconds = RunLimits::usual_grace(0),
                           .output_bytes = limits::file_bytes};
    supervisor.start(
        {.arguments = {"/bin/sh", "-c", "exec <\"$1\"; shift; " + command, "sh", input},
         .measured_folder = supervisor.scratch(),
         .output_file = output,
         .limits = limits});
    const harness::Execution run = supervisor.finish();
    if (const std::string fault = harness::fault_of_generator(run.usage, limits); !fault.empty())
      throw InputError(fault + harness::end_of_error_output(run.standard_error));
    return read_unguarded(output);
  };
}

}  // namespace trackbench
