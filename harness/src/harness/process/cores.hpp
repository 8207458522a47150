#pragma once

#include <sched.h>

#include <trackbench/errors.hpp>

#include <vector>

namespace trackbench::harness {

/// Divides the processors that we may use into so many equal sets. The hardware threads of a core
/// stay together; if there are too few cores for that, it warns. Throws InputError if there are too
/// few processors.
std::vector<cpu_set_t> divide_cores(int sets, const WarningSink& warn);

}  // namespace trackbench::harness
