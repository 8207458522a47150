#pragma once

#include <vector>

#include <trackbench/features.hpp>

namespace trackbench::generator {

/// The features of the conflict graph. Its vertices are the tracks, and two tracks are adjacent if
/// one person is involved in both, as presenter, attendee, or possible chair or organizer.
std::vector<Feature> conflict_graph_features(const Instance& instance);

}  // namespace trackbench::generator
