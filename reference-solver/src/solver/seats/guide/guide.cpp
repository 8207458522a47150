#include "solver/seats/guide/guide.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace trackbench::solver::seats {
namespace {

/// Of the sweeps, those at the first temperature and those that it then takes to cool.
constexpr double warm_share = 0.1;
constexpr double cooling_share = 0.2;
constexpr int between_coolings = 10;
constexpr double certain_enough = 0.99;
/// In seat gaps, what a room or a set of blocks may cost above the cheapest.
constexpr double dearest_choice = 50;

/// The less it takes, the better the result. Warm beliefs take more, and in the end any must yield.
double insistence(double chill, double progress) {
  const double cube = progress * progress * progress;
  return 0.7 * chill * progress + 0.3 * cube * cube;
}

/// The warm shares keep other blocks in reach, and the cold ones lead back to the start.
Lists<int> proposals(const std::vector<Choices>& warm, const std::vector<Choices>& cold) {
  constexpr double repeats_per_share = 10;
  Lists<int> lists;
  for (std::size_t series = 0; series < warm.size(); ++series) {
    for (std::size_t place = 0; place < warm[series].options.size(); ++place) {
      const Choices::Option& option = warm[series].options[place];
      const double shares = option.share + cold[series].options[place].share;
      if (shares == 0) continue;
      for (int count = static_cast<int>(repeats_per_share * shares); count >= 0; --count)
        lists.add(option.block);
    }
    lists.end_list();
  }
  return lists;
}

}  // namespace

double Guide::sweep_cost(const ReducedProblem& problem) {
  constexpr double most_bids = 4e6;
  constexpr double bids_per_move = 150;
  double bids = 0;
  for (int series = 0; series < problem.series_count; ++series) {
    const auto persons =
        std::ssize(problem.pools[2 * series]) + std::ssize(problem.pools[2 * series + 1]);
    bids += static_cast<double>(problem.rooms + 3 * persons) * problem.blocks;
  }
  return bids <= most_bids ? bids / bids_per_move : HUGE_VAL;
}

Guide::Guide(const ReducedProblem& problem, const SubgradientMethod& dual, double seat_gap,
             const Stop& stop)
    : problem_(problem),
      seat_gap_(seat_gap),
      unformed_(priced_choices(problem, dual, dearest_choice * seat_gap, stop),
                dual.best_prices()) {}

std::optional<Advice> Guide::advise(const Round& round, Random& random,
                                    const std::function<bool()>& stop) const {
  const double warm = std::max(0.5, 2 * round.chill) * seat_gap_;
  Beliefs beliefs = unformed_;
  beliefs.shake(random);
  beliefs.cool_to(warm);
  for (int sweep = 0; sweep < warm_share * round.sweeps; ++sweep) {
    if (stop()) return std::nullopt;
    beliefs.sweep(0);
  }
  const std::vector<Choices> while_warm = beliefs.choices();
  const double span = portable_log(round.chill * seat_gap_ / warm);
  int sweep = 0;
  for (; sweep < round.sweeps && beliefs.certainty() < certain_enough; ++sweep) {
    if (stop()) return std::nullopt;
    const double progress = static_cast<double>(sweep) / round.sweeps;
    if (sweep % between_coolings == 0)
      beliefs.cool_to(warm * portable_exp(span * std::min(1.0, progress / cooling_share)));
    beliefs.sweep(insistence(round.chill, progress));
  }
  return Advice{rounded(beliefs), proposals(while_warm, beliefs.choices()), sweep};
}

/// The greatest shares first, while their blocks have rooms.
BlockAssignment Guide::rounded(const Beliefs& beliefs) const {
  std::vector<std::tuple<double, int, int>> ranking;
  for (int series = 0; series < problem_.series_count; ++series) {
    for (const Choices::Option& option : beliefs.choices()[series].options)
      ranking.emplace_back(-option.share, series, option.block);
  }
  std::ranges::sort(ranking);
  BlockAssignment plan(problem_);
  std::vector<int> placed(problem_.series_count);
  std::vector<int> free_rooms = problem_.open_rooms;
  for (const auto& [rank, series, block] : ranking) {
    const ReducedProblem::SeriesShape& shape = problem_.series[series];
    if (placed[series] == shape.sessions || free_rooms[block] == 0) continue;
    --free_rooms[block];
    plan.block_of_session[shape.first_session + placed[series]++] = block;
  }
  return plan;
}

}  // namespace trackbench::solver::seats
