#pragma once

#include <algorithm>
#include <vector>

namespace trackbench::harness {

/// The median that all grading uses. Of two middle values it is the lower one, so a candidate never
/// looks harder, and a lead never looks greater, than half of the runs have shown.
template <typename Value>
Value lower_median(std::vector<Value> values) {
  std::ranges::sort(values);
  return values[(values.size() - 1) / 2];
}

}  // namespace trackbench::harness
