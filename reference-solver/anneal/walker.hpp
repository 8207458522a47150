#pragma once

#include <cstdint>
#include <utility>

#include "anneal/state.hpp"
#include "search/run.hpp"

namespace trackbench::solver {

/// The parameters of `anneal`; search/parameters.cpp describes them.
struct AnnealSettings {
  explicit AnnealSettings(const Run& run);
  double heat, chill, window, aimed, forcing, rotation, shift, rise, fall, floor, tolerance, tick,
      first_cycle, selection, x, y, z;
  int repair_steps;
};

/// A number of iterations at one temperature.
struct Stretch {
  int iterations = 0;
  double temperature = 0;
  double progress = 0;  ///< Through the cycle, from 0 to 1.
  Seats target = 0;     ///< A valid plan with so few missing seats ends the walk.
};

/// One thread's random walk: it proposes moves, adapts the weights and keeps its best plan.
class Walker {
 public:
  /// Fewer faults come first, then fewer missing seats.
  using Quality = std::pair<int, Seats>;

  Walker(const Problem& problem, const AnnealSettings& settings, const Plan& start, Random random);

  void walk(const Stretch& stretch);
  /// Since the last call.
  double take_mean_energy();
  double typical_rise();

  State& state() { return state_; }
  std::uint64_t iterations() const { return iterations_; }
  const Plan& best_plan() const { return best_plan_; }
  Quality best() const { return best_; }
  std::uint64_t iterations_to_best() const { return iterations_to_best_; }

 private:
  bool step(double allowance);
  int neighbour_of(int session);
  int neighbour_in_block(int session, int block);
  bool may_enter(int session, int block) const;
  bool try_swap(int first, int second, double allowance);
  bool try_shift(int session, int block, double allowance);
  bool try_rotation(int first, double allowance);
  bool try_aimed(double allowance);
  bool try_forcing(double allowance);
  void adapt_weights(double temperature, double progress);
  void keep_if_best();

  const Problem& problem_;
  const AnnealSettings& settings_;
  Random random_;
  State state_;
  Plan best_plan_;
  Quality best_{INT32_MAX, 0};
  std::uint64_t iterations_ = 0;
  std::uint64_t iterations_to_best_ = 0;
  double energy_sum_ = 0;
  int energy_samples_ = 0;
  int cursor_ = 0;
  int window_;
  int until_adaptation_ = 0;
};

}  // namespace trackbench::solver
