#pragma once

#include <filesystem>

#include <trackbench/bench.hpp>

#include "base/document/document.hpp"
#include "harness/bench/placeholders.hpp"

namespace trackbench::harness {

/// Reads one [[solver]] of a bench file, and checks that its program and its files are there.
BenchSolver solver_from_table(const Field& table, const Bench& bench,
                              const PlaceholderValues& values);

/// Reads text, or a number as it was written, for use as a command-line argument.
std::string argument_from(const Field& field);

/// Returns the items of a list, or a single value as a list of one.
std::vector<Field> one_or_many(const Field& field);

}  // namespace trackbench::harness
