#pragma once

#include <string_view>
#include <vector>

#include <trackbench/instance.hpp>

namespace trackbench {

/// One measure of an instance. docs/reference/generator.md lists them.
struct Feature {
  std::string_view group;
  std::string_view name;
  double value;
  std::string_view meaning;
};

/// The same features in the same order for every instance of a problem, all finite.
/// `lower_bound` is the best that the caller knows; the plain bound is the least that is reported.
std::vector<Feature> instance_features(const Instance& instance, Objective lower_bound = 0);

}  // namespace trackbench
