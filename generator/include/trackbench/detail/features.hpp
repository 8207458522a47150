#pragma once

#include <string_view>
#include <vector>

#include <trackbench/instance.hpp>

namespace trackbench::detail {

struct Feature {
  std::string_view group;
  std::string_view name;
  double value;
  std::string_view meaning;
};

/// The same features in the same order for every instance, all finite. `lower_bound` is the best
/// that the caller knows; the seating bound is the least that is reported.
std::vector<Feature> instance_features(const Instance& instance, Seats lower_bound = 0);

}  // namespace trackbench::detail
