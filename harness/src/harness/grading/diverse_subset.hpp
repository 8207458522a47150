#pragma once

#include <cstddef>
#include <vector>

#include <trackbench/features.hpp>

namespace trackbench::harness {

/// Positions of `count` points that lie far apart once each coordinate is scaled to its range: the
/// one farthest from the centre, and then always the one farthest from all that are chosen.
std::vector<std::size_t> diverse_subset(std::vector<std::vector<double>> points, std::size_t count);

/// The same for instances, of either problem. A feature that one lacks counts as 0.
std::vector<std::size_t> diverse_instances(const std::vector<std::vector<Feature>>& instances,
                                           std::size_t count);

}  // namespace trackbench::harness
