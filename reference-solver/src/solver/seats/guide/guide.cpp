// Turns belief propagation into a start schedule for the annealer. In a warm-up, the messages first
// converge at a high temperature. Then the temperature falls, and growing reinforcement pushes each
// series towards the blocks that it already prefers, until nearly all marginals are 0 or 1.
// Deciding gradually lets the other series adapt to each decision. The marginals are then rounded
// to an assignment of blocks.
#include "solver/seats/guide/guide.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace trackbench::solver::seats {
namespace {

/// The lengths of the warm-up and of the cooling, as shares of the planned sweeps.
constexpr double warm_share = 0.1;
constexpr double cooling_share = 0.2;
/// The sweeps between two changes of the temperature.
constexpr int between_coolings = 10;
constexpr double certain_enough = 0.99;
/// The most that a room or a set of blocks may cost above the cheapest, in seat gaps.
constexpr double most_choice_cost = 50;

/// Weak reinforcement gives better results, but a higher temperature needs a stronger one. The
/// second term rises steeply at the end, to force a decision in any case.
double reinforcement_rate(double marginal_temperature, double progress) {
  const double cube = progress * progress * progress;
  return 0.7 * marginal_temperature * progress + 0.3 * cube * cube;
}

/// The lists of blocks from which the annealer's moves draw. The marginals after the warm-up
/// (`warm`) contribute alternative blocks, and the final marginals (`cold`) let the moves return to
/// the start schedule.
Lists<int> proposals(const std::vector<SeriesChoices>& warm,
                     const std::vector<SeriesChoices>& cold) {
  constexpr double repeats_per_marginal = 10;
  Lists<int> lists;
  for (std::size_t series = 0; series < warm.size(); ++series) {
    for (std::size_t place = 0; place < warm[series].options.size(); ++place) {
      const SeriesChoices::Option& option = warm[series].options[place];
      const double marginals = option.marginal + cold[series].options[place].marginal;
      if (marginals == 0) continue;
      for (int count = static_cast<int>(repeats_per_marginal * marginals); count >= 0; --count)
        lists.add(option.block);
    }
    lists.end_list();
  }
  return lists;
}

}  // namespace

double Guide::sweep_cost(const ReducedProblem& problem) {
  constexpr double most_messages = 4e6;
  constexpr double messages_per_move = 150;
  double messages = 0;
  for (int series = 0; series < problem.series_count; ++series) {
    const auto persons =
        std::ssize(problem.pools[2 * series]) + std::ssize(problem.pools[2 * series + 1]);
    messages += static_cast<double>(problem.rooms + 3 * persons) * problem.blocks;
  }
  return messages <= most_messages ? messages / messages_per_move : HUGE_VAL;
}

Guide::Guide(const ReducedProblem& problem, const SubgradientMethod& dual, double seat_gap,
             const Stop& stop)
    : problem_(problem),
      seat_gap_(seat_gap),
      initial_(series_choices(problem, dual, most_choice_cost * seat_gap, stop),
               dual.best_prices()) {}

std::optional<GuidedStart> Guide::make_start(const Restart& restart, Random& random,
                                             const Stop& stop) const {
  const double warm = std::max(0.5, 2 * restart.marginal_temperature) * seat_gap_;
  BeliefPropagation propagation = initial_;
  propagation.add_noise(random);
  propagation.cool_to(warm);
  for (int sweep = 0; sweep < warm_share * restart.sweeps; ++sweep) {
    if (stop()) return std::nullopt;
    propagation.sweep(0);
  }
  const std::vector<SeriesChoices> while_warm = propagation.choices();
  const double span = portable_log(restart.marginal_temperature * seat_gap_ / warm);
  int sweep = 0;
  for (; sweep < restart.sweeps && propagation.certainty() < certain_enough; ++sweep) {
    if (stop()) return std::nullopt;
    const double progress = static_cast<double>(sweep) / restart.sweeps;
    if (sweep % between_coolings == 0)
      propagation.cool_to(warm * portable_exp(span * std::min(1.0, progress / cooling_share)));
    propagation.sweep(reinforcement_rate(restart.marginal_temperature, progress));
  }
  return GuidedStart{rounded(propagation), proposals(while_warm, propagation.choices()), sweep};
}

/// Takes the options in order of falling marginal, as long as their blocks have free rooms.
BlockAssignment Guide::rounded(const BeliefPropagation& propagation) const {
  std::vector<std::tuple<double, int, int>> ranking;
  for (int series = 0; series < problem_.series_count; ++series) {
    for (const SeriesChoices::Option& option : propagation.choices()[series].options)
      ranking.emplace_back(-option.marginal, series, option.block);
  }
  std::ranges::sort(ranking);
  BlockAssignment assignment(problem_);
  std::vector<int> placed(problem_.series_count);
  std::vector<int> free_rooms = problem_.open_rooms;
  for (const auto& [rank, series, block] : ranking) {
    const ReducedProblem::SeriesShape& shape = problem_.series[series];
    if (placed[series] == shape.sessions || free_rooms[block] == 0) continue;
    --free_rooms[block];
    assignment.block_of_session[shape.first_session + placed[series]++] = block;
  }
  return assignment;
}

}  // namespace trackbench::solver::seats
