#include <array>

#include <trackbench/solver.hpp>

namespace trackbench {

std::span<const SolverParameter> solver_parameters() {
  using enum Algorithm;
  static constexpr auto parameters = std::to_array<SolverParameter>({
      {"heat", Anneal, 1, 0.001, 100, false,
       "Highest temperature after advice, in typical seat gaps"},
      {"chill", Anneal, 0.06, 0.001, 100, false, "Lowest temperature, in typical seat gaps"},
      {"first-cycle", Anneal, 50, 1, 1e9, true, "Iterations per session in the first cycle"},
      {"window", Anneal, 3, 0.1, 1000, false, "Reach of a move by attendance, in rows of blocks"},
      {"chain", Anneal, 4, 2, 8, true, "Most sessions that one move relocates"},
      {"aimed", Anneal, 0.35, 0, 0.8, false, "Share of moves aimed at what is open"},
      {"forcing", Anneal, 0.12, 0, 0.2, false, "Share of moves that force an open item in"},
      {"rivals", Anneal, 0.5, 0, 1, false, "Share of aimed moves that displace a rival for staff"},
      {"weight-step", Anneal, 0.03, 0, 0.5, false, "Relative rise of a weight in one adaptation"},
      {"repair-steps", Anneal, 100, 0, 2000, true, "Most displacements to place one item"},
      {"guide", Anneal, 1, 0, 1, true, "1 takes fresh starts and proposals from the guide"},
      {"selection", Anneal, 0.01, 0, 1, false, "Share of a cycle between the threads' selections"},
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
  });
  return parameters;
}

}  // namespace trackbench
