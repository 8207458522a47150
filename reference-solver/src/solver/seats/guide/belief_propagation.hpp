#pragma once

#include <span>
#include <vector>

#include "solver/search/random.hpp"
#include "solver/seats/guide/choices.hpp"

namespace trackbench::solver::seats {

/// Estimates the marginals: for each series and block, the probability that the series has a
/// session there. A schedule with m missing seats has a probability proportional to exp(-m /
/// temperature).
class BeliefPropagation {
 public:
  /// `prices` must be the dual prices that are included in the costs of the choices.
  BeliefPropagation(std::vector<SeriesChoices> choices, std::span<const double> prices);

  /// The temperature may only fall, because rooms whose weight has become negligible are removed.
  void cool_to(double temperature);
  /// Perturbs the weight of each option (a block that a series could use), so that different runs
  /// give different results.
  void add_noise(Random& random);
  /// A *sweep* updates the marginals and messages of each series once. A positive rate reinforces
  /// the options with high marginals, which over many sweeps drives all marginals to 0 or 1.
  void sweep(double reinforcement_rate);

  const std::vector<SeriesChoices>& choices() const { return choices_; }
  /// The mean marginal of the block that a session takes. It is 1 if all marginals are 0 or 1.
  double certainty() const;

 private:
  /// The weight of an option given the incoming messages, and the partial sums behind it.
  struct OptionWeight {
    double rooms = 0;
    double chairs = 0;
    double organizers = 0;
    double staff = 0;  ///< Summed over all pairs of a chair and an organizer.
    double weight = 0;
  };

  double receive(Message& message) const;
  void send(Message& message, double probability);
  OptionWeight weigh(SeriesChoices::Option& option) const;
  static double duty_probability(const SeriesChoices::Person& person,
                                 const OptionWeight& option_weight);
  bool marginals_from_sets(SeriesChoices& choices);
  void apply_coverages(SeriesChoices& choices);
  void approximate_marginals(SeriesChoices& choices);
  void send_messages(SeriesChoices& choices, std::size_t place);

  std::vector<SeriesChoices> choices_;
  /// By resource, the weight of leaving it unused, which costs its dual price.
  std::vector<BoltzmannWeight> unused_weights_;
  std::vector<double> demand_;  ///< By resource: the total demand of all series.

  // Scratch space for the series that is being updated.
  std::vector<OptionWeight> option_weights_;
  std::vector<double> sums_;
  /// By staff talk and option: the weight of the presenter being free to give the talk there.
  std::vector<double> talk_weights_;
  /// By staff talk and option: the probability that the talk is there, divided by that weight.
  std::vector<double> talk_probabilities_;
  std::vector<double> talk_sums_;
};

}  // namespace trackbench::solver::seats
