#pragma once

#include <string>

#include <trackbench/generator.hpp>

/// Growing a family from one instance. See docs/reference/look-alikes.md.
namespace trackbench {

/// The text of a recipe whose instances resemble this one, at any number of talks. It holds numbers
/// alone, and none of the instance's names or ids.
///
/// The overrides stand in it, but for a secret. One of `family` also says which to fit. A bound
/// well above the seating bound asks for `crowded`. Throws InputError if nothing fits.
std::string fitted_recipe(const Instance& original, Objective lower_bound = 0,
                          const RecipeOverrides& overrides = {});

}  // namespace trackbench
