#pragma once

#include <filesystem>
#include <vector>

#include <trackbench/results.hpp>

/// Reads and writes plan.json, in which a results folder lists the runs that its benches were to
/// do.
namespace trackbench::harness {

/// Returns the planned runs of all these folders, sorted by solver and digest. Throws InputError.
std::vector<PlannedSeeds> read_plan(const std::vector<std::filesystem::path>& folders);

void forget_absent_instances(std::vector<PlannedSeeds>& plan,
                             const std::vector<StoredInstance>& instances);

/// Each row replaces what the folder had planned for that solver and instance.
void update_plan(const std::filesystem::path& folder, const std::vector<PlannedSeeds>& rows);

}  // namespace trackbench::harness
