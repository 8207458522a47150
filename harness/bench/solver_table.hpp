#pragma once

#include <filesystem>

#include <trackbench/detail/bench.hpp>
#include <trackbench/detail/document.hpp>

#include "bench/placeholders.hpp"

namespace trackbench::detail {

/// Reads one [[solver]] of a bench file in `folder`, and finds its program and its files.
BenchSolver solver_from_table(const Field& table, const std::filesystem::path& folder,
                              const PlaceholderValues& values);

/// Text, or a number as it was written, that a program can be given.
std::string argument_from(const Field& field);

/// A list's items, or else the one value.
std::vector<Field> one_or_many(const Field& field);

}  // namespace trackbench::detail
