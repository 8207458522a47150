#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "harness/bench/plan.hpp"

namespace trackbench::harness {

/// One instance's files by seed. Runs get seeds only in a folder that has several for an instance.
using SubmittedRuns = std::map<std::optional<std::uint64_t>, std::filesystem::path>;

/// One for each instance. docs/reference/harness.md has the rules. Throws InputError.
std::vector<SubmittedRuns> match_files(const Submission& submission,
                                       const std::vector<PlannedInstance>& instances,
                                       const WarningSink& warn);

}  // namespace trackbench::harness
