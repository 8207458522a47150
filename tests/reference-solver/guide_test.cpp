#include "solver/seats/guide/guide.hpp"

#include <trackbench/generator.hpp>
#include <trackbench/solver.hpp>

#include <algorithm>

#include "reference-solver/scarce_staff.hpp"
#include "solver/seats/bounds/bounds.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

using namespace solver::seats;

TEST_CASE("the marginals of a series add up to its sessions, under every rule") {
  int tried = 0;
  for (std::uint64_t seed = 1; seed <= 150; ++seed) {
    CAPTURE(seed);
    const ReducedProblem problem(random_instance(
        seed, {.most_talks = 12, .most_blocks = 5, .most_persons = 12, .further_rules = true}));
    Bounds bounds(problem);
    bounds.add_flow_bound({});
    bounds.add_dual_bound(200, INT64_MAX, {});
    if (!bounds.dual()) continue;
    BeliefPropagation propagation(series_choices(problem, *bounds.dual(), 100),
                                  bounds.dual()->best_prices());
    for (const double temperature : {10.0, 0.01}) {
      propagation.cool_to(temperature);
      for (int sweep = 0; sweep < 10; ++sweep) propagation.sweep(0.5);
    }
    for (const SeriesChoices& choices : propagation.choices()) {
      double marginals = 0;
      for (const SeriesChoices::Option& option : choices.options) marginals += option.marginal;
      CHECK(marginals == Approx(choices.sessions).margin(0.01));
    }
    ++tried;
  }
  CHECK(tried >= 30);
}

TEST_CASE("the guide's start has most sessions where the planted optimum has them") {
  const Generated planted = scarce_staff(1);
  const ReducedProblem problem(planted.instance);
  Bounds bounds(problem);
  bounds.add_flow_bound({});
  bounds.add_dual_bound(0, INT64_MAX, {});
  solver::Random random(1, 1);
  const BlockAssignment start =
      Guide(problem, *bounds.dual(), 5)
          .make_start({.marginal_temperature = 0.1, .sweeps = 200}, random, [] { return false; })
          ->assignment;
  const auto agreeing =
      std::ranges::count_if(planted.certificate.schedule->sessions, [&](const Session& hidden) {
        const auto& shape = problem.series[index_of(hidden.track)];
        return std::ranges::count(
                   std::span(start.block_of_session).subspan(shape.first_session, shape.sessions),
                   index_of(hidden.block)) == 1;
      });
  CHECK(2 * agreeing > problem.session_count());
}

TEST_CASE("the guide's start covers the talks of tracks with too many sets of blocks to list") {
  const ReducedProblem problem(generate({.settings = {{"talks", "200"},
                                                      {"tracks", "5"},
                                                      {"blocks", "30"},
                                                      {"unavailability", "0.85"},
                                                      {"restricted", "1"}}})
                                   .instance);
  Bounds bounds(problem);
  bounds.add_dual_bound(0, INT64_MAX, {});
  solver::Random random(1, 1);
  const BlockAssignment start =
      Guide(problem, *bounds.dual(), 5)
          .make_start({.marginal_temperature = 0.2, .sweeps = 100}, random, [] { return false; })
          ->assignment;
  int stranded = 0;
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    stranded += std::ranges::none_of(problem.sessions_for(unit),
                                     [&](int session) {
                                       const int block = start.block_of_session[session];
                                       return block != solver::none &&
                                              problem.unit_available.has(unit, block);
                                     })
                    ? 1
                    : 0;
  }
  // With random blocks, about one talk in eight would be available in none of them.
  CHECK(stranded <= 5);
}

TEST_CASE("a guided run keeps to its iterations, and gives one schedule") {
  const Instance instance = generate({.family = "crowded",
                                      .settings = {{"talks", "60"},
                                                   {"tracks", "16"},
                                                   {"disorder", "1"},
                                                   {"staff_per_room", "2"},
                                                   {"staff_sharing", "1"},
                                                   {"pool_size", "1.3"},
                                                   {"fill", "1"},
                                                   {"restricted", "1"},
                                                   {"unavailability", "0.62"}},
                                      .seed = 6})
                                .instance;
  SolveOptions options{.iterations = 15'000, .threads = GENERATE(1, 2)};
  const SolveResult first = solve(instance, options);
  CHECK(first.evidence == Evidence::DualBound);
  CHECK(first.iterations <= 15'000);
  CHECK(solve(instance, options).schedule == first.schedule);
}

}  // namespace
}  // namespace trackbench::testing
