#pragma once

#include <map>
#include <optional>
#include <vector>

#include "solver/preferences/bounds/track_subproblem.hpp"

namespace trackbench::solver::preferences {

/// The branching decisions that lead to a branch: each split with its answer, yes or no.
using Decisions = std::vector<std::pair<Split, bool>>;

/// Whether the pattern is consistent with the decisions.
bool satisfies(const TrackPattern& pattern, const Decisions& decisions, const Instance& instance);

/// The pricing problem of the column generation: for given prices, it finds the cheapest pattern
/// (relaxed schedule) of each track, independently of the other tracks.
class Pricing {
 public:
  /// Takes the tracks with the fastest subproblems, as long as one evaluation needs at most
  /// `max_steps` steps. The other tracks are left out, and contribute 0 to the bound.
  Pricing(const Instance& instance, double max_steps, WorkBudget& budget);

  struct Result {
    Objective bound = 0;  ///< The Lagrangian bound, in price units.
    /// The cheapest pattern of each track that has one in the branch.
    std::vector<TrackPattern> patterns;
  };

  /// Solves all subproblems. Returns nothing if the budget ran out.
  std::optional<Result> evaluate(const PriceCase& prices, const Decisions& decisions,
                                 WorkBudget& budget);

  /// Makes these talks of one track a group of their own (see `TrackSubproblem::Labels`). That
  /// never lowers the bound, whatever the prices are. Returns false, and does nothing, if the
  /// subproblem would then take more than `max_steps` steps or would not change.
  bool make_group(const std::vector<TalkId>& talks, double max_steps, WorkBudget& budget);

  /// The work of one evaluation.
  double steps() const { return steps_; }
  /// The groups and the left-out tracks, as a certificate stores them.
  PriceBound without_cases() const;

 private:
  struct TrackData {
    TrackSubproblem subproblem;
    double steps;
    Surcharges surcharges;
  };

  Objective* talk_surcharges(TalkId talk);
  void charge_prices(const PriceCase& prices);
  void charge_decisions(const Decisions& decisions);

  const Instance& instance_;
  TrackSubproblem::Labels labels_;
  int last_label_ = 0;
  Table<TalkId, int> places_;  ///< Each talk's index in its track.
  std::map<TrackId, TrackData> tracks_;
  double steps_ = 0;
};

}  // namespace trackbench::solver::preferences
