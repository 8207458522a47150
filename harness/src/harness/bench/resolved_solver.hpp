#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include <trackbench/bench.hpp>

#include "base/document/document.hpp"
#include "harness/bench/placeholders.hpp"
#include "harness/isolation/mounts.hpp"

namespace trackbench::harness {

/// A solver of a bench, together with the paths of its program and files.
struct ResolvedSolver : BenchSolver {
  SolverSetup setup;  ///< `setup.files` is empty, since each run computes the digests anew.
  /// The command, with the program's path and with absolute file paths.
  std::vector<std::string> arguments;
  /// The paths of the program and of the entries of `files`, by the names that the bench file uses.
  std::map<std::string, std::string> own_files;
  /// The paths of files that the command's arguments name, and of files that its scripts load. If a
  /// run changes such a file, the file is treated as output and not as part of the solver.
  std::map<std::string, std::string> named_files;
  std::vector<std::filesystem::path> scripts;  ///< The files that hold the solver's own code.
  Mounts mounts;
};

/// An error in one key of a [[solver]] table.
struct SolverFault : InputError {
  SolverFault(const char* its_key, const std::string& cause) : InputError(cause), key(its_key) {}
  const char* key;
};

/// Resolves an entry of `readable` or `writable`, which may start with "~/" or "{bench_dir}".
std::filesystem::path path_in_bench(const std::string& given, const Bench& bench);

/// Finds the solver's program and files. Throws SolverFault if one is missing.
ResolvedSolver resolve_solver(const BenchSolver& given, const Bench& bench);

/// Reads one [[solver]] of a bench file, and checks that its program and its files are there.
BenchSolver solver_from_table(const Field& table, const Bench& bench,
                              const PlaceholderValues& values);

/// Reads text, or a number as it was written, for use as a command-line argument.
std::string argument_from(const Field& field);

/// Returns the items of a list, or a single value as a list of one.
std::vector<Field> one_or_many(const Field& field);

}  // namespace trackbench::harness
