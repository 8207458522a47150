#pragma once

#include "harness/bench/plan.hpp"
#include "harness/results/writer.hpp"

namespace trackbench::harness {

/// Throws InputError unless sbatch, squeue and scancel are on the PATH and the path of trackbench
/// is known.
void check_slurm_tools(const Bench& bench);

/// Takes over the job arrays of a harness that was killed: collects their runs, and waits for the
/// jobs that are still queued. A local bench does not wait: it collects the finished runs, and
/// removes the batches' folders.
void finish_earlier_batches(const ResultsWriter& writer, const BenchOptions& options);

/// Submits the pending runs, and resubmits those whose tasks were lost. Returns the number of runs
/// recorded.
std::size_t run_on_slurm(const BenchPlan& plan, const ResultsWriter& writer,
                         const BenchOptions& options);

}  // namespace trackbench::harness
