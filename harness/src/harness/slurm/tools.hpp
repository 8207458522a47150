#pragma once

#include <trackbench/bench.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

/// Wrappers for Slurm's commands. A job is named after its batch's folder, so it can be found even
/// if the harness was killed before sbatch returned the job's id.
namespace trackbench::harness {

struct Queue {
  std::vector<std::string> states;  ///< The states of the job's unfinished tasks.
  std::string failure;              ///< A message if squeue failed, and otherwise empty.
};

Queue queue_of(const std::filesystem::path& batch);
void cancel_job(const std::filesystem::path& batch);

struct JobSize {
  std::size_t tasks = 0;
  std::size_t runs_per_task = 0;
  double seconds_per_run = 0;  ///< At most, including the grace period.
};

/// Submits a batch, and retries after temporary failures. Returns the job's id, or its name if
/// sbatch gave no id. Returns nothing if Slurm refuses an array with this many tasks. Throws
/// InputError for a permanent failure.
std::optional<std::string> submit_job(const std::filesystem::path& batch, const Bench& bench,
                                      const JobSize& size, const BenchOptions& options);

/// Sleeps, but returns early if `options.should_stop` says so.
void pause_for(double seconds, const BenchOptions& options);

}  // namespace trackbench::harness
