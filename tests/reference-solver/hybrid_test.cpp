// The algorithms `sat` and `hybrid` as a user calls them.
#include <stdexcept>
#include <thread>

#include <trackbench/generator.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

constexpr double no_limit = 1e6;

}  // namespace

TEST_CASE("the default algorithm is anneal under an iteration limit, and otherwise hybrid") {
  CHECK(algorithm_of({}) == Algorithm::Hybrid);
  CHECK(algorithm_of({.time_limit = 1}) == Algorithm::Hybrid);
  CHECK(algorithm_of({.time_limit = 1, .iterations = 5}) == Algorithm::Anneal);
  CHECK(solve(workshop(), {.parameters = {{"heat", 2}}}).status == Status::Optimal);
  CHECK_THROWS_WITH(solve(workshop(), {.algorithm = Algorithm::Sat, .iterations = 5}),
                    contains("has no iterations"));
  CHECK_THROWS_WITH(solve(workshop(), {.algorithm = Algorithm::Sat, .parameters = {{"heat", 2}}}),
                    contains("sat has no parameter"));
}

TEST_CASE("sat and hybrid reach a planted optimum with any number of threads") {
  const Generated planted = generate({.family = "conference",
                                      .settings = {{"talks", std::to_string(sized(300, 60))},
                                                   {"optimum", "planted"},
                                                   {"talks_per_presenter", "3"},
                                                   {"presenters_per_talk", "2.5"},
                                                   {"attendees_per_talk", "2"}}});
  for (const Algorithm algorithm : {Algorithm::Sat, Algorithm::Hybrid}) {
    for (const int threads : {1, 2, 5}) {
      const SolveResult result = solve(planted.instance, {algorithm, 1, no_limit, {}, threads});
      CHECK(result.status == Status::Optimal);
      CHECK(result.objective == plain_bound(planted.instance));
    }
  }
}

TEST_CASE("callbacks run on the caller's thread, see only progress, and can stop or throw") {
  const Instance instance =
      generate({.family = "conference", .settings = {{"talks", "100"}, {"fill", "0.6"}}}).instance;
  const Algorithm algorithm = GENERATE(Algorithm::Sat, Algorithm::Hybrid);
  SolveOptions options{.algorithm = algorithm,
                       .time_limit = no_limit,
                       .threads = GENERATE(1, 3),
                       .stop_at_bound = false};
  SolveProgress last;
  bool is_in_order = true;
  options.on_progress = [&, caller = std::this_thread::get_id()](const SolveProgress& now) {
    is_in_order = is_in_order && std::this_thread::get_id() == caller &&
                  now.lower_bound >= last.lower_bound &&
                  now.objective.value_or(INT64_MAX) <= last.objective.value_or(INT64_MAX);
    last = now;
  };
  // Only the methods beside the annealer can raise the bound.
  const auto has_got_far = [&] {
    return last.objective && last.lower_bound > plain_bound(instance);
  };
  options.should_stop = has_got_far;
  const SolveResult result = solve(instance, options);
  CHECK(is_in_order);
  CHECK(result.objective == last.objective);
  CHECK(result.lower_bound == last.lower_bound);

  last = {};
  options.should_stop = [&] {
    return has_got_far() ? throw std::range_error("from the caller") : false;
  };
  CHECK_THROWS_AS(solve(instance, options), std::range_error);
}

TEST_CASE("a run under an iteration limit reports what is quickly known") {
  const Instance instance =
      generate({.family = "conference", .settings = {{"talks", "300"}}, .seed = 12}).instance;
  const SolveResult result = solve(instance, {.iterations = sized(3'000'000U, 100'000U)});
  CHECK(result.evidence == Evidence::PriceBound);
  if (sized(true, false)) CHECK(result.lower_bound == bound_certificate(instance).lower_bound);

  // Only a search refutes some of these instances.
  int refuted_by_search = 0;
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    const SolveResult tiny =
        solve(tiny_further_instance(seed), {.iterations = sized(10'000U, 1000U)});
    if (!tiny.objective && sized(true, false)) CHECK(tiny.status == Status::Infeasible);
    refuted_by_search += tiny.evidence == Evidence::Search ? 1 : 0;
  }
  CHECK(refuted_by_search > 0);
}

}  // namespace trackbench::testing
