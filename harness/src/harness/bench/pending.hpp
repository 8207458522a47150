#pragma once

#include "harness/bench/plan.hpp"
#include "harness/results/writer.hpp"

namespace trackbench::harness {

/// Puts the instances into the folder, records the unsupported runs, and lists the runs to do.
/// Returns how many it recorded. Runs that were recorded under another set-up are removed if the
/// options say so; else this throws InputError.
std::size_t find_pending_runs(BenchPlan& plan, ResultsWriter& writer, const BenchOptions& options);

}  // namespace trackbench::harness
