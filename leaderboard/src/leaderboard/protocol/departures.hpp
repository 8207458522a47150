#pragma once

#include <string>
#include <vector>

#include <trackbench/protocol.hpp>
#include <trackbench/run_record.hpp>

namespace trackbench::leaderboard {

/// Returns each way in which a run on an instance with this many talks departs from the protocol,
/// such as "the memory limit was 8192 MiB". The texts do not depend on the instance, so that equal
/// departures can be counted.
std::vector<std::string> departures_of(const RunRecord& run, int talks, const Protocol& protocol);

}  // namespace trackbench::leaderboard
