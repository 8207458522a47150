#pragma once

#include <string>
#include <vector>

#include <trackbench/run_record.hpp>

/// These functions describe the differences that make two runs incomparable, such as "the time
/// limit (10 s, then 20 s)". They ignore others, such as the size of the log or the host's name.
namespace trackbench::harness {

std::vector<std::string> differences(const RunLimits& before, const RunLimits& after);
std::vector<std::string> differences(const SolverSetup& before, const SolverSetup& after);
std::vector<std::string> differences(const Machine& before, const Machine& after);

/// Returns text such as "512 MiB".
std::string size_text(std::int64_t bytes);

}  // namespace trackbench::harness
