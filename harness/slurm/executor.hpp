#pragma once

#include "bench/plan.hpp"

namespace trackbench::detail {

/// Throws InputError unless sbatch, squeue and scancel are on the PATH.
void check_slurm_tools();

/// Collects what the job arrays of a killed harness have done, and waits for those still queued.
void finish_earlier_batches(const ResultsWriter& writer, const BenchOptions& options);

/// Submits the pending runs, and again those whose tasks were lost. Returns how many it recorded.
std::size_t run_on_slurm(const Plan& plan, const ResultsWriter& writer,
                         const BenchOptions& options);

}  // namespace trackbench::detail
