#include "leaderboard/figures/axis.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include <fmt/format.h>

#include "leaderboard/figures/drawing.hpp"

namespace trackbench::leaderboard {
namespace {

/// The largest power of ten that is at most the value, and at least `least`.
double power_of_ten_below(double value, double least) {
  double power = least;
  while (power * 10 <= value * (1 + 1e-12)) power *= 10;
  return power;
}

}  // namespace

Axis Axis::linear(double least, double most) {
  if (most - least < 1e-6) most = least + 1;
  const double rough = (most - least) / 5;
  const double power = power_of_ten_below(rough, 1e-7);
  const double ratio = rough / power - 1e-9;
  const double step = power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
  const auto first = static_cast<std::int64_t>(std::floor(least / step + 1e-9));
  const auto last = static_cast<std::int64_t>(std::ceil(most / step - 1e-9));
  const auto value = [&](std::int64_t tick) { return static_cast<double>(tick) * step; };
  Axis axis(Scale::Linear, value(first), value(last));
  for (std::int64_t tick = first; tick <= last; ++tick) axis.ticks_.push_back(value(tick));
  return axis;
}

Axis Axis::ranks(int count) {
  Axis axis(Scale::Linear, 1, count);
  for (int rank = 1; rank <= count; ++rank) axis.ticks_.push_back(rank);
  return axis;
}

Axis Axis::logarithmic(double least, double most) {
  most = std::max(most, 0.01);
  Axis axis(Scale::Logarithmic, power_of_ten_below(std::min(least, most / 2), 0.001), most);
  const bool is_short = most <= 200 * axis.least_;
  for (double power = axis.least_; power < most;) {
    for (const double factor : {1, 2, 5}) {
      if ((factor == 1 || is_short) && factor * power < most) axis.ticks_.push_back(factor * power);
    }
    power *= 10;
  }
  axis.ticks_.push_back(most);
  return axis;
}

Axis Axis::gap(double most) {
  Axis axis(Scale::ShiftedLogarithmic, 0, 10 * power_of_ten_below(most * (1 - 1e-9), 1));
  axis.ticks_.push_back(0);
  for (double tick = 1; tick <= axis.most_;) {
    axis.ticks_.push_back(tick);
    if (axis.most_ <= 100 && tick < axis.most_) axis.ticks_.push_back(3 * tick);
    tick *= 10;
  }
  return axis;
}

double Axis::scaled(double value) const {
  if (scale_ == Scale::Linear) return value;
  return std::log(scale_ == Scale::Logarithmic ? value : value + 1);
}

double Axis::share(double value) const {
  return (scaled(std::clamp(value, least_, most_)) - scaled(least_)) /
         (scaled(most_) - scaled(least_));
}

std::vector<Axis::Tick> Axis::ticks(double pixels, bool is_upright) const {
  const auto reach = [&](const Tick& tick) {
    return is_upright ? Drawing::line_height / 2 : label_width(tick.label) / 2 + 3;
  };
  std::vector<Tick> kept;
  for (const double& value : ticks_) {
    const Tick tick{share(value), fmt::format("{:.6g}", value)};
    const auto is_clear = [&] {
      return kept.empty() ||
             (tick.share - kept.back().share) * pixels >= reach(tick) + reach(kept.back());
    };
    // The last tick matters most, so it replaces its neighbour if their labels would overlap.
    if (&value == &ticks_.back() && !is_clear()) kept.pop_back();
    if (is_clear()) kept.push_back(tick);
  }
  return kept;
}

}  // namespace trackbench::leaderboard
