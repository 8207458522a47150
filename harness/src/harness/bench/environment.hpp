#pragma once

#include <string>

#include <trackbench/bench.hpp>

#include "harness/bench/resolved_solver.hpp"

/// Finds out the conditions of a run, for its record.
namespace trackbench::harness {

Machine this_machine(const std::string& executor, int jobs);

/// The processor's name and model numbers. Machines of one kind share a speed factor.
std::string processor_kind();

/// Returns the time in a form such as "2026-01-31T12:00:00Z".
std::string utc_now();

/// Returns the solver's set-up with the current digests of its files. A file is hashed again only
/// if its inode, size or change time differs. Safe to call from several threads.
SolverSetup current_setup(const ResolvedSolver& solver);

}  // namespace trackbench::harness
