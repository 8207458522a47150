// The revised primal simplex method with a dense basis inverse, for up to about a thousand rows. A
// new row enters with its slack or excess column in the basis, so the basis stays feasible and each
// solve continues from the last. Only +, -, × and / are used, so every machine computes the same
// numbers. Numerical errors cannot make a bound wrong, because the dual values are only used as
// prices, and any prices give a valid bound.
#include "solver/preferences/bounds/simplex.hpp"

#include <algorithm>
#include <cmath>

namespace trackbench::solver {
namespace {

constexpr double min_pivot = 1e-7;
constexpr double negligible = 1e-12;

}  // namespace

int Simplex::add_row(std::span<const Entry> entries, double right_hand_side) {
  const int row = rows();
  double rest = right_hand_side;
  std::vector<Entry> in_basis;
  for (const auto& [column, coefficient] : entries) {
    columns_[column].entries.push_back({row, coefficient});
    if (columns_[column].position < 0) continue;
    in_basis.push_back({columns_[column].position, coefficient});
    rest -= coefficient * value(column);
  }
  rows_.push_back({right_hand_side, add_column({{row, 1}}, 0)});
  add_column({{row, -1}}, 0);
  const double sign = rest < 0 ? -1 : 1;
  for (std::vector<double>& of_row : inverse_) {
    double sum = 0;
    for (const auto& [position, coefficient] : in_basis) sum += coefficient * of_row[position];
    of_row.push_back(-sign * sum);
  }
  inverse_.emplace_back(row, 0.0).push_back(sign);
  basis_.push_back(rest < 0 ? excess_of(row) : slack_of(row));
  columns_[basis_.back()].position = row;
  values_.push_back(sign * rest);
  duals_.push_back(0);
  return row;
}

int Simplex::add_column(std::vector<Entry> entries, double cost) {
  live_columns_.push_back(static_cast<int>(columns_.size()));
  columns_.push_back({std::move(entries), cost});
  return live_columns_.back();
}

bool Simplex::remove_column(int column) {
  if (columns_[column].position >= 0) return false;
  columns_[column] = {};
  live_columns_.erase(std::ranges::lower_bound(live_columns_, column));
  return true;
}

double Simplex::value(int column) const {
  return columns_[column].position < 0 ? 0 : values_[columns_[column].position];
}

double Simplex::reduced_cost(std::span<const Entry> entries, double cost) const {
  for (const auto& [row, coefficient] : entries) cost -= coefficient * duals_[row];
  return cost;
}

double Simplex::reduced_cost(int column) const {
  return reduced_cost(columns_[column].entries, columns_[column].cost);
}

double Simplex::objective() const {
  double sum = 0;
  for (int position = 0; position < rows(); ++position)
    sum += values_[position] * columns_[basis_[position]].cost;
  return sum;
}

void Simplex::solve(WorkBudget& budget) {
  compute_duals(budget);
  // The rounds are limited because rounding errors could cause cycling. Callers can use any basis.
  for (int round = 0; round < 100 + 10 * rows() && !budget.is_spent(); ++round) {
    const std::vector<int> columns = entering_candidates(budget);
    if (columns.empty()) break;
    for (const int column : columns) {
      const double reduced = reduced_cost(column);
      if (reduced >= -tolerance_) continue;
      express_in_basis(column);
      const int position = leaving_position();
      if (position < 0) continue;
      pivot(column, position, budget);
      for (int row = 0; row < rows(); ++row) duals_[row] += reduced * inverse_[row][position];
    }
    if (pivots_ > 500 + 4 * rows()) reinvert(budget);
    if (pivots_ == 0 || round % 16 == 15) compute_duals(budget);
  }
  compute_duals(budget);
}

std::vector<int> Simplex::entering_candidates(WorkBudget& budget) const {
  constexpr std::size_t max_candidates = 8;
  std::vector<std::pair<double, int>> ranked;
  std::int64_t steps = 0;
  for (const int column : live_columns_) {
    if (columns_[column].position >= 0) continue;
    const double reduced = reduced_cost(column);
    const auto size = std::ssize(columns_[column].entries);
    steps += 8 + size;
    if (reduced < -tolerance_)
      ranked.emplace_back(-reduced * reduced / static_cast<double>(1 + size), column);
  }
  budget.spend(steps);
  std::vector<int> columns(std::min(max_candidates, ranked.size()));
  std::partial_sort(ranked.begin(), ranked.begin() + std::ssize(columns), ranked.end());
  for (std::size_t rank = 0; rank < columns.size(); ++rank) columns[rank] = ranked[rank].second;
  return columns;
}

void Simplex::express_in_basis(int column) {
  direction_.assign(rows_.size(), 0);
  for (const auto& [row, coefficient] : columns_[column].entries) {
    const double* const of_row = inverse_[row].data();
    for (std::size_t position = 0; position < direction_.size(); ++position)
      direction_[position] += coefficient * of_row[position];
  }
}

/// Harris's ratio test: the largest pivot element among those that make no value more than slightly
/// negative. Returns -1 if there is none.
int Simplex::leaving_position() const {
  double max_step = HUGE_VAL;
  for (int position = 0; position < rows(); ++position) {
    if (direction_[position] > min_pivot)
      max_step =
          std::min(max_step, (std::max(0.0, values_[position]) + 1e-10) / direction_[position]);
  }
  int leaving = -1;
  for (int position = 0; position < rows(); ++position) {
    if (direction_[position] > (leaving < 0 ? min_pivot : direction_[leaving]) &&
        values_[position] <= max_step * direction_[position])
      leaving = position;
  }
  return leaving;
}

void Simplex::pivot(int column, int position, WorkBudget& budget) {
  std::vector<Entry> others;
  for (int other = 0; other < rows(); ++other) {
    if (other != position && std::abs(direction_[other]) > negligible)
      others.push_back({other, direction_[other]});
  }
  std::int64_t steps = rows() * (12 + std::ssize(columns_[column].entries));
  const auto eliminate = [&](std::vector<double>& numbers) {
    if (std::abs(numbers[position]) <= negligible) {
      numbers[position] = 0;
      return;
    }
    const double factor = numbers[position] /= direction_[position];
    for (const auto& [other, value] : others) numbers[other] -= factor * value;
    steps += std::ssize(others);
  };
  for (std::vector<double>& of_row : inverse_) eliminate(of_row);
  eliminate(values_);
  columns_[basis_[position]].position = -1;
  basis_[position] = column;
  columns_[column].position = position;
  ++pivots_;
  budget.spend(steps);
}

void Simplex::take_slack_basis() {
  for (const int column : basis_) columns_[column].position = -1;
  for (int row = 0; row < rows(); ++row) {
    const bool is_short = rows_[row].right_hand_side < 0;
    basis_[row] = is_short ? excess_of(row) : slack_of(row);
    columns_[basis_[row]].position = row;
    std::ranges::fill(inverse_[row], 0);
    inverse_[row][row] = is_short ? -1 : 1;
    values_[row] = std::abs(rows_[row].right_hand_side);
  }
}

/// Recomputes the basis inverse, to remove accumulated rounding errors. Falls back to the slack
/// basis if the basis turns out to be infeasible.
void Simplex::reinvert(WorkBudget& budget) {
  std::vector<int> wanted = basis_;
  std::ranges::sort(wanted, {},
                    [&](int one) { return std::pair(columns_[one].entries.size(), one); });
  take_slack_basis();
  std::vector<bool> is_taken(rows_.size());
  for (const int column : wanted) {
    express_in_basis(column);
    int best = -1;
    for (int position = 0; position < rows(); ++position) {
      if (!is_taken[position] &&
          std::abs(direction_[position]) > (best < 0 ? min_pivot : std::abs(direction_[best])))
        best = position;
    }
    if (best < 0 || budget.is_spent()) continue;
    pivot(column, best, budget);
    is_taken[best] = true;
  }
  if (!std::ranges::all_of(values_, [](double value) { return value > -1e-6; })) take_slack_basis();
  pivots_ = 0;
}

void Simplex::compute_duals(WorkBudget& budget) {
  std::vector<Entry> costs;
  double max_cost = 0;
  for (int position = 0; position < rows(); ++position) {
    const double cost = columns_[basis_[position]].cost;
    if (cost != 0) costs.push_back({position, cost});
    max_cost = std::max(max_cost, cost);
  }
  for (int row = 0; row < rows(); ++row) {
    double sum = 0;
    for (const auto& [position, cost] : costs) sum += cost * inverse_[row][position];
    duals_[row] = sum;
  }
  tolerance_ = 1e-5 + 1e-10 * max_cost;
  budget.spend(rows() * std::ssize(costs));
}

}  // namespace trackbench::solver
