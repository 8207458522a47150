#pragma once

#include <functional>
#include <span>
#include <vector>

#include "solver/seats/bounds/lagrangian.hpp"

namespace trackbench::solver::seats {

/// Searches for the multipliers (prices) that maximise the Lagrangian bound of `seats`.
class SubgradientMethod {
 public:
  /// Whether the instance is small enough for a step to be fast, and its objective is small enough
  /// for exact arithmetic.
  static bool can_handle(const ReducedProblem& problem);

  /// The number of steps for the standard bound. They take about a second at most, by an estimate
  /// that is the same on every machine. It is 0 if that would be too few steps to help.
  static int standard_steps(const ReducedProblem& problem);
  /// Starts from the cell prices of a flow bound. Throws Stopped if `stop` returns true.
  SubgradientMethod(const ReducedProblem& problem, std::span<const CellPrice> cells,
                    const Stop& stop = {});

  /// Continues from the best prices so far. Ends early once the bound reaches `target`.
  void run(int steps, Seats target, const std::function<bool()>& stop);

  Seats bound() const;
  const RelaxedRows& rows() const { return lagrangian_.rows(); }
  std::span<const double> best_prices() const { return best_prices_; }

 private:
  /// The step length falls geometrically from `first_length` to `last_length`. Both are fractions
  /// of `scale_`.
  void run_phase(int steps, double first_length, double last_length, Seats target,
                 const std::function<bool()>& stop);
  void keep_if_best(std::vector<double> prices);

  Lagrangian lagrangian_;
  double scale_ = 0;  ///< The greatest attendance.
  double best_bound_ = 0;
  /// In seats, rounded to the thousandths that a certificate stores.
  std::vector<double> best_prices_;
  std::vector<double> subgradient_;
};

}  // namespace trackbench::solver::seats
