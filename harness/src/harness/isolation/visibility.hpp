#pragma once

#include "harness/bench/plan.hpp"
#include "harness/isolation/mounts.hpp"

namespace trackbench::harness {

/// Returns the files that one of the plan's solvers may see, by the rules in
/// docs/reference/isolation.md. Each run adds its own working folders.
Mounts mounts_for(const BenchPlan& plan, std::size_t solver, const std::filesystem::path& results);

}  // namespace trackbench::harness
