// A pair's verdict is its own, whoever else takes part and whichever seeds they have.
#include <algorithm>

#include "leaderboard/scoring/ranking.hpp"
#include "leaderboard/workspace.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

using leaderboard::InstanceAttempts;
using leaderboard::SolverAttempts;
using Entrant = std::vector<SolverAttempts>;  ///< By instance.

/// With seeds and a time limit of its own. It fails now and then, and skips some instances.
Entrant random_entrant(Draws& draws, int instances) {
  const int first_seed = draws.between(1, 3);
  const int last_seed = draws.between(first_seed, 4);
  const double limit = draws.between(5, 12);
  const int worst = draws.between(1, 6);
  Entrant entrant(instances);
  for (SolverAttempts& attempts : entrant) {
    for (int seed = first_seed; seed <= last_seed; ++seed) {
      leaderboard::Attempt& run =
          attempts.emplace_back(leaderboard::Attempt{.seed = seed, .time_limit = limit});
      run.seconds = draws.between(0, 12);
      if (draws.percent(20)) continue;
      run.objective = draws.between(0, worst);
      run.trace = {{run.seconds / 2, *run.objective + 3}, {run.seconds, *run.objective}};
    }
    if (draws.percent(10)) attempts = {{.was_given = false}};
  }
  return entrant;
}

/// The comparison of the first two entrants, from the side of the first.
leaderboard::Comparison first_pair(ScoringRule rule, const std::vector<Entrant>& entrants) {
  std::vector<InstanceAttempts> all(entrants[0].size());
  for (std::size_t instance = 0; instance < all.size(); ++instance) {
    InstanceAttempts& own = all[instance];
    for (const Entrant& entrant : entrants) {
      own.by_solver.push_back(entrant[instance]);
      for (const leaderboard::Attempt& run : entrant[instance]) {
        own.time_limit = std::max(own.time_limit, run.time_limit);
        if (run.objective) own.best_known = std::min(*run.objective, own.best_known.value_or(99));
      }
    }
    own.best_is_optimal = own.best_known == 0;
  }
  // The intervals of a full ranking would take most of the time, and the tests do not use them.
  leaderboard::Ranking ranking{rule,
                               std::vector(entrants.size(), leaderboard::Placing{.score = 0})};
  for (int solver = 0; solver < std::ssize(entrants); ++solver) ranking.order.push_back(solver);
  return compare_pairs(ranking, all).at(0);
}

}  // namespace

TEST_CASE("adding a solver changes no other pair's wins, losses or uncorrected p") {
  Draws draws(27);
  int decided = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const int instances = draws.between(1, 14);
    const std::vector<Entrant> two = {random_entrant(draws, instances),
                                      random_entrant(draws, instances)};
    std::vector<Entrant> more = two;
    for (int added = draws.between(1, 3); added > 0; --added)
      more.push_back(random_entrant(draws, instances));
    for (const ScoringRule rule : scoring_rules_named("all")) {
      INFO("trial " << trial << ", " << to_string(rule));
      const auto alone = first_pair(rule, two);
      const auto among = first_pair(rule, more);
      CHECK(std::tuple(alone.wins, alone.ties, alone.losses, alone.p) ==
            std::tuple(among.wins, among.ties, among.losses, among.p));
      CHECK(among.adjusted_p >= alone.adjusted_p);
      decided += alone.p < 0.05 ? 1 : 0;
    }
  }
  CHECK(decided > 10);
}

TEST_CASE("a solver never beats a copy of itself that has fewer seeds or instances") {
  Draws draws(28);
  for (int trial = 0; trial < 40; ++trial) {
    const int instances = draws.between(6, 14);
    const Entrant original = random_entrant(draws, instances);
    Entrant copy = original;
    for (SolverAttempts& attempts : copy) {
      std::erase_if(attempts, [&](const auto&) { return draws.percent(50); });
      if (attempts.empty()) attempts = {{.was_given = false}};
    }
    for (const ScoringRule rule : scoring_rules_named("all")) {
      INFO("trial " << trial << ", " << to_string(rule));
      const auto pair = first_pair(rule, {original, copy, random_entrant(draws, instances)});
      CHECK(std::tuple(pair.wins, pair.losses, pair.p) == std::tuple(0, 0, 1.0));
    }
  }
}

TEST_CASE_METHOD(Workspace, "a seed that was never given is no failure, and a planned one is") {
  const bool is_planned = GENERATE(false, true);
  for (Seats number = 0; number < 8; ++number) {
    const Instance instance = ladder(std::to_string(number), number);
    for (const std::uint64_t seed : {1, 2, 3}) results.enter("three", instance, {number, seed});
    results.enter("one", instance, {number, 1});
    results.plan("one", instance,
                 is_planned ? std::set<std::uint64_t>{1, 2, 3} : std::set<std::uint64_t>{1});
  }
  CHECK_THAT(build().summary,
             contains(is_planned ? "three is first, and significantly" : "share first place"));
  CHECK(column("ranking", "absent_runs") == (is_planned ? "0 16" : "0 0"));
  CHECK(read_table(site / "tables/outcomes.csv").at(1).at("missing") == (is_planned ? "16" : "0"));
  CHECK(verify_site(site).valid());
}

TEST_CASE_METHOD(Workspace, "solvers that share no seed are compared on all their runs") {
  results.enter("a", ladder("one"), {1, 1});
  results.enter("a", ladder("one"), {5, 2});
  results.enter("b", ladder("one"), {3, 3});
  results.enter("b", ladder("one"), {5, 4});
  build();
  // Of four pairs of runs, a wins two, ties one and loses one.
  CHECK(column("ranking", "score") == "1.375 1.625");
}

TEST_CASE_METHOD(Workspace, "choosing its instances raises no solver's score") {
  for (const char* name : {"easy", "hard"}) results.enter("full", ladder(name), {.cost = 1});
  results.enter("picky", ladder("easy"), {.cost = 1});
  results.plan("never started", ladder("easy"), {1});
  build();
  CHECK(column("ranking", "solver") == "full picky never started");
  CHECK(column("ranking", "gap_percent") == "0.0 50.0 100.0");
  CHECK_THAT(warnings, contains("\"picky\" lacks all runs on 1 instance"));
  CHECK_THAT(file("pairs/full--picky.html"), contains("leaves out 1 instance"));
  build_with({.solvers = {"full,picky"}});
  CHECK(column("ranking", "solver") == "full picky");
}

TEST_CASE_METHOD(Workspace, "two solvers have the same test on a site of their own") {
  enter_uneven_study(results);
  const std::vector<ScoringRule> rules =
      scoring_rules_named(GENERATE("mean-rank", "primal-integral"));
  const auto test_of_pair = [&](const std::vector<std::string>& solvers) {
    build_with({.rules = rules, .solvers = solvers});
    for (auto row : read_table(site / "tables/comparisons.csv")) {
      if (std::set{row["Solver"], row["Against"]} == std::set<std::string>{"fragile", "one, seed"})
        return std::pair(std::multiset{row["Wins"], row["Losses"]}, row["p"]);
    }
    throw std::logic_error("the pair is missing");
  };
  CHECK(test_of_pair({}) == test_of_pair({"one, seed,fragile"}));
}

TEST_CASE_METHOD(Workspace,
                 "a pair's page has its profile, its families, and the points that coincide") {
  for (Seats number = 0; number < 5; ++number) {
    const Instance instance =
        ladder("n" + std::to_string(number), 0, Provenance{number < 2 ? "free" : "planted"});
    results.enter("a", instance, {.cost = 0});
    results.enter("b", instance, {.cost = number < 2 ? 0 : 1});
  }
  build();
  CHECK_THAT(file("figures/pairs/a--b-gap.svg"), contains(">3</text>") && contains(">2</text>") &&
                                                     contains("<title>n2, n3 and n4</title>"));
  CHECK_THAT(
      file("pairs/a--b.html"),
      contains("a--b-profile.svg") &&
          contains("<b>3 near (0, 50)</b>: <a href=\"../instances/n2.html\">") &&
          contains(
              ">planted</td><td class=\"number\" data-value=\"3\" data-heading=\"Instances\">3</td>"
              "<td class=\"number\" data-value=\"3\" data-heading=\"A wins\">"));
}

}  // namespace trackbench::testing
