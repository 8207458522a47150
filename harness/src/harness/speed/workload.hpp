#pragma once

#include <cstdint>

namespace trackbench::harness {

/// Does a fixed amount of work that resembles a local search, and returns a checksum of the result.
/// Published time limits depend on how long this takes, so it must never change.
std::uint64_t run_speed_workload();

}  // namespace trackbench::harness
