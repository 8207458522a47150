#pragma once

#include "generator/family.hpp"

namespace trackbench::generator::seats {

Family published_family();
/// A family with a hidden schedule. Version 1 draws the instance around that schedule, and version
/// 2 draws it first, and so leaves no traces.
inline Family planting_family(Family first, int version, decltype(Family::build) build_quietly) {
  first.leaves_traces = version == 1;
  if (version == 1) return first;
  return {first.name, 2, "The same, and the instance shows no traces of that schedule", first.keys,
          build_quietly};
}

Family planted_family(int version);
Family free_family();
Family realistic_family(int version);
Family crowded_family(int version);
Family infeasible_family(int version);

}  // namespace trackbench::generator::seats
