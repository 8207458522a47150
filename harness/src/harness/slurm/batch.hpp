#pragma once

#include <filesystem>
#include <span>

#include "harness/bench/plan.hpp"
#include "harness/results/writer.hpp"

/// A batch is one Slurm job array, with its own folder under `.slurm` in the results folder. The
/// tasks record their runs in the batch's folder. Only the process that has locked the results
/// folder moves the runs there.
namespace trackbench::harness {

/// Writes the job's script, and a file for each task with its share of the runs.
void write_batch(const std::filesystem::path& batch, const BenchPlan& plan,
                 std::span<const PlannedRun> runs, std::size_t runs_per_task, int jobs);

std::filesystem::path batch_script(const std::filesystem::path& batch);

/// Returns the last line that a failed task wrote to its log, or "".
std::string task_error(const std::filesystem::path& batch);

/// Moves finished runs into the results folder, unless that folder already has them. Returns the
/// moved runs.
std::vector<RunRecord> collect_runs(const std::filesystem::path& batch,
                                    const ResultsWriter& writer);

}  // namespace trackbench::harness
