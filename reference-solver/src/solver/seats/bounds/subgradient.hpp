#pragma once

#include <functional>
#include <span>
#include <vector>

#include "solver/seats/bounds/lagrangian.hpp"

namespace trackbench::solver::seats {

/// Raises the dual bound by subgradient steps with momentum.
class SubgradientMethod {
 public:
  /// Whether an instance is small enough, in its tables and in its numbers.
  static bool can_handle(const ReducedProblem& problem);

  /// As many as take a second at most, by a count that is the same everywhere. 0 if too few to
  /// help.
  static int standard_steps(const ReducedProblem& problem);
  /// It starts from the prices of a flow bound. Throws Stopped.
  SubgradientMethod(const ReducedProblem& problem, std::span<const CellPrice> cells,
                    const Stop& stop = {});

  /// Goes on from the best prices so far, and ends early once the bound is `enough`.
  void run(int steps, Seats enough, const std::function<bool()>& stop);

  Seats bound() const;
  const RelaxedRows& rows() const { return lagrangian_.rows(); }
  std::span<const double> best_prices() const { return best_prices_; }

 private:
  /// From long steps to short ones. A length is for one session too many, as a share of the scale.
  void pass(int steps, double first_length, double last_length, Seats enough,
            const std::function<bool()>& stop);
  void keep_if_best(std::vector<double> prices);

  Lagrangian lagrangian_;
  double scale_ = 0;  ///< The greatest attendance.
  double best_bound_ = 0;
  std::vector<double> best_prices_;  ///< In whole units of a certificate.
  std::vector<double> excess_;
};

}  // namespace trackbench::solver::seats
