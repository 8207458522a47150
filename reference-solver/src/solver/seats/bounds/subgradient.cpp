#include "solver/seats/bounds/subgradient.hpp"

#include <algorithm>
#include <cmath>

#include "solver/search/random.hpp"

#include <trackbench/validator.hpp>

namespace trackbench::solver::seats {

namespace {

constexpr double momentum = 0.99;
/// The prices are averaged over about so many steps, and tried as often.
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
  // A step cannot be stopped, so it must stay well under a second.
  constexpr double most_items = 1e7;
  constexpr Objective most_seats = 100'000'000'000;
  double per_block = items_per_block(problem);
  for (int person = 0; person < problem.person_count(); ++person)
    per_block += static_cast<double>(problem.units_of_person[person].size());
  for (int pool = 0; pool < 2 * problem.series_count; ++pool) {
    for (const int person : problem.pools[pool])
      per_block += static_cast<double>(problem.units_of_person[person].size());
  }
  return problem.session_count() > 0 && per_block * problem.blocks <= most_items &&
         objective_ceiling(problem.instance) <= most_seats;
}

int SubgradientMethod::standard_steps(const ReducedProblem& problem) {
  constexpr double most_items = 4e7;
  constexpr double most_steps = 2000;
  constexpr double fewest_steps = 400;
  const double steps =
      std::min(most_steps, most_items / (items_per_block(problem) * problem.blocks + 1));
  return steps >= fewest_steps && can_handle(problem) ? static_cast<int>(steps) : 0;
}

SubgradientMethod::SubgradientMethod(const ReducedProblem& problem,
                                     std::span<const CellPrice> cells, const Stop& stop)
    : lagrangian_(problem, stop),
      best_prices_(lagrangian_.rows().count()),
      excess_(best_prices_.size()) {
  scale_ = static_cast<double>(
      std::max<Seats>(1, problem.series_row(problem.series_of_session[0]).attendance));
  for (const auto& [room, block, price] : cells)
    best_prices_[lagrangian_.rows().cell(index_of(room), index_of(block))] =
        static_cast<double>(price);
  best_bound_ = lagrangian_.evaluate(best_prices_, excess_);
}

void SubgradientMethod::run(int steps, Seats enough, const std::function<bool()>& stop) {
  if (steps == 0) return;
  // Some prices have far to go, and the last seat of the bound needs all of them exact.
  pass(steps / 2, 0.1, 0.0001, enough, stop);
  pass(steps / 2, 0.002, 0.00001, enough, stop);
}

void SubgradientMethod::pass(int steps, double first_length, double last_length, Seats enough,
                             const std::function<bool()>& stop) {
  std::vector<double> prices = best_prices_;
  std::vector<double> averages = prices;
  std::vector<double> drift(prices.size());

  const double shrinking = portable_exp(portable_log(last_length / first_length) / steps);
  double length = first_length * scale_;
  for (int step = 1; step <= steps && bound() < enough && !(stop && stop());
       ++step, length *= shrinking) {
    lagrangian_.evaluate(prices, excess_);
    for (std::size_t row = 0; row < prices.size(); ++row) {
      drift[row] += (1 - momentum) * (excess_[row] - drift[row]);
      prices[row] = std::max(0.0, prices[row] + length * drift[row]);
      averages[row] += (prices[row] - averages[row]) * (1.0 / averaged_steps);
    }
    if (step % averaged_steps != 0) continue;
    keep_if_best(averages);
    // Numbers that decay for ever become subnormal, and those are slow.
    for (std::vector<double>* values : {&averages, &drift})
      std::ranges::replace_if(
          *values, [](double value) { return std::abs(value) < 1e-12; }, 0);
  }
}

void SubgradientMethod::keep_if_best(std::vector<double> prices) {
  for (double& price : prices) price = std::round(price * DualPrice::unit) / DualPrice::unit;
  const double bound = lagrangian_.evaluate(prices, excess_);
  if (bound <= best_bound_) return;
  best_bound_ = bound;
  best_prices_ = std::move(prices);
}

Seats SubgradientMethod::bound() const {
  // The exact sum is a multiple of a unit, and rounding errors are far smaller.
  return static_cast<Seats>(std::ceil(best_bound_ * (1 - 1e-12) - 0.5 / DualPrice::unit));
}

}  // namespace trackbench::solver::seats
