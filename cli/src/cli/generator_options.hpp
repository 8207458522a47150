#pragma once

#include <trackbench/generator.hpp>

#include "cli/command.hpp"

namespace trackbench::cli {

/// Adds --generator and its time limit.
void declare_generator_options(Command& command);
/// Null without --generator.
Generator generator_of(const Command& command);

}  // namespace trackbench::cli
