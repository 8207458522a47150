#pragma once

#include <initializer_list>
#include <string_view>

#include "cli/command.hpp"

namespace trackbench::cli {

using ParameterNames = std::initializer_list<std::string_view>;

/// Throws if two parameters use the same standard stream, if two outputs name the same file, or if
/// an output cannot be written. Among the outputs, --json stands for standard output. Call this
/// after reading the inputs and before a long computation. An output that would overwrite an input
/// is then refused at once, and not only when it is written.
void check_file_roles(const Command& command, ParameterNames inputs, ParameterNames outputs = {});

}  // namespace trackbench::cli
