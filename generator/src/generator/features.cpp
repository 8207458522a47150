#include <cmath>
#include <numeric>

#include "generator/features.hpp"
#include "generator/problem_code.hpp"

namespace trackbench::generator {

double mean_of(const std::vector<double>& values) {
  return ratio(std::accumulate(values.begin(), values.end(), 0.0), values.size());
}

double coefficient_of_variation(const std::vector<double>& values) {
  const double mean = mean_of(values);
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return ratio(std::sqrt(ratio(squares, values.size())), mean);
}

Feature size_feature(std::string_view name, std::int64_t count, std::string_view meaning) {
  return {"Sizes", name, static_cast<double>(count), meaning};
}

}  // namespace trackbench::generator

namespace trackbench {

std::vector<Feature> instance_features(const Instance& instance, Objective lower_bound) {
  return generator::code_for(instance.problem()).features(instance, lower_bound);
}

}  // namespace trackbench
