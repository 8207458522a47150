// One thread's annealing loop, which alternates single moves with ejection chains. A session may be
// overfull at a penalty, so that the search can pass through invalid schedules on its way to better
// valid ones. Each track has its own penalty weight, which grows for as long as the track is
// overfull.
#include "solver/preferences/anneal/worker.hpp"

#include <cassert>

namespace trackbench::solver::preferences::annealing {
namespace {

/// These two penalty weights (see SearchState) are multiples of the temperature.
constexpr double least_overfill_weight = 5;
constexpr double session_weight = 0.2;

/// The share of all iterations that is spent in ejection chains.
constexpr double chain_share = 0.3;
constexpr double overfill_rise = 1.2;
constexpr double overfill_decay = 0.995;
constexpr double moves_per_track_and_adaptation = 20;
constexpr double greatest_overfill_weight = 1e18;

}  // namespace

Worker::Worker(const CostModel& model, const SearchState& state, const CellAssignment& start,
               Random random, Stop stop)
    : model_(model),
      random_(random),
      stop_(std::move(stop)),
      state_(state),
      moves_(model, state_, random_),
      best_assignment_(start),
      progress_{state.quality()} {}

void Worker::restart_from(const SearchState& state, const CellAssignment& assignment) {
  std::vector<double> learned = std::move(state_.overfill_weights);
  state_ = state;
  state_.overfill_weights = std::move(learned);
  best_assignment_ = assignment;
  progress_.best = state.quality();
  until_adaptation_ = 0;
}

void Worker::reset_best() {
  progress_.best = state_.quality();
  state_.copy_changes_to(best_assignment_);
}

/// Raises the weight of each overfull track, so that the search returns to valid schedules.
void Worker::adapt_weights(double temperature) {
  // Weights fall only while no track is overfull. Otherwise a large instance would never be valid
  // in all tracks at once.
  const double decay = state_.overfill() == 0 ? overfill_decay : 1;
  for (int track = 0; track < model_.track_count(); ++track) {
    double& weight = state_.overfill_weights[track];
    weight *= state_.costs(track).overfill > 0 ? overfill_rise : decay;
    weight =
        std::max(std::min(weight, greatest_overfill_weight), least_overfill_weight * temperature);
  }
  until_adaptation_ = static_cast<int>(moves_per_track_and_adaptation * model_.track_count());
}

void Worker::run(int iterations, double temperature, Objective target) {
  state_.session_weight = session_weight * temperature;
  for (; iterations > 0 && !progress_.best.reaches(target); --iterations) {
    if (--until_adaptation_ < 0) adapt_weights(temperature);
    ++progress_.iterations;
    // A chain of n moves counts as n iterations, so the n - 1 iterations after it do nothing.
    if (iterations_to_skip_ > 0) {
      --iterations_to_skip_;
      continue;
    }
    if (chain_credit_ > 0) {
      iterations_to_skip_ = moves_.try_ejection_chain(temperature, stop_) - 1;
      chain_credit_ -= (1 - chain_share) * (iterations_to_skip_ + 1);
    } else {
      chain_credit_ += chain_share;
      if (!moves_.try_one(temperature)) continue;
    }
    if (progress_.improve(state_.quality())) state_.copy_changes_to(best_assignment_);
  }
  assert(state_.is_consistent());
}

}  // namespace trackbench::solver::preferences::annealing
