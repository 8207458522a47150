#include <algorithm>
#include <array>

#include <trackbench/solver.hpp>

namespace trackbench {
namespace {

/// In the order of `Algorithm`.
constexpr std::array<std::string_view, 4> algorithm_names = {"anneal", "paper", "sat", "hybrid"};

}  // namespace

std::string_view to_string(Algorithm algorithm) {
  return algorithm_names.at(static_cast<std::size_t>(algorithm));
}

std::optional<Algorithm> algorithm_named(std::string_view name) {
  const auto position = std::ranges::find(algorithm_names, name) - algorithm_names.begin();
  if (position == std::ssize(algorithm_names)) return std::nullopt;
  return static_cast<Algorithm>(position);
}

Algorithm algorithm_of(const SolveOptions& options) {
  return options.algorithm.value_or(options.iterations ? Algorithm::Anneal : Algorithm::Hybrid);
}

std::span<const SolverParameter> solver_parameters() {
  using enum Algorithm;
  static constexpr auto parameters = std::to_array<SolverParameter>({
      {"heat", Anneal, 1, 0.001, 100, false,
       "Highest start temperature of a restart, in seat gaps (see --chill)"},
      {"chill", Anneal, 0.06, 0.001, 100, false,
       "Final temperature of each cycle, in seat gaps (the typical difference in attendance "
       "between sessions that compete for a room)"},
      {"first-cycle", Anneal, 50, 1, 1e9, true,
       "Length of the first cycle, in iterations per session"},
      {"window", Anneal, 3, 0.1, 1000, false,
       "Usual largest distance between two swapped sessions in the ranking by attendance, as a "
       "multiple of the number of blocks"},
      {"chain", Anneal, 4, 2, 8, true, "Most sessions that one move relocates"},
      {"aimed", Anneal, 0.35, 0, 0.8, false,
       "Share of moves that target an unassigned talk or role"},
      {"forcing", Anneal, 0.12, 0, 0.2, false,
       "Share of moves that force in an unassigned talk or role"},
      {"rivals", Anneal, 0.5, 0, 1, false,
       "Probability that a targeted move displaces the session that has the staff it needs"},
      {"weight-step", Anneal, 0.03, 0, 0.5, false,
       "Relative increase of a penalty weight in one update"},
      {"repair-steps", Anneal, 100, 0, 2000, true,
       "Most displacements when repairing one talk or role"},
      {"guide", Anneal, 1, 0, 1, true, "1 restarts from belief propagation, 0 does not"},
      {"selection", Anneal, 0.01, 0, 1, false,
       "Share of a cycle after which the worse threads copy the better threads"},
      {"cooling", Paper, 0.999, 0.5, 1, false,
       "Factor by which each iteration multiplies the temperature"},
      {"penalty", Paper, 1000, 1, 1e9, false, "Cost of a violation, for each slot of its block"},
      {"reheat", Paper, 1000, 1, 1e9, false,
       "Temperature that a reheat adds at the start of the run"},
      {"reheat-after", Paper, 10000, 1, 1e9, true,
       "Iterations without improvement before a reheat"},
      {"start-temperature", Paper, 2, 0, 1e3, false,
       "Start temperature, as a multiple of the first schedule's cost"},
      {"talk-swap", Paper, 0.25, 0, 1, false, "Relative frequency of swapping two talks"},
      {"chair-exchange", Paper, 0.25, 0, 1, false, "Relative frequency of replacing a chair"},
      {"organizer-exchange", Paper, 0.25, 0, 1, false,
       "Relative frequency of replacing an organizer"},
      {"session-swap", Paper, 0.25, 0, 1, false, "Relative frequency of swapping two sessions"},
  });
  return parameters;
}

}  // namespace trackbench
