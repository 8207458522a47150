#include <cmath>

#include "leaderboard/contest.hpp"
#include "leaderboard/scoring/ranking.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::leaderboard {
namespace {

/// Tries every choice of signs.
double p_by_enumeration(std::vector<double> differences) {
  std::erase(differences, 0);
  const auto net_ranks = [&](unsigned flips) {
    double net = 0;
    for (std::size_t one = 0; one < differences.size(); ++one) {
      double rank = 0.5;
      for (const double other : differences) {
        const double size = std::abs(differences[one]);
        rank += std::abs(other) < size ? 1 : std::abs(other) == size ? 0.5 : 0;
      }
      net += (differences[one] > 0) == ((flips >> one & 1U) == 0) ? rank : -rank;
    }
    return std::abs(net);
  };
  const unsigned choices = 1U << differences.size();
  const double observed = net_ranks(0);
  double as_extreme = 0;
  for (unsigned flips = 0; flips < choices; ++flips) as_extreme += net_ranks(flips) >= observed;
  return as_extreme / choices;
}

InstanceAttempts contest_with_costs(const std::vector<Seats>& costs, std::size_t seeds = 1) {
  std::vector<Attempt> attempts;
  attempts.reserve(costs.size());
  for (const Seats cost : costs) attempts.push_back({cost});
  return contest(0, true, 10, std::vector(seeds, attempts));
}

}  // namespace

TEST_CASE("the signed-rank test is exact, with ties and zeros") {
  CHECK(signed_rank_test({}).p == 1);
  CHECK(signed_rank_test({0, 0}).p == 1);
  CHECK(signed_rank_test({1, 2, 3, 4, 5, 6}).p == 2.0 / 64);
  testing::Draws draws(3);
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<double> differences(draws.between(1, 8));
    for (double& difference : differences) difference = draws.between(-2, 4);
    CHECK(signed_rank_test(differences).p == p_by_enumeration(differences));
  }
}

TEST_CASE("the signed-rank test of many instances is close to the exact one") {
  // With equal sizes it is the sign test, and 2 P(X <= 21) is 0.02734 for 60 fair coins.
  std::vector<double> differences(60, 1);
  std::fill_n(differences.begin(), 21, -1);
  CHECK(std::abs(signed_rank_test(differences).p - 0.02734) < 0.002);
}

TEST_CASE("Holm's correction steps down, and keeps the order") {
  CHECK(holm_adjusted({0.25, 1 / 64.0, 0.1875, 0.75}) == std::vector{0.5625, 0.0625, 0.5625, 0.75});
  CHECK(holm_adjusted({0.75, 0.875}) == std::vector{1.0, 1.0});
}

TEST_CASE("intervals and tests tell a real lead from a chance one") {
  std::vector<InstanceAttempts> contests;
  contests.reserve(21);
  for (int instance = 0; instance < 21; ++instance) {
    contests.push_back(contest_with_costs({0, 1 + instance % 2, 2 - instance % 2}));
  }
  const Ranking ranking = rank_solvers(ScoringRule::MeanRank, contests, 3);
  REQUIRE(ranking.order == std::vector{0, 1, 2});
  CHECK(ranking.placings[0].rank_interval.value().high == 1);
  const Placing& second = ranking.placings[1];
  CHECK(second.rank_interval.value().low == 2);
  CHECK(second.rank_interval.value().high == 3);
  // The middle 95 % of a binomial with 21 draws at 10/21 runs from 6 to 14, give or take one.
  CHECK(std::abs(second.score_interval.value().low - (2 + 6 / 21.0)) < 0.05);
  CHECK(std::abs(second.score_interval.value().high - (2 + 14 / 21.0)) < 0.05);

  const std::vector<Comparison> pairs = compare_pairs(ranking, contests);
  REQUIRE(pairs.size() == 3);
  CHECK(pairs[0].better == 0);
  CHECK(pairs[0].adjusted_p == 3 * std::ldexp(2, -21));
  CHECK_FALSE(pairs[2].better);
  CHECK(std::vector{pairs[2].wins, pairs[2].ties, pairs[2].losses} == std::vector{11, 0, 10});
}

TEST_CASE("many seeds of one instance prove nothing") {
  const InstanceAttempts on_instance = contest_with_costs({0, 1}, 100);
  const Ranking ranking = rank_solvers(ScoringRule::MeanRank, {on_instance}, 2);
  CHECK_FALSE(ranking.placings[0].rank_interval);
  CHECK(compare_pairs(ranking, {on_instance}).at(0).adjusted_p == 1);
}

}  // namespace trackbench::leaderboard
