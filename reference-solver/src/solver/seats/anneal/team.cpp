#include "solver/seats/anneal/team.hpp"

#include <algorithm>

#include "solver/seats/anneal/construction.hpp"

namespace trackbench::solver::seats {
namespace {

constexpr int between_looks = 256;

}  // namespace

Team::Team(const ReducedProblem& problem, const AnnealSettings& settings,
           const SearchControl& control)
    : control_(control), threads_(control, between_looks) {
  BlockAssignment start = control.options().start
                              ? to_block_assignment(problem, *control.options().start)
                              : BlockAssignment(problem);
  Random random(control.options().seed, 0);
  WorkBudget budget = WorkBudget::for_first_schedule(control.as_stop());
  give_blocks(problem, start, random, budget);
  const State first(problem, start, settings.repair_steps, budget);
  for (int number = 1; number <= control.options().threads; ++number) {
    walkers_.emplace_back(problem, settings, first, Random(control.options().seed, number),
                          control.as_stop());
  }
}

const Walker& Team::record_holder() const {
  return *std::min_element(walkers_.begin(), walkers_.end(), [](const Walker& a, const Walker& b) {
    return std::pair(a.best(), a.iterations_to_best()) <
           std::pair(b.best(), b.iterations_to_best());
  });
}

void Team::reset_weights(double weight) {
  for (Walker& walker : walkers_) walker.reset_weights(weight);
}

void Team::restart(const Guide& guide, const Round& round, double sweep_cost) {
  int sweeps = 0;
  threads_.run_once([&](int member) {
    const int made = walkers_[member].restart(guide, round, control_.as_stop());
    if (member == 0) sweeps = made;
  });
  for (Walker& walker : walkers_)
    walker.count_iterations(static_cast<std::uint64_t>(sweeps * sweep_cost));
}

void Team::walk(const Stretch& round) {
  threads_.run_round(round.iterations, [&](int member, int iterations) {
    Stretch part = round;
    part.iterations = iterations;
    walkers_[member].walk(part);
  });
}

void Team::follow_leaders() {
  if (size() == 1) return;
  std::vector<std::pair<double, int>> ranking;
  ranking.reserve(walkers_.size());
  for (int number = 0; number < size(); ++number) {
    ranking.emplace_back(walkers_[number].take_mean_energy(), number);
  }
  std::sort(ranking.begin(), ranking.end());
  for (int rank = 0; rank < size() / 2; ++rank) {
    walkers_[ranking[size() - 1 - rank].second].state() = walkers_[ranking[rank].second].state();
  }
}

}  // namespace trackbench::solver::seats
