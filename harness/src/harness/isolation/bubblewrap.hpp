#pragma once

#include <string>
#include <vector>

#include <trackbench/bench.hpp>

#include "harness/isolation/mounts.hpp"

namespace trackbench::harness {

/// Whether runs on this machine are isolated. Throws InputError if they must be, and cannot.
bool isolates(Isolation isolation);

/// Why this machine cannot isolate runs. Empty if it can.
const std::string& obstacle_to_isolation();

/// bubblewrap's path and options for one run. `temporary` becomes its /tmp.
std::vector<std::string> bubblewrap_command(const Mounts& mounts,
                                            const std::filesystem::path& temporary,
                                            bool has_network);

}  // namespace trackbench::harness
