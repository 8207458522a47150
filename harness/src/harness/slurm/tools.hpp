#pragma once

#include <trackbench/bench.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

/// Slurm's commands, on the job that bears the name of a batch's folder. So a job is found again
/// even if the harness was killed before sbatch had answered.
namespace trackbench::harness {

struct Queue {
  std::vector<std::string> states;  ///< Of the job's tasks that have not ended.
  std::string failure;
};

Queue queue_of(const std::filesystem::path& batch);
void cancel_job(const std::filesystem::path& batch);

/// Returns the job's id, or nothing if Slurm wants fewer tasks at once. A failure that may pass is
/// tried again. Throws InputError for any other.
std::optional<std::string> submit_job(const std::filesystem::path& batch, const Bench& bench,
                                      std::size_t tasks, std::size_t runs_per_task,
                                      const BenchOptions& options);

/// Ends early if we are told to stop.
void pause_for(double seconds, const BenchOptions& options);

}  // namespace trackbench::harness
