// One thread's annealing loop. Violations of hard rules are allowed at a penalty, so that the
// search can pass through invalid schedules on its way to better valid ones. The penalty weights
// adapt: a violation that persists becomes more and more costly, until some move removes it.
#include "solver/seats/anneal/worker.hpp"

#include <algorithm>

#include "solver/seats/anneal/construction.hpp"

namespace trackbench::solver::seats {

Worker::Worker(const ReducedProblem& problem, const AnnealSettings& settings,
               const SearchState& start, Random random, const Stop& stop)
    : problem_(problem),
      settings_(settings),
      random_(random),
      budget_(WorkBudget::until(stop)),
      state_(start, settings.repair_steps, budget_),
      moves_(problem, settings, state_, random_),
      best_assignment_(problem),
      adaptation_period_(2 * problem.session_count() + problem.blocks),
      steps_of_move_(100 + problem.blocks +
                     problem.rooms * (problem.instance.has_room_lists() ? 100 : 1)) {
  keep_if_best();
}

void Worker::keep_if_best() {
  if (progress_.improve(state_.quality())) state_.update_copy(best_assignment_);
}

/// Raises the weight of each track or pool that has a violation, and lowers all weights while the
/// schedule is valid. This keeps the search near the border between valid and invalid schedules.
void Worker::adapt_weights(const RoundSettings& round) {
  // A short cycle has few updates, so each of them must be larger.
  const double adaptations = round.cycle_length / adaptation_period_;
  const double step = std::min(0.5, round.weight_step * std::max(1.0, 1000 / adaptations));
  const double decay = state_.violations() == 0 ? 1 - 1.5 * step : 1;
  const double least = round.temperature;
  const double most = least + 100 * static_cast<double>(problem_.level_seats.back() + 1);
  const auto adapt = [&](double& weight, int violations) {
    weight = std::clamp(weight * (violations > 0 ? 1 + step : decay), least, most);
  };
  const PartialAssignment& assignment = state_.assignment();
  for (int track = 0; track < problem_.track_count; ++track) {
    adapt(state_.weights.of_track[track],
          assignment.unassigned_units_of_track(track) + state_.overlaps().of_track(track));
  }
  for (int pool = 0; pool < 2 * problem_.series_count; ++pool) {
    adapt(state_.weights.of_pool[pool], assignment.unassigned_roles_of_pool(pool));
  }
  adapt(state_.weights.of_misplaced, state_.seating().cost().misplaced);
}

int Worker::restart_from(const Guide& guide, const Restart& restart, const Stop& stop) {
  std::optional<GuidedStart> start = guide.make_start(restart, random_, stop);
  if (!start) return 0;
  assign_blocks(problem_, start->assignment, random_, budget_);
  state_ = SearchState(problem_, start->assignment, settings_.repair_steps, budget_);
  moves_.propose_from(std::move(start->proposals));
  keep_if_best();
  return start->sweeps;
}

void Worker::reset_weights(double weight) {
  PenaltyWeights& weights = state_.weights;
  std::fill(weights.of_track.begin(), weights.of_track.end(), weight);
  std::fill(weights.of_pool.begin(), weights.of_pool.end(), weight);
  weights.of_misplaced = weight;
}

double Worker::take_mean_energy() {
  if (energy_samples_ == 0) return state_.energy();
  return std::exchange(energy_sum_, 0) / std::exchange(energy_samples_, 0);
}

void Worker::run(int iterations, const RoundSettings& round) {
  for (int done = 0; done < iterations && !progress_.best.reaches(round.target) &&
                     budget_.affords(steps_of_move_);
       ++done) {
    if (--until_adaptation_ < 0) {
      until_adaptation_ = adaptation_period_;
      adapt_weights(round);
      energy_sum_ += state_.energy();
      ++energy_samples_;
    }
    ++progress_.iterations;
    if (moves_.try_one(round.temperature * random_.exponential())) keep_if_best();
  }
}

}  // namespace trackbench::solver::seats
