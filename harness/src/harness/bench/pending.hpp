#pragma once

#include "harness/bench/plan.hpp"
#include "harness/results/writer.hpp"

namespace trackbench::harness {

/// Copies the instances into the results folder, records the unsupported runs, and fills
/// `plan.pending`. Returns the number of unsupported runs that it recorded. If a recorded run has
/// another set-up than the bench, the run is removed under `rerun_changed`; otherwise this throws
/// InputError.
std::size_t find_pending_runs(BenchPlan& plan, ResultsWriter& writer, const BenchOptions& options);

}  // namespace trackbench::harness
