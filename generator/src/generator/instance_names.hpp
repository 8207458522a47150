#pragma once

#include <string>

#include <trackbench/generator.hpp>

#include "generator/axis.hpp"

namespace trackbench::generator {

/// Starts from the recipe's `name`, or from the default name, and appends every key that varies and
/// is not in the name yet.
std::string name_for(const InstanceRequest& request, const Axes& axes);

}  // namespace trackbench::generator
