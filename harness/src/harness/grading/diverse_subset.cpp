#include "harness/grading/grader.hpp"

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

namespace trackbench::harness {
namespace {

/// Scales each coordinate to a mean of 0 and a range of 1.
void scale_points(std::vector<std::vector<double>>& points) {
  for (std::size_t axis = 0; axis < points[0].size(); ++axis) {
    double least = points[0][axis];
    double most = least;
    double mean = 0;
    for (const std::vector<double>& point : points) {
      least = std::min(least, point[axis]);
      most = std::max(most, point[axis]);
      mean += point[axis] / static_cast<double>(points.size());
    }
    for (std::vector<double>& point : points) {
      point[axis] = most > least ? (point[axis] - mean) / (most - least) : 0;
    }
  }
}

double squared_distance(const std::vector<double>& a, const std::vector<double>& b) {
  double sum = 0;
  for (std::size_t axis = 0; axis < a.size(); ++axis)
    sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
  return sum;
}

}  // namespace

std::vector<std::size_t> diverse_subset(std::vector<std::vector<double>> points,
                                        std::size_t count) {
  std::vector<std::size_t> chosen;
  if (points.empty()) return chosen;
  scale_points(points);
  const std::vector<double> centre(points[0].size());
  std::vector<double> distances;
  distances.reserve(points.size());
  for (const std::vector<double>& point : points)
    distances.push_back(squared_distance(point, centre));
  while (chosen.size() < std::min(count, points.size())) {
    const std::size_t farthest = std::ranges::max_element(distances) - distances.begin();
    for (std::size_t index = 0; index < points.size(); ++index) {
      const double distance = squared_distance(points[index], points[farthest]);
      distances[index] = chosen.empty() ? distance : std::min(distances[index], distance);
    }
    distances[farthest] = -1;
    chosen.push_back(farthest);
  }
  return chosen;
}

std::vector<std::size_t> diverse_instances(const std::vector<std::vector<Feature>>& instances,
                                           std::size_t count) {
  std::map<std::string_view, std::size_t> axes;
  for (const std::vector<Feature>& features : instances) {
    for (const Feature& feature : features) axes.emplace(feature.name, axes.size());
  }
  std::vector<std::vector<double>> points;
  for (const std::vector<Feature>& features : instances) {
    std::vector<double>& point = points.emplace_back(axes.size());
    for (const Feature& feature : features) point[axes.at(feature.name)] = feature.value;
  }
  return diverse_subset(std::move(points), count);
}

}  // namespace trackbench::harness
