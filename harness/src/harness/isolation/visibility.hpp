#pragma once

#include "harness/bench/plan.hpp"
#include "harness/isolation/mounts.hpp"

namespace trackbench::harness {

/// What one of the plan's solvers may see, as docs/reference/isolation.md lists it. A run adds its
/// own folders.
Mounts mounts_for(const BenchPlan& plan, std::size_t solver, const std::filesystem::path& results);

}  // namespace trackbench::harness
