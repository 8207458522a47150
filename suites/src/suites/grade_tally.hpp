#pragma once

#include <trackbench/grading.hpp>

#include <fmt/format.h>

#include <map>

#include "base/text.hpp"

namespace trackbench::suites {

/// The last line of a grading's report, such as "5 candidates: 2 kept and 3 too-easy".
template <typename Candidate>
std::string grade_tally(const std::vector<Candidate>& candidates) {
  std::map<Grade, int> counts = {{Grade::Kept, 0}};
  for (const Candidate& candidate : candidates) ++counts[candidate.grade];
  std::vector<std::string> tally;
  tally.reserve(counts.size());
  for (const auto& [grade, count] : counts)
    tally.push_back(fmt::format("{} {}", count, to_string(grade)));
  return fmt::format("{}: {}\n", counted(std::ssize(candidates), "candidate"), listed(tally));
}

}  // namespace trackbench::suites
