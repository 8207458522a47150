#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/certificate.hpp>

#include "solver/seats/bounds/subgradient.hpp"
#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// A set of tracks that have no valid schedule together, with the reason in words.
struct Infeasibility {
  std::vector<TrackId> tracks;
  std::string reason;
};

/// The tracks of all selected series, in ascending order.
std::vector<TrackId> tracks_of_series(const ReducedProblem& problem,
                                      const std::function<bool(int series)>& is_selected);

/// The given tracks, and all tracks that share a joint session with one of them. The latter
/// restrict the blocks in which the joint session can be held.
std::vector<TrackId> with_joint_tracks(const Instance& instance, std::span<const TrackId> tracks);

/// Looks for a proof of infeasibility by counting, in linear time.
std::optional<Infeasibility> find_infeasibility_by_counting(const ReducedProblem& problem);

/// Looks for tracks that together need more chairs or organizers than are available.
std::optional<Infeasibility> find_staff_shortage(const ReducedProblem& problem,
                                                 const std::function<bool()>& stop);

/// For each level (a distinct attendance or capacity): the number of sessions with at least that
/// attendance, minus the number of open cells with at least that capacity.
std::vector<std::int64_t> room_shortage_by_level(const ReducedProblem& problem);
Seats seating_bound_of(const ReducedProblem& problem);

struct FlowBound {
  Seats value = 0;
  std::vector<CellPrice> prices;
  /// If not empty, the instance is infeasible, because these tracks have more sessions than cells.
  std::vector<TrackId> crowded_tracks;
};

/// The fewest missing seats if sessions only had to get distinct cells, in eligible blocks and
/// allowed rooms. Returns nothing if it was stopped, if it visited more than `max_visits` arcs, or
/// if the network is too large. A warm start (see flow_bound.cpp) is faster, but gives higher
/// prices, which are a worse starting point for the subgradient method.
std::optional<FlowBound> flow_bound_of(const ReducedProblem& problem,
                                       const std::function<bool()>& stop, std::int64_t max_visits,
                                       bool use_warm_start);

/// The best lower bound or proof of infeasibility found so far without a search. The constructor
/// computes the seating bound and runs the counting checks. The `add_` functions try the stronger
/// and slower bounds. docs/reference/proofs.md defines them all.
class Bounds {
 public:
  explicit Bounds(const ReducedProblem& problem)
      : problem_(problem),
        value_(seating_bound_of(problem)),
        infeasibility_(find_infeasibility_by_counting(problem)) {}

  /// The standard limit on the flow's work, which takes a few seconds. Counting arc visits instead
  /// of time gives the same bound on every machine.
  static constexpr std::int64_t standard_flow_visits = 300'000'000;

  /// Does nothing if an earlier call has finished the flow, or has failed with at least this limit.
  void add_flow_bound(const std::function<bool()>& stop, std::int64_t max_visits = INT64_MAX);
  /// Takes `steps` more subgradient steps, or fewer if the bound reaches `target`. Does nothing if
  /// the instance is too large.
  void add_dual_bound(int steps, Seats target, const std::function<bool()>& stop);
  /// Computes the standard bound, which every command reports: the flow bound, and then about a
  /// second of subgradient steps. A second call does nothing more.
  void add_standard_bounds(Seats target, const std::function<bool()>& stop);

  Seats value() const { return value_; }
  Evidence evidence() const { return evidence_; }
  const std::optional<SubgradientMethod>& dual() const { return dual_; }
  /// A certificate of the bound, with the status unknown and no schedule.
  Certificate certificate() const;
  const std::optional<Infeasibility>& infeasibility() const { return infeasibility_; }

 private:
  const ReducedProblem& problem_;
  Seats value_;
  std::optional<Infeasibility> infeasibility_;
  Evidence evidence_ = Evidence::SeatingBound;
  /// The flow's cell prices, even if the flow did not raise the bound.
  std::vector<CellPrice> prices_;
  std::optional<SubgradientMethod> dual_;
  std::vector<DualPrice> dual_prices_;
  std::int64_t visits_tried_ = 0;
};

}  // namespace trackbench::solver::seats
