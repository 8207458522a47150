#pragma once

#include <span>
#include <vector>

#include "solver/search/work_budget.hpp"

namespace trackbench::solver {

/// A small linear program that grows between solves. It minimises over columns of 0 or more. Each
/// row is an equation with a slack and an excess column of its own, so there is always a solution.
class Simplex {
 public:
  struct Entry {
    int index;  ///< A column's row, or a row's column.
    double value;
  };

  /// Its slack and excess cost nothing until `set_cost`.
  int add_row(std::span<const Entry> entries, double bound);
  int add_column(std::vector<Entry> entries, double cost);
  void set_cost(int column, double cost) { columns_[column].cost = cost; }
  /// False, and nothing done, for a column of the basis.
  bool remove_column(int column);

  void solve(WorkBudget& budget);

  int rows() const { return static_cast<int>(rows_.size()); }
  int slack_of(int row) const { return rows_[row].slack; }
  int excess_of(int row) const { return rows_[row].slack + 1; }
  double value(int column) const;
  double dual(int row) const { return duals_[row]; }
  double reduced_cost(std::span<const Entry> entries, double cost) const;
  double reduced_cost(int column) const;
  /// A reduced cost counts as negative below minus this.
  double tolerance() const { return tolerance_; }
  double objective() const;

 private:
  struct Column {
    std::vector<Entry> entries;
    double cost = 0;
    int position = -1;  ///< In the basis.
  };
  struct Row {
    double bound;
    int slack;
  };

  std::vector<int> promising_columns(WorkBudget& budget) const;
  void express_in_basis(int column);
  int leaving_position() const;
  void exchange(int column, int position, WorkBudget& budget);
  void take_slack_basis();
  void invert_anew(WorkBudget& budget);
  void compute_duals(WorkBudget& budget);

  std::vector<Column> columns_;
  std::vector<int> live_columns_;
  std::vector<Row> rows_;
  std::vector<int> basis_;
  std::vector<std::vector<double>> inverse_;  ///< By row, and then by position.
  std::vector<double> values_;
  std::vector<double> duals_;
  std::vector<double> direction_;
  double tolerance_ = 0;
  int exchanges_ = 0;  ///< Since the last inversion.
};

}  // namespace trackbench::solver
