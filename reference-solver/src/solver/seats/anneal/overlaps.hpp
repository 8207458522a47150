#pragma once

#include <span>
#include <vector>

#include "solver/seats/anneal/seating_cost.hpp"

namespace trackbench::solver::seats {

/// Counts overlaps: the sessions that a track has in a block beyond its first. A valid schedule has
/// none. Two sessions of one series never overlap during the search, but sessions from different
/// series of a track may, at a penalty. Without that freedom, a joint session could hardly move in
/// a full grid.
class Overlaps {
 public:
  Overlaps(const ReducedProblem& problem, const std::vector<int>& block_of_session)
      : problem_(&problem),
        of_track_(problem.track_count),
        tracks_(1, problem.track_count, problem.track_count) {
    if (!problem.has_listed_sessions) return;
    present_.resize(static_cast<std::size_t>(problem.track_count) * problem.blocks);
    for (int session = 0; session < problem.session_count(); ++session)
      count(problem.series_of_session[session], block_of_session[session], 1, {});
  }

  int total() const { return total_; }
  int of_track(int track) const { return of_track_[track]; }
  /// Only for a problem with listed sessions.
  int sessions_in(int track, int block) const { return present_[cell(track, block)]; }
  /// The tracks that have an overlap, as group 0.
  const Groups& tracks() const { return tracks_; }

  /// Applies the replacements, or undoes them if `sign` is -1. Returns the change in the penalty,
  /// given a weight for each track.
  double replace(std::span<const Replacement> changes, int sign, std::span<const double> weights) {
    double change = 0;
    for (const auto& [block, leaving, arriving] : changes)
      change += count(leaving, block, -sign, weights) + count(arriving, block, sign, weights);
    return change;
  }

 private:
  std::size_t cell(int track, int block) const {
    return static_cast<std::size_t>(track) * problem_->blocks + block;
  }

  double count(int series, int block, int sign, std::span<const double> weights) {
    double change = 0;
    if (series == none) return change;
    for (const int track : problem_->tracks_of_series[series]) {
      int& present = present_[cell(track, block)];
      present += sign;
      if (present < (sign > 0 ? 2 : 1)) continue;
      if (of_track_[track] == 0) tracks_.add(0, track);
      of_track_[track] += sign;
      if (of_track_[track] == 0) tracks_.remove(0, track);
      total_ += sign;
      if (!weights.empty()) change += sign * weights[track];
    }
    return change;
  }

  const ReducedProblem* problem_;
  std::vector<int> present_;  ///< The number of sessions, by track and block.
  std::vector<int> of_track_;
  Groups tracks_;
  int total_ = 0;
};

}  // namespace trackbench::solver::seats
