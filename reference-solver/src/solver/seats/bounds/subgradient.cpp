// The projected subgradient method with momentum. Each step solves the Lagrangian subproblems,
// raises the price of each relaxed constraint that their solutions violate, and lowers the price of
// each one with slack. Raw subgradients zigzag, so a step follows their moving average, and the
// bound is evaluated at a moving average of the prices. Any prices of 0 or more give a valid bound,
// so the method need not converge.
#include "solver/seats/bounds/subgradient.hpp"

#include <algorithm>
#include <cmath>

#include "solver/search/random.hpp"

#include <trackbench/validator.hpp>

namespace trackbench::solver::seats {

namespace {

constexpr double momentum = 0.99;
/// The prices are averaged over about this many steps, and the average is evaluated this often.
constexpr int averaged_steps = 100;

double items_per_block(const ReducedProblem& problem) {
  double items = 2.0 * problem.person_count() + problem.rooms + problem.unit_count();
  for (const Series& series : problem.instance.series())
    items +=
        static_cast<double>(series.rooms.size() + series.chairs.size() + series.organizers.size());
  return items;
}
}  // namespace

bool SubgradientMethod::can_handle(const ReducedProblem& problem) {
  // A step cannot be interrupted, so it must take well under a second.
  constexpr double max_items = 1e7;
  constexpr Objective max_seats = 100'000'000'000;
  double per_block = items_per_block(problem);
  for (int person = 0; person < problem.person_count(); ++person)
    per_block += static_cast<double>(problem.units_of_person[person].size());
  for (int pool = 0; pool < 2 * problem.series_count; ++pool) {
    for (const int person : problem.pools[pool])
      per_block += static_cast<double>(problem.units_of_person[person].size());
  }
  return problem.session_count() > 0 && per_block * problem.blocks <= max_items &&
         objective_ceiling(problem.instance) <= max_seats;
}

int SubgradientMethod::standard_steps(const ReducedProblem& problem) {
  constexpr double max_items = 4e7;
  constexpr double max_steps = 2000;
  constexpr double min_steps = 400;
  const double steps =
      std::min(max_steps, max_items / (items_per_block(problem) * problem.blocks + 1));
  return steps >= min_steps && can_handle(problem) ? static_cast<int>(steps) : 0;
}

SubgradientMethod::SubgradientMethod(const ReducedProblem& problem,
                                     std::span<const CellPrice> cells, const Stop& stop)
    : lagrangian_(problem, stop),
      best_prices_(lagrangian_.rows().count()),
      subgradient_(best_prices_.size()) {
  scale_ = static_cast<double>(
      std::max<Seats>(1, problem.series_row(problem.series_of_session[0]).attendance));
  for (const auto& [room, block, price] : cells)
    best_prices_[lagrangian_.rows().cell(index_of(room), index_of(block))] =
        static_cast<double>(price);
  best_bound_ = lagrangian_.evaluate(best_prices_, subgradient_);
}

void SubgradientMethod::run(int steps, Seats target, const std::function<bool()>& stop) {
  if (steps == 0) return;
  // Long steps first, for the prices that are far from their optimum. Then short steps, because the
  // bound reaches its best value only if all prices are accurate.
  run_phase(steps / 2, 0.1, 0.0001, target, stop);
  run_phase(steps / 2, 0.002, 0.00001, target, stop);
}

void SubgradientMethod::run_phase(int steps, double first_length, double last_length, Seats target,
                                  const std::function<bool()>& stop) {
  std::vector<double> prices = best_prices_;
  std::vector<double> averages = prices;
  std::vector<double> direction(prices.size());

  const double decay = portable_exp(portable_log(last_length / first_length) / steps);
  double length = first_length * scale_;
  for (int step = 1; step <= steps && bound() < target && !(stop && stop());
       ++step, length *= decay) {
    lagrangian_.evaluate(prices, subgradient_);
    for (std::size_t row = 0; row < prices.size(); ++row) {
      direction[row] += (1 - momentum) * (subgradient_[row] - direction[row]);
      prices[row] = std::max(0.0, prices[row] + length * direction[row]);
      averages[row] += (prices[row] - averages[row]) * (1.0 / averaged_steps);
    }
    if (step % averaged_steps != 0) continue;
    keep_if_best(averages);
    // Values that keep decaying would become subnormal, which makes arithmetic slow.
    for (std::vector<double>* values : {&averages, &direction})
      std::ranges::replace_if(
          *values, [](double value) { return std::abs(value) < 1e-12; }, 0);
  }
}

void SubgradientMethod::keep_if_best(std::vector<double> prices) {
  for (double& price : prices) price = std::round(price * DualPrice::unit) / DualPrice::unit;
  const double bound = lagrangian_.evaluate(prices, subgradient_);
  if (bound <= best_bound_) return;
  best_bound_ = bound;
  best_prices_ = std::move(prices);
}

Seats SubgradientMethod::bound() const {
  // Rounds up. The exact bound is a multiple of a thousandth, and rounding errors are far smaller.
  return static_cast<Seats>(std::ceil(best_bound_ * (1 - 1e-12) - 0.5 / DualPrice::unit));
}

}  // namespace trackbench::solver::seats
