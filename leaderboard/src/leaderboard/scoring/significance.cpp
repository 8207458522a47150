#include "leaderboard/scoring/significance.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace trackbench::leaderboard {
namespace {

constexpr std::size_t most_for_exact_test = 50;

/// The exact two-sided p-value. Dynamic programming counts the assignments of signs whose rank sum
/// is at most `smaller_sum`. Ranks are doubled, so that averaged ranks become whole numbers.
double exact_p(const std::vector<double>& ranks, double smaller_sum) {
  std::vector<double> ways(static_cast<std::size_t>(2 * smaller_sum) + 1);
  ways[0] = 1;
  for (const double rank : ranks) {
    const auto step = static_cast<std::size_t>(2 * rank);
    for (std::size_t sum = ways.size() - 1; sum >= step; --sum) ways[sum] += ways[sum - step];
  }
  return std::ldexp(std::accumulate(ways.begin(), ways.end(), 0.0),
                    1 - static_cast<int>(ranks.size()));
}

/// The p-value by the normal approximation. Using the sum of squared ranks as the variance corrects
/// for ties. The continuity correction is half the distance between possible rank sums, which is
/// large if all differences have the same size.
double normal_p(const std::vector<double>& ranks, double net_ranks) {
  const double variance = std::inner_product(ranks.begin(), ranks.end(), ranks.begin(), 0.0);
  std::int64_t doubled_unit = 0;
  for (const double rank : ranks) doubled_unit = std::gcd(doubled_unit, std::llround(2 * rank));
  const double distance = std::abs(net_ranks) - static_cast<double>(doubled_unit) / 2;
  return std::erfc(std::max(0.0, distance) / std::sqrt(2 * variance));
}

}  // namespace

std::vector<double> average_ranks(const std::vector<double>& values) {
  std::vector<double> sorted = values;
  std::sort(sorted.begin(), sorted.end());
  std::vector<double> ranks;
  ranks.reserve(values.size());
  for (const double value : values) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
    ranks.push_back(static_cast<double>((first - sorted.begin()) + (last - sorted.begin()) + 1) /
                    2);
  }
  return ranks;
}

SignedRankTest signed_rank_test(const std::vector<double>& differences) {
  std::vector<double> sizes;
  std::vector<double> signs;
  for (const double difference : differences) {
    if (difference == 0) continue;
    sizes.push_back(std::abs(difference));
    signs.push_back(difference > 0 ? 1 : -1);
  }
  const std::vector<double> ranks = average_ranks(sizes);
  const double net = std::inner_product(ranks.begin(), ranks.end(), signs.begin(), 0.0);
  const double total = std::accumulate(ranks.begin(), ranks.end(), 0.0);
  const double p = ranks.size() <= most_for_exact_test ? exact_p(ranks, (total - std::abs(net)) / 2)
                                                       : normal_p(ranks, net);
  return {std::min(1.0, p), net};
}

std::vector<double> holm_adjusted(const std::vector<double>& p_values) {
  std::vector<std::size_t> order(p_values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t test) { return p_values[test]; });
  std::vector<double> adjusted(p_values.size());
  double highest = 0;
  std::size_t remaining = order.size();
  for (const std::size_t test : order) {
    highest = std::max(highest, static_cast<double>(remaining--) * p_values[test]);
    adjusted[test] = std::min(1.0, highest);
  }
  return adjusted;
}

}  // namespace trackbench::leaderboard
