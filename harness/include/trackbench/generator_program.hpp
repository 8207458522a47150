#pragma once

#include <string>

#include <trackbench/generator.hpp>

/// Running the user's own generator. See docs/reference/outside-families.md.
namespace trackbench {

constexpr double usual_generator_seconds = 60;

/// A function for `outside_generator` that runs a shell command in the current folder, with the
/// request on its standard input. A run that takes longer than `time_limit` seconds fails. No
/// process of the command outlives its run.
GeneratorFunction generator_program(std::string command,
                                    double time_limit = usual_generator_seconds);

}  // namespace trackbench
