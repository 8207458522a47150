#pragma once

#include <sched.h>

#include <trackbench/errors.hpp>

#include <vector>

namespace trackbench::harness {

/// Divides the processors that this process may use into `sets` equal sets. The hardware threads of
/// a core stay in one set. If there are too few cores for that, it warns and separates them. Throws
/// InputError if there are fewer hardware threads than sets.
std::vector<cpu_set_t> divide_cores(int sets, const WarningSink& warn);

}  // namespace trackbench::harness
