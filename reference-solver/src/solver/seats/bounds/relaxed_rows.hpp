#pragma once

#include <span>
#include <vector>

#include <trackbench/certificate.hpp>

#include "solver/seats/reduced/problem.hpp"

namespace trackbench::solver::seats {

/// Numbers the rules that tie series together, each of which gets a price.
class RelaxedRows {
 public:
  /// A unit of which a presenter is on some staff.
  struct StaffTalk {
    int unit;
    int person;
  };

  explicit RelaxedRows(const ReducedProblem& problem);

  int count() const { return static_cast<int>(right_hand_sides_.size()); }
  /// How much the rule allows. A talk's rule demands, so it allows -1.
  std::span<const double> right_hand_sides() const { return right_hand_sides_; }

  int cell(int room, int block) const { return block * problem_.rooms + room; }
  int duty(int person, int block) const { return first_duty_ + person * problem_.blocks + block; }
  int load(int person, int block) const { return first_load_ + person * problem_.blocks + block; }
  int off_duty(int staff_talk, int block) const {
    return first_off_duty_ + staff_talk * problem_.blocks + block;
  }
  /// Only with listed sessions.
  int track(int track, int block) const { return first_track_ + track * problem_.blocks + block; }
  int cap(int block) const { return first_cap_ + block; }
  int unit(int unit) const { return first_unit_ + unit; }

  const std::vector<StaffTalk>& staff_talks() const { return staff_talks_; }

  /// Those above 0, as a certificate has them.
  std::vector<DualPrice> named(std::span<const double> prices) const;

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
