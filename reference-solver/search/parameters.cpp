#include <array>

#include <trackbench/solver.hpp>

namespace trackbench {

std::span<const SolverParameter> solver_parameters() {
  using enum Algorithm;
  static constexpr auto parameters = std::to_array<SolverParameter>({
      {"heat", Anneal, 1, 0, 1000, false, ""},
      {"chill", Anneal, 0.1, 0, 1000, false, ""},
      {"window", Anneal, 2, 0, 1000, false, ""},
      {"aimed", Anneal, 0.05, 0, 1, false, ""},
      {"forcing", Anneal, 0.01, 0, 1, false, ""},
      {"rotation", Anneal, 0.0, 0, 1, false, ""},
      {"shift", Anneal, 0.05, 0, 1, false, ""},
      {"rise", Anneal, 0.02, 0, 1, false, ""},
      {"fall", Anneal, 0.01, 0, 1, false, ""},
      {"floor", Anneal, 1, 0, 100, false, ""},
      {"tolerance", Anneal, 0.0, 0, 100, false, ""},
      {"tick", Anneal, 2, 0, 1000, false, ""},
      {"repair-steps", Anneal, 50, 0, 10000, true, ""},
      {"first-cycle", Anneal, 50, 1, 1e9, false, ""},
      {"selection", Anneal, 0.01, 0, 1, false, ""},
      {"x", Anneal, 0, -1e9, 1e9, false, ""},
      {"y", Anneal, 0, -1e9, 1e9, false, ""},
      {"z", Anneal, 0, -1e9, 1e9, false, ""},
      {"cooling", Paper, 0.999, 0.5, 1, false, "Factor on the temperature in each iteration"},
      {"penalty", Paper, 1000, 1, 1e9, false, "Cost of a violation, for each slot it lasts"},
      {"reheat", Paper, 1000, 1, 1e9, false, "Temperature added by the first reheat"},
      {"reheat-after", Paper, 10000, 1, 1e9, true,
       "Iterations without improvement before a reheat"},
      {"start-temperature", Paper, 2, 0, 1e3, false, "As a multiple of the starting cost"},
      {"talk-swap", Paper, 0.25, 0, 1, false, "Weight of the talk swap"},
      {"chair-exchange", Paper, 0.25, 0, 1, false, "Weight of the chair exchange"},
      {"organizer-exchange", Paper, 0.25, 0, 1, false, "Weight of the organizer exchange"},
      {"session-swap", Paper, 0.25, 0, 1, false, "Weight of the session swap"},
      {"stop-at-bound", Paper, 1, 0, 1, true, "1 stops at the lower bound, 0 runs every iteration"},
  });
  return parameters;
}

}  // namespace trackbench
