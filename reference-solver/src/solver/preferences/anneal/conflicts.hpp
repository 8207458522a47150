#pragma once

#include <span>
#include <vector>

#include <trackbench/instance.hpp>

#include "solver/search/tables.hpp"

/// Two talks, or two tracks, are in conflict if they pay a penalty when they share a block.
///
/// The conflicting pairs are listed in advance. A person who is involved in thousands of talks or
/// tracks would make these lists quadratic in size. That person's talks and tracks are called
/// dense, and a pair of dense talks (or of dense tracks that share a chair) is not listed. Instead,
/// such a pair is tested when both are in the same block.
namespace trackbench::solver::preferences::annealing {

class TalkConflicts {
 public:
  /// The causes of a conflict are a set of these bits.
  static constexpr int through_presenters = 1;
  static constexpr int through_attendees = 2;

  struct Entry {
    int talk;
    int causes;
  };

  explicit TalkConflicts(const Instance& instance);

  std::span<const Entry> listed(int talk) const { return listed_[talk]; }
  bool is_dense(int talk) const { return is_dense_[talk] != 0; }
  /// The causes of the conflict between two talks, or 0 if they are not in conflict.
  int causes(int one, int other) const;

 private:
  const Instance& instance_;
  Lists<Entry> listed_;
  std::vector<char> is_dense_;
};

class TrackConflicts {
 public:
  struct Entry {
    int track;
    Objective cost;  ///< For each pair of their sessions in the same block.
  };

  explicit TrackConflicts(const Instance& instance);

  std::span<const Entry> listed(int track) const { return listed_[track]; }
  bool is_dense(int track) const { return is_dense_[track] != 0; }
  /// The term `chair-block` for a pair of sessions. The lists omit it if both tracks are dense.
  Objective shared_chair_cost(int one, int other) const;

 private:
  const Instance& instance_;
  Lists<Entry> listed_;
  std::vector<char> is_dense_;
};

}  // namespace trackbench::solver::preferences::annealing
