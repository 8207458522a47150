#pragma once

#include <sys/types.h>

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "process/descriptor.hpp"
#include "process/execution.hpp"

namespace trackbench::detail {

struct Child {
  pid_t id = 0;
  std::array<Descriptor, 2> streams;  ///< Its standard output and error, without blocking.
  int start_error = 0;
};

/// Starts the program in a session of its own, with default signal handling and no input.
Child spawn(const Launch& launch);

/// The executable file of that name in a folder of the PATH.
std::optional<std::filesystem::path> find_on_path(const std::string& name,
                                                  const char* path = nullptr);

std::filesystem::path running_program();

struct ToolAnswer {
  bool succeeded = false;
  std::string output;
  std::string complaint;
};

/// Runs a trusted program of the PATH to its end. Throws InputError if there is none of that name.
ToolAnswer run_tool(std::vector<std::string> arguments);

}  // namespace trackbench::detail
