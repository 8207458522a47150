#pragma once

#include "generator/family.hpp"

/// The families of the problem `seats`. docs/reference/generator.md describes each of them.
namespace trackbench::generator::seats {

/// Returns version 1 or 2 of a family that has a hidden schedule. `first` describes version 1,
/// which draws the data to fit the schedule and so leaves statistical traces of it. Version 2 takes
/// the same settings, is built by `build_second`, and leaves no such traces.
inline Family family_in_version(Family first, int version, decltype(Family::build) build_second) {
  first.leaves_traces = version == 1;
  if (version == 1) return first;
  return {first.name, 2,
          "Like version 1, but statistics of the instance do not reveal the hidden schedule",
          first.keys, build_second};
}

Family published_family();
Family planted_family(int version);
Family free_family();
Family realistic_family(int version);
Family crowded_family(int version);
Family infeasible_family(int version);

}  // namespace trackbench::generator::seats
