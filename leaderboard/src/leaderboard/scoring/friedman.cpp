// Friedman's test ranks the solvers on each instance. If all solvers are equally good, their rank
// sums are close to each other, and a statistic of their spread is approximately chi-squared.
// Nemenyi's critical difference says how far apart two mean ranks must be to differ significantly.
// It comes from the distribution of the range of normal values.
#include "leaderboard/scoring/ranking.hpp"

#include <cmath>
#include <numbers>

#include <boost/math/special_functions/gamma.hpp>

namespace trackbench::leaderboard {
namespace {

/// The probability that the range of `count` standard normal values is at most `range`, by
/// numerical integration. Boost.Math does not provide it.
double chance_of_range(double range, double count) {
  constexpr double step = 0.02;
  const auto below = [](double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; };
  double sum = 0;
  for (int point = -450; point <= 450; ++point) {
    const double z = point * step;
    sum += std::exp(-z * z / 2) * std::pow(below(z) - below(z - range), count - 1);
  }
  return count * sum * step / std::sqrt(2 * std::numbers::pi);
}

double critical_range(double count) {
  double low = 0;
  double high = 16;
  while (high - low > 1e-10) {
    const double middle = (low + high) / 2;
    (chance_of_range(middle, count) < 1 - significance_level ? low : high) = middle;
  }
  return low;
}

}  // namespace

std::optional<FriedmanTest> friedman_test(const Ranking& ranking) {
  FriedmanTest test;
  for (const int solver : ranking.order) {
    if (ranking.placings[solver].score) test.solvers.push_back(solver);
  }
  if (test.solvers.size() < 3 || ranking.by_instance.size() < 2) return std::nullopt;
  const auto solvers = static_cast<double>(test.solvers.size());
  const auto instances = static_cast<double>(ranking.by_instance.size());
  const double middle = (solvers + 1) / 2;
  const double direction = traits_of(ranking.rule).higher_is_better ? -1 : 1;

  test.mean_ranks.resize(test.solvers.size());
  double spread = 0;
  for (const Scores& scores : ranking.by_instance) {
    std::vector<double> costs;
    costs.reserve(test.solvers.size());
    for (const int solver : test.solvers)
      costs.push_back(rounded_score(direction * scores[solver]));
    auto sum = test.mean_ranks.begin();
    for (const double rank : average_ranks(costs)) {
      *sum++ += rank;
      spread += (rank - middle) * (rank - middle);
    }
  }
  for (double& rank : test.mean_ranks) {
    const double excess = rank - instances * middle;
    if (spread > 0) test.statistic += (solvers - 1) * excess * excess / spread;
    rank = rounded_score(rank / instances);
  }
  test.p = boost::math::gamma_q((solvers - 1) / 2, test.statistic / 2);
  test.critical_difference =
      critical_range(solvers) * std::sqrt(solvers * (solvers + 1) / (12 * instances));
  return test;
}

}  // namespace trackbench::leaderboard
