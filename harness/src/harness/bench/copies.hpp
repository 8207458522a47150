#pragma once

#include <map>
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

/// For an instance that comes as a file, but is one of a bundled suite.
class BundledRecords {
 public:
  BundledRecords();
  std::string best_placement_of(const Instance& instance) const;

 private:
  std::map<std::string, std::pair<Suite, std::string>> by_digest_;
};

/// Notes it in the run's record if it is one.
void mark_copy(Verdict& verdict, const Instance& instance, const std::string& record_placement);

}  // namespace trackbench::harness
