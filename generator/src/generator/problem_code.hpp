#pragma once

#include "generator/features.hpp"
#include "generator/fitting.hpp"
#include "schema/problems.hpp"

namespace trackbench::generator {

/// The functions that measure and imitate an instance, which differ between the problems.
struct ProblemCode {
  std::vector<Feature> (*features)(const Instance&, Objective lower_bound);
  Estimate (*estimate)(const Instance&, const FeatureValues&, const std::string& family);
};

inline const ProblemCode& code_for(ProblemKind problem) {
  static constexpr ProblemCode for_seats = {seats::features, seats::estimate};
  static constexpr ProblemCode for_preferences = {preferences::features, preferences::estimate};
  return schema::for_problem(problem, for_seats, for_preferences);
}

}  // namespace trackbench::generator
