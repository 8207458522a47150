#pragma once

#include <string>

#include <trackbench/generator.hpp>

/// Generating instances that resemble a given one. See docs/reference/look-alikes.md.
namespace trackbench {

/// Returns the text of a recipe whose instances resemble `original`, at any number of talks. The
/// recipe contains none of the original's names or ids.
///
/// The overrides are written into the recipe, except for a secret. An override of `family` also
/// chooses the family to fit. Without that override, a `seats` instance gets `planted`, or
/// `crowded` if `lower_bound` lies well above the seating bound, which follows from attendance and
/// capacities alone. Throws InputError if the family cannot be fitted.
std::string fitted_recipe(const Instance& original, Objective lower_bound = 0,
                          const RecipeOverrides& overrides = {});

}  // namespace trackbench
