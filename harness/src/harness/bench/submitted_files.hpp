#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "harness/bench/plan.hpp"

namespace trackbench::harness {

/// One instance's submitted files, by seed. Seeds are used only if some instance has several files.
using SubmittedRuns = std::map<std::optional<std::uint64_t>, std::filesystem::path>;

/// Assigns the files of a submission to its instances, by the rules in docs/reference/harness.md.
/// Returns one entry for each instance. Throws InputError.
std::vector<SubmittedRuns> match_files(const Submission& submission,
                                       const std::vector<PlannedInstance>& instances,
                                       const WarningSink& warn);

}  // namespace trackbench::harness
