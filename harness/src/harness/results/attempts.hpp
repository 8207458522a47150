#pragma once

#include <trackbench/results.hpp>

#include <filesystem>
#include <vector>

/// A run that is to be repeated is set aside, into a folder beside its record. From then on it is
/// just a missing run, which any bench makes up. Each `--retry` is a numbered round.
namespace trackbench::harness {

/// Of a timed run.
EarlierAttempt as_attempt(const RunRecord& run);

std::filesystem::path attempts_folder(const std::filesystem::path& record);
/// The last round in which the run with this record was set aside, or 0.
int last_round_of(const std::filesystem::path& record);
std::vector<EarlierAttempt> earlier_attempts_of(const std::filesystem::path& record);

/// One rename decides it, so that a kill leaves the run either recorded or set aside.
void set_aside(const std::filesystem::path& record, int round);

}  // namespace trackbench::harness
