#pragma once

#include <map>
#include <optional>
#include <vector>

#include "solver/preferences/bounds/track_planner.hpp"

namespace trackbench::solver::preferences {

/// The answers that lead to a case.
using Answers = std::vector<std::pair<Split, bool>>;

/// Whether the plan can stand for a schedule of the case.
bool keeps_to(const TrackPlan& plan, const Answers& answers, const Instance& instance);

/// All tracks, each alone: what turns prices into a bound.
class Pricing {
 public:
  /// Leaves out the tracks that would take it past so many steps for one set of prices.
  Pricing(const Instance& instance, double most_steps, WorkBudget& budget);

  struct PricedPlans {
    Objective bound = 0;           ///< In the unit of the prices.
    std::vector<TrackPlan> plans;  ///< Of the tracks that have one within the case.
  };

  /// Nothing if the budget ran out.
  std::optional<PricedPlans> evaluate(const PriceCase& prices, const Answers& answers,
                                      WorkBudget& budget);

  /// Counts these talks of one track apart from its others, unless it then takes more than so many
  /// steps. The same prices then give at least the same bound.
  bool set_apart(const std::vector<TalkId>& talks, double most_steps, WorkBudget& budget);

  std::vector<TrackId> tracks() const;
  double steps() const { return steps_; }
  /// Without cases.
  PriceBound frame() const;

 private:
  struct Part {
    TrackPlanner planner;
    double steps;
    Surcharges surcharges;
  };

  Objective* talk_surcharges(TalkId talk);
  void charge_prices(const PriceCase& prices);
  void charge_answers(const Answers& answers);

  const Instance& instance_;
  TrackPlanner::Labels labels_;
  int last_label_ = 0;
  Table<TalkId, int> places_;
  std::map<TrackId, Part> parts_;
  double steps_ = 0;
};

}  // namespace trackbench::solver::preferences
