#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/document/document.hpp"

namespace trackbench::generator {

/// The most instances that one recipe may describe.
constexpr std::size_t most_grid_points = 100'000;

/// One key of a recipe with all its values, ranges expanded. A recipe describes a grid: one
/// instance for every combination of values from its axes.
struct Axis {
  std::string key;
  std::vector<std::string> values;
  bool is_in_name = false;     ///< Whether the value becomes part of each instance's name.
  std::optional<Field> field;  ///< The place in the recipe file. An override has none.
  bool is_sampled = false;     ///< When sampling, a range of decimals needs no step.
  bool is_outside = false;     ///< Whether it is a setting of an outside family (see outside.hpp).

  /// Throws InputError with the key and, for a recipe file, the line.
  [[noreturn]] void fail(const std::string& cause) const;
};

/// The axes of one grid. They are sorted by key, so the names and the order of the instances do not
/// depend on the order of the lines in the file.
using Axes = std::map<std::string, Axis>;

/// These two add values to an axis that has its key and its options. The first reads a value, a
/// list or a range from a recipe file. The second reads the command line's notation: "200",
/// "100,200" or "0.1..0.5:0.1".
Axis axis_from_field(Axis axis, const Field& field);
Axis axis_from_text(Axis axis, const std::string& text);

}  // namespace trackbench::generator
