#pragma once

#include <trackbench/results.hpp>

namespace trackbench::harness {

/// Release 1.1 computed wrong costs for instances whose hours cross midnight. This function
/// recomputes the objectives of such runs from their stored schedules, and adds a remark. It
/// changes no file.
void rescore_midnight_runs(Results& results);

}  // namespace trackbench::harness
