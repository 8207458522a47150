#pragma once

#include <map>
#include <string>
#include <vector>

#include <trackbench/bench.hpp>

#include "harness/isolation/mounts.hpp"

namespace trackbench::harness {

/// A solver whose program and files have been found.
struct ResolvedSolver : BenchSolver {
  SolverSetup setup;                   ///< Without digests: those are taken for each run.
  std::vector<std::string> arguments;  ///< The command, with the program found and paths absolute.
  /// Paths by the names that the bench file uses: the program, and what `files` lists.
  std::map<std::string, std::string> own_files;
  /// The same for arguments that name a file, and for modules. One that a run changes is taken for
  /// its output.
  std::map<std::string, std::string> named_files;
  std::vector<std::filesystem::path> scripts;  ///< Those of its files that are its own code.
  Mounts mounts;
};

/// What is wrong with one key of a solver.
struct SolverFault : InputError {
  SolverFault(const char* its_key, const std::string& cause) : InputError(cause), key(its_key) {}
  const char* key;
};

/// An item of `readable` or `writable`, which may start with "~/" or "{bench_dir}".
std::filesystem::path path_in_bench(const std::string& given, const Bench& bench);

/// Throws SolverFault.
ResolvedSolver resolve_solver(const BenchSolver& given, const Bench& bench);

}  // namespace trackbench::harness
