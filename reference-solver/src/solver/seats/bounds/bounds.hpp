#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/certificate.hpp>

#include "solver/seats/bounds/subgradient.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Tracks that have no schedule together.
struct Infeasibility {
  std::vector<TrackId> tracks;
  std::string reason;
};

/// All tracks of those series for which this is true, in table order.
std::vector<TrackId> tracks_of_series(const ReducedProblem& problem,
                                      const std::function<bool(int series)>& is_meant);

/// These and all that share a session with one, since they have a say in where that can be held.
std::vector<TrackId> with_joint_tracks(const Instance& instance, std::span<const TrackId> tracks);

/// Checks that take linear time.
std::optional<Infeasibility> find_infeasibility_by_counting(const ReducedProblem& problem);

/// Tracks whose shared chairs or organizers are too few, found by a flow.
std::optional<Infeasibility> find_staff_shortage(const ReducedProblem& problem,
                                                 const std::function<bool()>& stop);

/// For each level, the sessions that need it less the open cells that have it.
std::vector<std::int64_t> room_shortage_by_level(const ReducedProblem& problem);
Seats seating_bound_of(const ReducedProblem& problem);

struct FlowBound {
  Seats value = 0;
  std::vector<CellPrice> prices;
  std::vector<TrackId> crowded_tracks;  ///< Not empty if their sessions find too few cells.
};

/// The fewest missing seats if each series only had to keep to its holdable blocks and open rooms.
/// Nothing if it was stopped, or if the network would be too large. A head start saves work, but
/// its prices are not the lowest, from which the dual steps start.
std::optional<FlowBound> flow_bound_of(const ReducedProblem& problem,
                                       const std::function<bool()>& stop, std::int64_t most_visits,
                                       bool has_head_start);

/// What is known without a search. The cheap part comes at once, and the others on request.
class Bounds {
 public:
  explicit Bounds(const ReducedProblem& problem)
      : problem_(problem),
        value_(seating_bound_of(problem)),
        infeasibility_(find_infeasibility_by_counting(problem)) {}

  /// Arcs that a flow looks at in a few seconds. Unlike seconds, they are the same everywhere.
  static constexpr std::int64_t standard_flow_visits = 300'000'000;

  /// Does nothing if it has finished before, or has had as many visits.
  void add_flow_bound(const std::function<bool()>& stop, std::int64_t most_visits = INT64_MAX);
  /// So many more steps, unless the instance is too large for them.
  void add_dual_bound(int steps, Seats enough, const std::function<bool()>& stop);
  /// The flow and about a second of dual steps, once: the bound that every command shows.
  void add_standard_bounds(Seats enough, const std::function<bool()>& stop);

  Seats value() const { return value_; }
  Evidence evidence() const { return evidence_; }
  const std::optional<SubgradientMethod>& dual() const { return dual_; }
  /// Of the bound alone, with the status unknown.
  Certificate certificate() const;
  const std::optional<Infeasibility>& infeasibility() const { return infeasibility_; }

 private:
  const ReducedProblem& problem_;
  Seats value_;
  std::optional<Infeasibility> infeasibility_;
  Evidence evidence_ = Evidence::SeatingBound;
  std::vector<CellPrice> prices_;  ///< Of the flow, whether or not it has raised the bound.
  std::optional<SubgradientMethod> dual_;
  std::vector<DualPrice> dual_prices_;
  std::int64_t visits_tried_ = 0;
};

}  // namespace trackbench::solver::seats
