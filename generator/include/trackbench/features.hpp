#pragma once

#include <string_view>
#include <vector>

#include <trackbench/instance.hpp>

namespace trackbench {

/// A number that describes an instance, such as its number of talks or how full its rooms are.
/// `trackbench describe` prints all features with their meanings.
struct Feature {
  std::string_view group;  ///< The heading under which the feature is printed, such as "Sizes".
  std::string_view name;
  double value;
  std::string_view meaning;
};

/// Computes the features of an instance. All instances of one problem have the same features in the
/// same order, and every value is finite. Pass the best `lower_bound` that you know. If the seating
/// bound (for `seats`) or the counting bound (for `preferences`) is higher, the features use that
/// bound instead.
std::vector<Feature> instance_features(const Instance& instance, Objective lower_bound = 0);

}  // namespace trackbench
