#pragma once

#include <string>

#include <trackbench/suite.hpp>

#include "harness/bench/judge.hpp"

/// Detects whether a solver has handed in a copy of a suite's best known schedule.
namespace trackbench::harness {

/// Returns a digest of the block of each talk. Changing slots, chairs or claims therefore does not
/// disguise a copy. On small instances, solvers may choose the same blocks by chance, so there the
/// digest covers the rooms too.
std::string placement_of(const Instance& instance, const Schedule& schedule);
/// Returns `placement_of` the best known schedule, or "" if no schedule is known.
std::string best_placement(const Generated& known);

/// Like `best_placement`, for an instance that was given as a file. Returns "" unless a bundled
/// suite contains the instance.
std::string bundled_placement(const Instance& instance);

/// Sets `copies_record` in the run's record if the run's schedule has this placement.
void mark_copy(Verdict& verdict, const Instance& instance, const std::string& record_placement);

}  // namespace trackbench::harness
