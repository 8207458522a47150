#pragma once

#include <span>
#include <vector>

#include <trackbench/certificate.hpp>

#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Numbers the constraints (rows) that the Lagrangian relaxation of `seats` moves into the
/// objective. These are the constraints that link different series. Each row has the form "usage ≤
/// right-hand side", and gets one multiplier, called its price.
class RelaxedRows {
 public:
  /// A unit of talks with one of its presenters, who is also in a pool of chairs or organizers.
  struct StaffTalk {
    int unit;
    int person;
  };

  explicit RelaxedRows(const ReducedProblem& problem);

  int count() const { return static_cast<int>(right_hand_sides_.size()); }
  /// A unit's constraint is "placed at least once". To fit the form above it is negated, so its
  /// right-hand side is -1.
  std::span<const double> right_hand_sides() const { return right_hand_sides_; }

  /// A cell holds at most one session.
  int cell(int room, int block) const { return block * problem_.rooms + room; }
  /// A person chairs or organizes at most one session of a block.
  int duty(int person, int block) const { return first_duty_ + person * problem_.blocks + block; }
  /// A person presents no more talks in a block than the block has slots.
  int load(int person, int block) const { return first_load_ + person * problem_.blocks + block; }
  /// A presenter cannot both give the talk and serve a session of other tracks in the block.
  int off_duty(int staff_talk, int block) const {
    return first_off_duty_ + staff_talk * problem_.blocks + block;
  }
  /// A track has at most one session in a block. These rows exist only if there are listed
  /// sessions.
  int track(int track, int block) const { return first_track_ + track * problem_.blocks + block; }
  /// The best-paper cap of a block.
  int cap(int block) const { return first_cap_ + block; }
  /// A unit is placed at least once.
  int unit(int unit) const { return first_unit_ + unit; }

  const std::vector<StaffTalk>& staff_talks() const { return staff_talks_; }

  /// The positive prices, in the form that a certificate stores.
  std::vector<DualPrice> to_certificate_prices(std::span<const double> prices) const;

 private:
  DualPrice name_of(int row) const;

  const ReducedProblem& problem_;
  std::vector<StaffTalk> staff_talks_;
  std::vector<double> right_hand_sides_;
  int first_duty_;
  int first_load_;
  int first_off_duty_;
  int first_track_;
  int first_cap_;
  int first_unit_;
};

}  // namespace trackbench::solver::seats
