// The worked example of docs/reference/leaderboard.md, and degenerate tables.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "leaderboard/contest.hpp"
#include "leaderboard/scoring/curves.hpp"
#include "leaderboard/scoring/ranking.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::leaderboard {
namespace {

Attempt ran(std::vector<Improvement> trace, double seconds, bool proves = false) {
  return {trace.back().objective, proves, true, seconds, std::move(trace)};
}

Attempt failed_after(double seconds) {
  return {.seconds = seconds};
}

/// Three solvers with 10 s each: a tie at an optimum of 0, an open instance, a single finisher.
std::vector<InstanceAttempts> worked_example() {
  return {contest(0, true, 10, {{ran({{1, 3}, {2, 0}}, 2), ran({{6, 0}}, 6), ran({{5, 1}}, 10)}}),
          contest(9, false, 10, {{ran({{2, 19}}, 10), ran({{4, 9}}, 10), ran({{8, 19}}, 10)}}),
          contest(4, true, 10, {{failed_after(0.1), failed_after(10), ran({{3, 4}}, 3, true)}})};
}

void check_scores(const Ranking& ranking, const Scores& scores, const std::vector<int>& ranks) {
  for (std::size_t solver = 0; solver < scores.size(); ++solver) {
    INFO(to_string(ranking.rule) << ", solver " << solver);
    CHECK(std::abs(ranking.placings[solver].score.value() - scores[solver]) < 1e-8);
    CHECK(ranking.placings[solver].rank == ranks[solver]);
  }
}

Ranking example_ranking(ScoringRule rule) {
  return rank_solvers(rule, worked_example(), 3);
}

InstanceAttempts random_contest(testing::Draws& draws, int solvers) {
  std::vector<std::vector<Attempt>> by_seed(draws.between(1, 3));
  for (std::vector<Attempt>& attempts : by_seed) {
    for (int solver = 0; solver < solvers; ++solver) {
      const double seconds = draws.between(0, 12);
      const Seats cost = draws.between(0, 2);
      attempts.push_back(draws.percent(30)
                             ? failed_after(seconds)
                             : ran({{seconds / 2, cost + 5}, {seconds, cost}}, seconds));
    }
  }
  return contest(0, draws.percent(50), 10, by_seed);
}

}  // namespace

TEST_CASE("mean rank puts valid before invalid, and ties share the average") {
  check_scores(example_ranking(ScoringRule::MeanRank),
               {(1.5 + 2.5 + 2.5) / 3, (1.5 + 1 + 2.5) / 3, (3 + 2.5 + 1) / 3}, {2, 1, 2});
}

TEST_CASE("complete Borda splits a tie by speed, and gives nothing for no answer") {
  check_scores(example_ranking(ScoringRule::Borda), {1.75 + 0.5, 1.25 + 2, 0.5 + 2}, {3, 1, 2});
}

TEST_CASE("incomplete Borda halves a tie") {
  check_scores(example_ranking(ScoringRule::BordaIncomplete), {2, 3.5, 2.5}, {3, 1, 2});
}

TEST_CASE("PAR-2 charges a miss twice the limit, however early it ended") {
  check_scores(example_ranking(ScoringRule::Par2), {42.0 / 3, 30.0 / 3, 43.0 / 3}, {2, 1, 3});
}

TEST_CASE("the primal integral tells schedules apart where the best is 0") {
  check_scores(example_ranking(ScoringRule::PrimalIntegral),
               {(0.175 + 0.6 + 1) / 3, (0.6 + 0.4 + 1) / 3, (0.75 + 0.9 + 0.3) / 3}, {1, 3, 2});
  CHECK(primal_gap(0, 0) == 0);
  CHECK(primal_gap(1, 0) < primal_gap(2, 0));
  CHECK(primal_gap(1'000'000, 0) < 1);
}

TEST_CASE("the solved count needs a known optimum, and breaks ties by total time") {
  const Ranking ranking = example_ranking(ScoringRule::Solved);
  check_scores(ranking, {1, 1, 1}, {1, 3, 2});
  CHECK(ranking.placings[0].tie_seconds == 22);
  CHECK(ranking.placings[1].tie_seconds == 26);
  CHECK(ranking.placings[2].tie_seconds == 23);
}

TEST_CASE("only complete Borda prefers a proof") {
  const InstanceAttempts on_instance =
      contest(0, true, 10, {{ran({{1, 0}}, 1), ran({{9, 0}}, 9, true)}});
  CHECK(instance_scores(ScoringRule::Borda, on_instance) == Scores{0, 1});
  CHECK(instance_scores(ScoringRule::BordaIncomplete, on_instance) == Scores{0.5, 0.5});
  CHECK(instance_scores(ScoringRule::MeanRank, on_instance) == Scores{1.5, 1.5});
}

TEST_CASE("an infeasible instance is a tie in rank, and is left out of the timed rules") {
  const InstanceAttempts on_instance =
      contest({}, false, 10, {{{.proves = true, .seconds = 1}, failed_after(1)}});
  CHECK(instance_scores(ScoringRule::MeanRank, on_instance) == Scores{1.5, 1.5});
  CHECK(instance_scores(ScoringRule::Borda, on_instance) == Scores{1, 0});
  CHECK(instance_scores(ScoringRule::Solved, on_instance) == Scores{1, 0});
  CHECK_FALSE(instance_scores(ScoringRule::PrimalIntegral, on_instance));
  const Ranking ranking = rank_solvers(ScoringRule::Par2, {on_instance}, 2);
  CHECK_FALSE(ranking.placings[0].score);
  CHECK(compare_pairs(ranking, {on_instance}).empty());
}

TEST_CASE("times of zero and times in the grace period are no trouble") {
  const InstanceAttempts instant = contest(0, true, 10, {{ran({{0, 0}}, 0), ran({{0, 0}}, 0)}});
  CHECK(instance_scores(ScoringRule::Borda, instant) == Scores{0.5, 0.5});
  const InstanceAttempts late =
      contest(0, true, 10, {{ran({{11.5, 0}}, 11.5), ran({{10, 0}}, 10)}});
  CHECK(instance_scores(ScoringRule::Borda, late) == Scores{0.5, 0.5});
  CHECK(instance_scores(ScoringRule::Par2, late) == Scores{10, 10});
  CHECK(instance_scores(ScoringRule::PrimalIntegral, late) == Scores{1, 1});
}

TEST_CASE("an untimed solver wins no race") {
  const InstanceAttempts on_instance =
      contest(0, true, 10, {{{0, false, false}, ran({{10, 0}}, 10)}});
  CHECK(instance_scores(ScoringRule::Borda, on_instance) == Scores{0.5, 0.5});
  const Ranking ranking = rank_solvers(ScoringRule::Par2, {on_instance}, 2);
  CHECK_FALSE(ranking.placings[0].score);
  CHECK(ranking.order == std::vector{1, 0});
}

TEST_CASE("an instance weighs the same however many seeds it has") {
  const std::vector<Attempt> first_wins = {ran({{1, 0}}, 1), failed_after(1)};
  const std::vector<Attempt> second_wins = {failed_after(1), ran({{1, 0}}, 1)};
  const std::vector<InstanceAttempts> contests = {
      contest(0, true, 10, {first_wins, first_wins, first_wins}),
      contest(0, true, 10, {second_wins})};
  check_scores(rank_solvers(ScoringRule::MeanRank, contests, 2), {1.5, 1.5}, {1, 1});
}

TEST_CASE("under every rule scores are finite, failing never pays, nor does failing early") {
  testing::Draws draws(7);
  for (int trial = 0; trial < 200; ++trial) {
    const InstanceAttempts on_instance = random_contest(draws, draws.between(1, 4));
    InstanceAttempts early = on_instance;
    InstanceAttempts late = on_instance;
    early.by_solver[0][0] = {.seconds = 0, .seed = 0};
    late.by_solver[0][0] = {.seconds = 10, .seed = 0};
    CHECK(tie_break_seconds(early) == tie_break_seconds(late));
    for (const ScoringRule rule : scoring_rules_named("all")) {
      const double score = instance_scores(rule, on_instance).value()[0];
      const double loss = instance_scores(rule, early).value()[0] - score;
      CHECK(std::isfinite(score));
      CHECK((traits_of(rule).higher_is_better ? -loss : loss) > -1e-12);
      CHECK(instance_scores(rule, early) == instance_scores(rule, late));
    }
  }
}

TEST_CASE("the area under the convergence curve is the primal integral") {
  testing::Draws draws(8);
  std::vector<InstanceAttempts> contests;
  while (contests.size() < 12) contests.push_back(random_contest(draws, 2));
  Curve curve = mean_primal_gap(contests, 1);
  curve.push_back({10, 0});
  double area = 0;
  for (std::size_t step = 1; step < curve.size(); ++step) {
    area += curve[step - 1].value * (curve[step].seconds - curve[step - 1].seconds);
  }
  const Ranking ranking = rank_solvers(ScoringRule::PrimalIntegral, contests, 2);
  CHECK(std::abs(area / 1000 - ranking.placings[1].score.value()) < 1e-8);
}

TEST_CASE("the ECDF counts eight targets for each run") {
  const std::vector<InstanceAttempts> contests = {
      contest(500, false, 10, {{ran({{1, 2000}, {2, 502}, {4, 500}}, 10)}, {failed_after(1)}})};
  CHECK(targets_reached(contests, 0) == Curve{{0, 0}, {1, 1 / 16.0}, {2, 5 / 16.0}, {4, 0.5}});
}

TEST_CASE("the median curve starts when half of the seeds have a schedule") {
  const InstanceAttempts on_instance =
      contest(5, false, 10,
              {{ran({{1, 30}, {6, 5}}, 10)}, {ran({{2, 20}, {4, 8}}, 10)}, {failed_after(1)}});
  CHECK(median_gap(on_instance, 0) ==
        Curve{{2, 100 * primal_gap(30, 5)}, {6, 100 * primal_gap(8, 5)}});
  CHECK(median_gap(contest(5, false, 10, {{failed_after(1)}}), 0).empty());
}

TEST_CASE("rules are named in lists, and a misspelling gets a suggestion") {
  CHECK(scoring_rules_named("solved, PAR-2,solved") ==
        std::vector{ScoringRule::Solved, ScoringRule::Par2});
  CHECK(scoring_rules_named("borda,all").size() == 6);
  CHECK_THROWS_WITH(scoring_rules_named("bord"), testing::contains("\"borda\"?"));
}

}  // namespace trackbench::leaderboard
