#pragma once

#include <string>

#include <trackbench/suite.hpp>

#include "harness/bench/judge.hpp"

/// Telling whether a schedule is a copy of the best one that a suite has on record.
namespace trackbench::harness {

/// A digest of the block of each talk. Other slots, chairs or claims do not disguise a copy. With
/// few talks, solvers agree on the blocks by chance, so the rooms count too.
std::string placement_of(const Instance& instance, const Schedule& schedule);
/// Empty if no schedule is known.
std::string best_placement(const Generated& known);

/// The same for an instance that comes as a file. Empty unless a bundled suite has it.
std::string bundled_placement(const Instance& instance);

/// Notes it in the run's record if it is one.
void mark_copy(Verdict& verdict, const Instance& instance, const std::string& record_placement);

}  // namespace trackbench::harness
