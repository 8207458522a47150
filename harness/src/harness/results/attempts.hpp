#pragma once

#include <trackbench/results.hpp>

#include <filesystem>
#include <vector>

/// Before `--retry` repeats a run, the run's files are moved into a folder beside its record. The
/// run is then simply missing, and any later bench does it again. Each use of `--retry` is a
/// numbered round.
namespace trackbench::harness {

/// Summarises a run. The run must have a `timing`.
EarlierAttempt as_attempt(const RunRecord& run);

std::filesystem::path attempts_folder(const std::filesystem::path& record);
/// Returns the last round in which this run was set aside, or 0.
int last_round_of(const std::filesystem::path& record);
std::vector<EarlierAttempt> earlier_attempts_of(const std::filesystem::path& record);

/// Moves a run into its folder of attempts. The move takes effect with a single rename of the
/// record, so after a kill the run is either still recorded or fully set aside.
void set_aside(const std::filesystem::path& record, int round);

}  // namespace trackbench::harness
