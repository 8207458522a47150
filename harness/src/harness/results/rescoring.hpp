#pragma once

#include <trackbench/results.hpp>

namespace trackbench::harness {

/// Release 1.1 gave wrong costs where a window of hours reaches midnight. This gives its runs on
/// such instances the objectives of their kept schedules, and adds a remark. No file changes.
void score_anew(Results& results);

}  // namespace trackbench::harness
