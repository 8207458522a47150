#pragma once

#include <span>
#include <vector>

#include "solver/search/random.hpp"
#include "solver/seats/guide/choices.hpp"

namespace trackbench::solver::seats {

/// A fractional schedule, found by belief propagation.
///
/// Think of all schedules, each weighted by e^(-missing seats / temperature). A series tells each
/// room and person how keen it is on them, and hears how vacant the other series leave them. From
/// that alone it works out its share of each block. Where the linear relaxation gives one of many
/// optima, these shares estimate how many good schedules have the session there.
class Beliefs {
 public:
  /// The prices are those that the choices were counted from.
  Beliefs(std::vector<Choices> choices, std::span<const double> prices);

  /// It may only fall, since it drops rooms that have become too dear.
  void cool_to(double temperature);
  /// Tilts each option a little, so that no two runs end alike.
  void shake(Random& random);
  /// Updates each series once. With `insistence` above 0, a series leans further towards what it
  /// has come to prefer, which in the end makes the shares whole.
  void sweep(double insistence);

  const std::vector<Choices>& choices() const { return choices_; }
  /// The mean share of a session's block: 1 if all shares are whole.
  double certainty() const;

 private:
  /// An option's odds, and the sums that they are the product of.
  struct Appraisal {
    double rooms = 0;
    double chairs = 0;
    double organizers = 0;
    double staff = 0;
    double odds = 0;
  };

  double listen(Bid& bid) const;
  void tell(Bid& bid, double chance);
  Appraisal appraise(Choices::Option& option) const;
  static double duty_chance(const Choices::Person& person, const Appraisal& appraisal);
  bool share_among_sets(Choices& choices);
  void weigh_needs(Choices& choices);
  void share_freely(Choices& choices);
  void bid_for(Choices& choices, std::size_t place);

  std::vector<Choices> choices_;
  std::vector<Odds> left_empty_;  ///< By row. Its price is lost if nobody takes it.
  std::vector<double> demand_;    ///< By row, the sum of all bids.

  std::vector<Appraisal> appraisals_;
  std::vector<double> sums_;
  /// By staff talk and option: the odds that its presenter can give it there, and the chance that
  /// they do, over those odds.
  std::vector<double> talk_odds_;
  std::vector<double> talk_chances_;
  std::vector<double> talk_sums_;
};

}  // namespace trackbench::solver::seats
