// The parts of `sat` and `hybrid`, each without the help of the others.
#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "solver/exact/neighbourhood_search.hpp"
#include "solver/exact/sat_search.hpp"
#include "solver/preferences/sat/exact_problem.hpp"
#include "solver/seats/sat/exact_problem.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/conference_optimum.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

using solver::CoreSearch;
using solver::SatSearch;

const solver::Stop no_stop = [] { return false; };

CoreSearch::Step run_to_end(CoreSearch& search) {
  using enum CoreSearch::Step;
  CoreSearch::Step step = Core;
  while (step == Core || step == Model) step = search.step(-1, no_stop);
  return step;
}

/// Answers the three questions in turn, with no bound but the plainest.
void check_sat_search(const solver::ExactProblem& problem, std::optional<Objective> optimum) {
  using enum SatSearch::Question;
  const Instance& instance = problem.instance;
  solver::Findings findings({0, plain_evidence(instance.problem())});
  for (const SatSearch::Question question : {AnySchedule, AtBound, Optimum}) {
    SatSearch search(problem, question, findings, 1);
    while (search.has_work()) search.step(no_stop);
    if (question == AtBound && optimum == problem.priced_bound(no_stop).value)
      CHECK(findings.is_optimal());
  }
  CHECK(findings.objective() == optimum);
  CHECK((optimum ? findings.is_optimal() : findings.is_infeasible()));
}

/// A neighbourhood contains its base, and the least cost of its model is that schedule's objective.
int check_neighbourhoods(const solver::ExactProblem& problem, std::uint64_t seed) {
  const Instance& instance = problem.instance;
  const SolveResult base = solve(instance, {.seed = seed, .iterations = 20});
  if (!base.objective) return 0;
  const bool has_empty_session =
      instance.problem() == ProblemKind::Preferences &&
      std::ranges::any_of(base.schedule.sessions,
                          [](const Session& one) { return one.talks.empty(); });
  const solver::Neighbourhoods neighbourhoods(problem);
  solver::Random random(seed, 0);
  int improvements = 0;
  for (const auto kind : solver::Neighbourhoods::kinds) {
    const solver::Neighbourhood part =
        neighbourhoods.draw(kind, base.schedule, random.below(5), random);
    solver::SatEngine engine;
    const auto model = problem.encode(
        {base.objective, &part, Table<TrackId, int>(instance.tracks().size(), random.below(2))},
        engine, no_stop);
    CoreSearch search(engine, model->costs);
    REQUIRE(run_to_end(search) == CoreSearch::Step::Optimum);
    const Report report = validate(instance, model->decode(engine));
    CHECK(report.valid());
    // Decoding may drop an empty session outside the neighbourhood too.
    CHECK((report.objective == search.bound() ||
           (has_empty_session && report.objective < search.bound())));
    improvements += report.objective < *base.objective ? 1 : 0;
  }
  return improvements;
}

}  // namespace

TEST_CASE(
    "the core-guided search finds the least cost of random formulas, or refutes their limit") {
  constexpr int variables = 8;
  Draws draws(1);
  const auto any_literal = [&] {
    const int variable = draws.between(1, variables);
    return draws.percent(70) ? variable : -variable;
  };
  for (int round = 0; round < sized(300, 40); ++round) {
    CAPTURE(round);
    solver::SatEngine engine;
    while (engine.formula().variables() < variables) engine.formula().new_variable();
    std::vector<std::vector<solver::Literal>> clauses(draws.between(1, 20));
    for (auto& clause : clauses)
      engine.formula().add_clause(clause = {any_literal(), any_literal(), any_literal()});
    solver::Costs costs;
    std::vector<solver::WeightedLiteral> terms(10);
    for (auto& term : terms) {
      term = {any_literal(), draws.between(1, round % 2 == 0 ? 3 : 1000)};
      costs.charge(term.literal, term.weight);
    }
    Objective least = INT32_MAX;
    for (unsigned values = 0; values < 1U << variables; ++values) {
      const auto is_true = [&](int literal) {
        return ((values >> (std::abs(literal) - 1) & 1) != 0) == (literal > 0);
      };
      Objective cost = 0;
      for (const auto& [literal, weight] : terms) cost += is_true(literal) ? weight : 0;
      if (std::ranges::all_of(
              clauses, [&](const auto& clause) { return std::ranges::any_of(clause, is_true); }))
        least = std::min(least, cost);
    }
    costs.limit = least == INT32_MAX ? 1'000'000 : least + draws.between(-1, 2);
    CoreSearch search(engine, costs);
    CHECK(run_to_end(search) ==
          (least <= costs.limit ? CoreSearch::Step::Optimum : CoreSearch::Step::Refuted));
    CHECK(search.bound() == std::min(least, costs.limit + 1));
  }
}

TEST_CASE("the size of a formula is limited, and its estimate counts parallel sessions") {
  solver::SatEngine engine;
  engine.limit_clauses(1);
  engine.formula().add_clause({engine.formula().new_variable()});
  CHECK_THROWS_AS(engine.formula().add_clause({1}), solver::FormulaTooLarge);

  const auto one_track = [](const char* talks) {
    return generate({.family = "conference",
                     .settings = {{"talks", talks},
                                  {"tracks", "1"},
                                  {"blocks", "10"},
                                  {"ordered_tracks", "0"}}})
        .instance;
  };
  const auto problem = solver::preferences::sat::exact_problem(one_track("1000"));
  CHECK((!problem || problem->clauses() > solver::max_searched_clauses));
  CHECK(solver::preferences::sat::is_too_large(one_track("3000")));
}

TEST_CASE("the SAT search alone agrees with brute force on seats") {
  for (std::uint64_t seed = 1; seed <= sized(150U, 4U); ++seed) {
    const Instance instance = seed % 2 == 0 ? random_instance(seed) : tiny_further_instance(seed);
    CAPTURE(seed);
    const solver::seats::ReducedProblem reduced(instance);
    check_sat_search(*solver::seats::exact_problem(reduced), brute_force_optimum(instance));
  }
}

TEST_CASE("the SAT search alone agrees with brute force on preferences") {
  for (std::uint64_t seed = 1; seed <= sized(40U, 2U); ++seed) {
    const Instance instance = tiny_conference(seed);
    CAPTURE(seed, format_instance(instance, InstanceFormat::Json));
    check_sat_search(*solver::preferences::sat::exact_problem(instance),
                     conference_optimum(instance));
  }
}

TEST_CASE("the SAT search's optimum of a small conference is never beaten by the annealer") {
  int same = 0;
  constexpr int cases = sized(60, 5);
  for (std::uint64_t seed = 1; seed <= cases; ++seed) {
    const Instance instance = random_conference(seed, {3, 9, 3, 4, 10}, 70);
    CAPTURE(seed);
    const SolveResult exact = solve(instance, {.algorithm = Algorithm::Sat, .time_limit = 1e6});
    const SolveResult annealed = solve(instance, {.iterations = 20'000});
    CHECK(exact.status == (exact.objective ? Status::Optimal : Status::Infeasible));
    CHECK(exact.objective.value_or(INT64_MAX) <= annealed.objective.value_or(INT64_MAX));
    same += exact.objective == annealed.objective ? 1 : 0;
  }
  CHECK(same >= cases * 3 / 4);
}

TEST_CASE("the SAT bound counts each parallel session in a block that a track should avoid") {
  // Five talks in blocks of one slot. The first block has room for four, and costs 10 for each.
  InstanceData data{.preferences = Preferences()};
  data.preferences->weight(PreferenceTerm::TrackBlock) = 1;
  data.tracks.add({"track"});
  data.preferences->tracks.add({{{BlockId(0), 10}, {BlockId(1), 1000}}});
  for (int number = 0; number < 5; ++number) {
    const std::string id = std::to_string(number);
    data.talks.add({id});
    data.preferences->talks.add({});
    if (number < 4) data.rooms.add({id});
    if (number >= 2) continue;
    data.blocks.add({id});
    data.preferences->blocks.add({{60 * number, 60 * number + 30}});
  }
  const auto problem = solver::preferences::sat::exact_problem(Instance(data));
  const Objective optimum = 4 * 10 + 1000;
  solver::SatEngine engine;
  const auto model = problem->encode({optimum, nullptr, Table<TrackId, int>(1)}, engine, {});
  solver::CoreSearch cores(engine, std::move(model->costs));
  using Step = solver::CoreSearch::Step;
  for (Step step = Step::Core; step != Step::Optimum; step = cores.step(-1, {}))
    REQUIRE(step != Step::Refuted);
  // The formula has three sessions in a block. Its last one overflows, and stands for three.
  CHECK(cores.bound() == 5 * 10);
  CHECK(solve(problem->instance, {.algorithm = Algorithm::Sat, .time_limit = 1e6}).lower_bound ==
        optimum);
}

TEST_CASE("the model of a neighbourhood has the validator's objective") {
  int on_seats = 0;
  int on_preferences = 0;
  for (std::uint64_t seed = 1; seed <= sized(150U, 25U); ++seed) {
    CAPTURE(seed);
    const solver::seats::ReducedProblem reduced(
        random_instance(seed, {6, 14, 5, 4, 30, true, false, seed % 2 == 0}));
    on_seats += check_neighbourhoods(*solver::seats::exact_problem(reduced), seed);
    on_preferences += check_neighbourhoods(
        *solver::preferences::sat::exact_problem(random_conference(seed, {4, 10, 4, 4, 12}, 70)),
        seed);
  }
  CHECK(on_seats + on_preferences > 0);
}

}  // namespace trackbench::testing
