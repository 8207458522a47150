#pragma once

#include <algorithm>
#include <vector>

namespace trackbench::harness {

/// The median that all grading uses. Of two middle values it is the lower one, so a candidate never
/// looks harder, and a lead never looks greater, than half of the runs have shown.
template <typename Value>
Value lower_median(std::vector<Value> values) {
  const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

}  // namespace trackbench::harness
