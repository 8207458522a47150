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
  std::array<Descriptor, 2> streams;  ///< Its standard output and error, without blocking.
  int start_error = 0;
  double started = 0;  ///< On clock_seconds.
};

struct Pipe {
  Descriptor reading;
  Descriptor writing;
};

Pipe make_pipe();

/// Starts the program in a session of its own, with default signal handling and no input.
Child spawn(const Launch& launch, std::initializer_list<int> inherited = {});

/// The executable file of that name in a folder of the PATH.
std::optional<std::filesystem::path> find_on_path(const std::string& name,
                                                  const char* path = nullptr);

/// The given trackbench program, or else the one on the PATH. Empty if there is neither.
std::filesystem::path program_or_found(const std::filesystem::path& given);
constexpr std::string_view needs_program =
    "needs the trackbench program, which was not given and is not on the PATH";

struct ToolAnswer {
  bool succeeded = false;
  std::string output;
  std::string complaint;
};

/// Runs a trusted program of the PATH to its end. Throws InputError if there is none of that name.
ToolAnswer run_tool(std::vector<std::string> arguments, std::vector<std::string> environment = {});

}  // namespace trackbench::harness
