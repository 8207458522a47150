#pragma once

#include <initializer_list>
#include <string_view>

#include "cli/command.hpp"

namespace trackbench::cli {

using ParameterNames = std::initializer_list<std::string_view>;

/// Throws if two parameters need one standard stream, or two outputs one file, or if an output
/// cannot be written. Among the outputs, --json stands for standard output. Called once the inputs
/// are read, it refuses before a long computation what `guard_inputs` would refuse after it.
void check_file_roles(const Command& command, ParameterNames inputs, ParameterNames outputs = {});

}  // namespace trackbench::cli
