#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <trackbench/objective.hpp>

namespace trackbench::solver::preferences::annealing {

/// A matrix of costs, such as the cost of each talk in each block. Rows are precomputed up to a
/// limit that bounds memory and set-up time. Entries of further rows are computed at each look-up.
class CostTable {
 public:
  using Formula = std::function<Objective(int row, int column)>;

  CostTable(int columns, Formula formula) : columns_(columns), formula_(std::move(formula)) {}

  /// Appends a row. The caller promises that rows of the same `kind` are equal, so they are stored
  /// only once.
  void add_row(std::optional<std::int64_t> kind) {
    const int row = static_cast<int>(starts_.size());
    const int twin = kind ? first_of_kind_.try_emplace(*kind, row).first->second : row;
    if (twin != row) {
      starts_.push_back(starts_[twin]);
      least_.push_back(least_[twin]);
      return;
    }
    const bool is_stored = columns_ > 0 && std::ssize(entries_) + columns_ <= most_entries;
    starts_.push_back(is_stored ? static_cast<int>(entries_.size()) : -1);
    least_.push_back(0);
    if (!is_stored) return;
    for (int column = 0; column < columns_; ++column) entries_.push_back(formula_(row, column));
    least_.back() = *std::min_element(entries_.end() - columns_, entries_.end());
  }

  Objective operator()(int row, int column) const {
    const int start = starts_[row];
    return start >= 0 ? entries_[start + column] : formula_(row, column);
  }
  /// A lower bound on the row's entries: their minimum if the row is stored, and otherwise 0.
  Objective least(int row) const { return least_[row]; }

  /// For each stored row, visits its minimum and the amount by which each entry exceeds the
  /// minimum.
  template <typename Visit>
  void for_each_excess(const Visit& visit) const {
    int next = 0;
    for (std::size_t row = 0; row < starts_.size(); ++row) {
      if (starts_[row] != next) continue;
      for (const int end = next + columns_; next < end; ++next) visit(entries_[next] - least_[row]);
      visit(least_[row]);
    }
  }

 private:
  static constexpr int most_entries = 1 << 22;

  int columns_;
  Formula formula_;
  std::vector<int> starts_;  ///< By row: its position in `entries_`, or -1 if it is not stored.
  std::vector<Objective> least_;
  std::vector<Objective> entries_;
  std::map<std::int64_t, int> first_of_kind_;
};

}  // namespace trackbench::solver::preferences::annealing
