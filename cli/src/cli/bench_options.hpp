#pragma once

#include <trackbench/bench.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"

/// Declares the options for running solvers that `bench` and `grade` share, except for --jobs.
namespace trackbench::cli {

void declare_bench_options(Command& command);
BenchOptions bench_options(const Command& command, ProgressLine& line);

}  // namespace trackbench::cli
