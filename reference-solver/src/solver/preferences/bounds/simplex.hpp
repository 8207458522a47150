#pragma once

#include <span>
#include <vector>

#include "solver/search/work_budget.hpp"

namespace trackbench::solver {

/// A small linear program to which rows and columns can be added between solves. It is minimised,
/// and all variables are 0 or more. Each row is an equation with its own slack column (coefficient
/// +1) and excess column (-1), so the program is always feasible.
class Simplex {
 public:
  struct Entry {
    int index;  ///< In a column, the number of a row. In a row, the number of a column.
    double value;
  };

  /// Returns the row's number. Its slack and excess columns cost 0 until `set_cost` changes that.
  int add_row(std::span<const Entry> entries, double right_hand_side);
  int add_column(std::vector<Entry> entries, double cost);
  void set_cost(int column, double cost) { columns_[column].cost = cost; }
  /// Returns false, and does nothing, if the column is in the basis.
  bool remove_column(int column);

  void solve(WorkBudget& budget);

  int rows() const { return static_cast<int>(rows_.size()); }
  int slack_of(int row) const { return rows_[row].slack; }
  int excess_of(int row) const { return rows_[row].slack + 1; }
  double value(int column) const;
  double dual(int row) const { return duals_[row]; }
  double reduced_cost(std::span<const Entry> entries, double cost) const;
  double reduced_cost(int column) const;
  /// A reduced cost counts as negative only if it is below `-tolerance()`.
  double tolerance() const { return tolerance_; }
  double objective() const;

 private:
  struct Column {
    std::vector<Entry> entries;
    double cost = 0;
    int position = -1;  ///< The column's position in the basis, or -1.
  };
  struct Row {
    double right_hand_side;
    int slack;
  };

  std::vector<int> entering_candidates(WorkBudget& budget) const;
  void express_in_basis(int column);
  int leaving_position() const;
  void pivot(int column, int position, WorkBudget& budget);
  void take_slack_basis();
  void reinvert(WorkBudget& budget);
  void compute_duals(WorkBudget& budget);

  std::vector<Column> columns_;
  std::vector<int> live_columns_;
  std::vector<Row> rows_;
  std::vector<int> basis_;
  /// The basis inverse, by row and then by basis position.
  std::vector<std::vector<double>> inverse_;
  std::vector<double> values_;
  std::vector<double> duals_;
  std::vector<double> direction_;
  double tolerance_ = 0;
  int pivots_ = 0;  ///< Since the last inversion.
};

}  // namespace trackbench::solver
