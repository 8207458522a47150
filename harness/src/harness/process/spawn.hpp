#pragma once

#include <sys/types.h>

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/process/descriptor.hpp"
#include "harness/process/execution.hpp"

namespace trackbench::harness {

struct Child {
  pid_t id = 0;
  /// Non-blocking pipes from its standard output and standard error.
  std::array<Descriptor, 2> streams;
  int start_error = 0;
  double started = 0;  ///< The start, as a value of `clock_seconds`.
};

struct Pipe {
  Descriptor reading;
  Descriptor writing;
};

Pipe make_pipe();

/// Starts the program in a session of its own, with default signal handling and no input.
Child spawn(const Launch& launch, std::initializer_list<int> inherited = {});

/// Looks for an executable file of this name in the folders of the PATH.
std::optional<std::filesystem::path> find_on_path(const std::string& name,
                                                  const char* path = nullptr);

/// Returns the given path of trackbench, or else looks for it on the PATH. Returns an empty path if
/// it is not found.
std::filesystem::path program_or_found(const std::filesystem::path& given);
constexpr std::string_view needs_program =
    "needs the trackbench program, which was not given and is not on the PATH";

struct ToolAnswer {
  bool succeeded = false;
  std::string output;
  std::string error_text;
};

/// Runs a trusted program from the PATH, and waits for its end. Throws InputError if the program is
/// not found.
ToolAnswer run_tool(std::vector<std::string> arguments, std::vector<std::string> environment = {});

}  // namespace trackbench::harness
