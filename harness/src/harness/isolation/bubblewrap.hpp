#pragma once

#include <string>
#include <vector>

#include <trackbench/bench.hpp>

#include "harness/isolation/mounts.hpp"

namespace trackbench::harness {

/// Whether runs on this machine will be isolated. Throws InputError if isolation is required but
/// impossible.
bool isolates(Isolation isolation);

/// Returns the reason why this machine cannot isolate runs, or "" if it can.
const std::string& obstacle_to_isolation();

/// Returns bubblewrap's path and options for one run. The folder `temporary` becomes the run's
/// /tmp.
std::vector<std::string> bubblewrap_command(const Mounts& mounts,
                                            const std::filesystem::path& temporary,
                                            bool has_network);

}  // namespace trackbench::harness
