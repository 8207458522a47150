#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include <trackbench/certificate.hpp>

namespace trackbench::solver {

struct RatedSchedule {
  Schedule schedule;
  Objective objective = 0;
};

/// Has the validator check a schedule that a search holds to be valid, and throws if it is not.
RatedSchedule rate(const Instance& instance, Schedule schedule);

struct KnownBound {
  Objective value = 0;
  Evidence evidence{};
};

/// The best schedule and the best lower bound that any search of one run has found. The searches
/// exchange nothing else. Any thread may use it.
class Findings {
 public:
  explicit Findings(KnownBound first) : bound_(first), checkable_bound_(first.value) {}

  /// These two keep what is better than before, and return whether it was.
  bool offer(RatedSchedule found);
  bool offer(KnownBound found);
  /// Records that the tracks have no schedule together. An empty list stands for all tracks.
  void refute(std::vector<TrackId> tracks, Evidence evidence);

  std::shared_ptr<const RatedSchedule> best() const;  ///< Null until a schedule is known.
  std::optional<Objective> objective() const;
  KnownBound bound() const;
  /// The tracks that `refute` has recorded.
  std::vector<TrackId> infeasible_tracks() const;
  bool is_infeasible() const { return is_infeasible_; }
  bool is_optimal() const { return is_optimal_; }

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const RatedSchedule> best_;
  KnownBound bound_;
  Objective checkable_bound_;  ///< The best bound that does not rest on a SAT search.
  std::vector<TrackId> infeasible_tracks_;
  std::atomic<bool> is_infeasible_ = false;
  std::atomic<bool> is_optimal_ = false;
};

}  // namespace trackbench::solver
