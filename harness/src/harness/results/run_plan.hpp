#pragma once

#include <filesystem>
#include <vector>

#include <trackbench/results.hpp>

/// The file plan.json of a results folder, which lists the runs that its benches meant to do.
namespace trackbench::harness {

/// All that these folders plan, by solver and digest. Throws InputError.
std::vector<PlannedSeeds> read_plan(const std::vector<std::filesystem::path>& folders);

void forget_absent_instances(std::vector<PlannedSeeds>& plan,
                             const std::vector<StoredInstance>& instances);

/// Each row replaces what the folder had planned for that solver and instance.
void update_plan(const std::filesystem::path& folder, const std::vector<PlannedSeeds>& rows);

}  // namespace trackbench::harness
