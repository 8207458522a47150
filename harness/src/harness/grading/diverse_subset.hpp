#pragma once

#include <cstddef>
#include <vector>

#include <trackbench/features.hpp>

namespace trackbench::harness {

/// Chooses `count` points that lie far apart, by greedy farthest-point selection, and returns their
/// positions. Each coordinate is first scaled to its range. The first choice is the point farthest
/// from the mean. Each further choice is the point farthest from its nearest chosen point.
std::vector<std::size_t> diverse_subset(std::vector<std::vector<double>> points, std::size_t count);

/// Applies `diverse_subset` to the features of instances. A feature that an instance lacks counts
/// as 0.
std::vector<std::size_t> diverse_instances(const std::vector<std::vector<Feature>>& instances,
                                           std::size_t count);

}  // namespace trackbench::harness
