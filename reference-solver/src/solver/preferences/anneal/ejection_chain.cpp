// An ejection chain. Sometimes a small penalty can be removed only by passing through schedules
// that pay a large one. At a temperature low enough for the small penalty to matter, single moves
// never accept the large penalty. A chain therefore forces a first move that benefits one track,
// whatever it costs the others, and then moves only the tracks that have become worse. The
// Metropolis criterion is applied to the chain as a whole, and a rejected chain is undone.
#include <cmath>

#include "solver/preferences/anneal/moves.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

/// A chain ends after this many moves without progress, or after `longest_chain` moves in all.
constexpr double chain_patience = 60;
constexpr double longest_chain = 300;
/// The probability that the first move is required to lower its own track's cost.
constexpr double must_gain_share = 0.8;
/// Progress means that the chain's rise in energy falls below this share of its lowest value so
/// far.
constexpr double progress_factor = 0.8;
/// A track counts as worsened if its energy has risen by more than this share of the largest rise.
constexpr double worsened_share = 0.25;

}  // namespace

/// The track's cost without its conflicts, which is the part that other tracks cannot change.
Objective Moves::own_cost(int track) const {
  const TrackCosts& costs = state_.costs(track);
  Objective cost = costs.cells + costs.shape + costs.order;
  if (costs.talks == 0) return cost;
  for (const int talk : model_.tracks[track].talks)
    cost += model_.placement_cost(talk, current_.places[talk].cell);
  return cost;
}

bool Moves::find_worsened_tracks() {
  worsened_tracks_.clear();
  double greatest = 0;
  for (const int track : state_.tracks_since_checkpoint()) {
    greatest = std::max(greatest, state_.rise_since_checkpoint(track));
  }
  for (const int track : state_.tracks_since_checkpoint()) {
    if (!model_.tracks[track].talks.empty() &&
        state_.rise_since_checkpoint(track) > worsened_share * greatest)
      worsened_tracks_.push_back(track);
  }
  return !worsened_tracks_.empty();
}

int Moves::try_ejection_chain(double temperature, const Stop& stop) {
  temperature_ = temperature;
  const double threshold = temperature * random_.exponential();
  int track = draw_track();
  const bool must_gain = chance(must_gain_share);
  for (int draws = 0; must_gain && draws < 4 && state_.energy_of(track) <= temperature; ++draws)
    track = draw_track();
  const Objective before = state_.costs(track).total();
  if (must_gain && before == 0) return 1;
  state_.set_checkpoint();
  worsened_tracks_.assign(1, track);
  track_threshold_ = must_gain ? 0 : threshold;
  threshold_ = HUGE_VAL;
  int tried = 1;
  const bool has_moved =
      (this->*chain_starters_[random_.below(static_cast<int>(chain_starters_.size()))])();
  chain_gain_ = static_cast<double>(before);
  const auto is_unacceptable = [&] { return state_.rise_since_checkpoint() > threshold; };
  if (has_moved && is_unacceptable() &&
      static_cast<double>(own_cost(track) - before) < (must_gain ? 0 : threshold) &&
      state_.costs(track).overfill == 0 && find_worsened_tracks()) {
    double least = state_.rise_since_checkpoint();
    for (double end = chain_patience; tried < end && is_unacceptable() && !(stop && stop());
         ++tried) {
      if (!try_one(temperature) || !is_unacceptable()) continue;
      if (!find_worsened_tracks()) break;
      if (state_.rise_since_checkpoint() < progress_factor * least) {
        least = state_.rise_since_checkpoint();
        end = std::min(longest_chain, tried + chain_patience);
      }
    }
  }
  chain_gain_ = -1;
  worsened_tracks_.clear();
  if (has_moved && is_unacceptable()) {
    state_.roll_back();
    // Rolling back counts as three moves.
    return tried + 3;
  }
  state_.clear_checkpoint();
  return tried;
}

}  // namespace trackbench::solver::preferences::annealing
