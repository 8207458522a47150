#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include <trackbench/features.hpp>

/// Small statistics for computing the features of an instance, and each problem's list of features.
namespace trackbench::generator {

/// The quotient as a double, or 0 if the denominator is 0.
template <typename Numerator, typename Denominator>
double ratio(Numerator numerator, Denominator denominator) {
  return denominator == 0 ? 0 : static_cast<double>(numerator) / static_cast<double>(denominator);
}

double mean_of(const std::vector<double>& values);
/// The standard deviation divided by the mean.
double coefficient_of_variation(const std::vector<double>& values);

/// A feature in the group "Sizes".
Feature size_feature(std::string_view name, std::int64_t count, std::string_view meaning = "");

/// The features of the conflict graph. Its vertices are the tracks, and two tracks are adjacent if
/// one person is involved in both, as presenter, attendee, or possible chair or organizer.
std::vector<Feature> conflict_graph_features(const Instance& instance);

namespace seats {
std::vector<Feature> features(const Instance& instance, Objective lower_bound);
}
namespace preferences {
std::vector<Feature> features(const Instance& instance, Objective lower_bound);
}

}  // namespace trackbench::generator
