// Bounds and proofs for `preferences`, against a brute force that knows only the validator.
#include <map>

#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "solver/preferences/bounds/branch_and_price.hpp"
#include "support/catch.hpp"
#include "support/conference_optimum.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

Certificate price_claim(const Instance& instance, PriceBound numbers, Objective bound) {
  return {.instance_digest = instance.digest(),
          .evidence = Evidence::PriceBound,
          .lower_bound = bound,
          .price_bound = std::move(numbers)};
}

template <typename Id, typename Row>
Id any_of_table(const Table<Id, Row>& table, Draws& draws) {
  return Id(draws.between(0, table.size() - 1));
}

/// Changes a price, adds one, splits a case or regroups the talks.
void forge(PriceBound& numbers, const Instance& instance, Draws& draws) {
  const auto block = any_of_table(instance.blocks(), draws);
  const auto room = any_of_table(instance.rooms(), draws);
  const auto track = any_of_table(instance.tracks(), draws);
  const auto talk = any_of_table(instance.talks(), draws);
  const Objective price = Objective{draws.between(1, 9)}
                          << draws.between(6, draws.percent(10) ? 42 : 16);
  const auto place =
      numbers.cases.begin() + draws.between(0, static_cast<int>(numbers.cases.size()) - 1);
  switch (draws.between(0, 7)) {
    case 0:
      return place->cells.push_back({room, block, price});
    case 1:
      return place->talks.push_back({talk, price});
    case 2:
      return place->clashes.push_back(
          {block, {track, any_of_table(instance.tracks(), draws)}, {}, price});
    case 3:
      return place->clashes.push_back(
          {block, {}, {talk, any_of_table(instance.talks(), draws)}, price});
    case 4:
      return place->clashes.push_back({block, {track}, {talk}, price});
    case 5:
      return numbers.groups.push_back({talk});
    case 6:
      return draws.percent(30) ? numbers.left_out.push_back(track) : place->cells.clear();
    default:
      if (place->split) return;
      const PriceCase leaf = *place;
      const Split split{static_cast<Split::Kind>(draws.between(0, 2)), track, talk, block, room};
      numbers.cases.insert(place, {{.split = split}, leaf});
  }
}

/// Returns the kind of evidence in the proof.
Evidence check_tiny_conference(std::uint64_t seed) {
  const Instance instance = tiny_conference(seed);
  CAPTURE(seed, format_instance(instance, InstanceFormat::Json));
  const std::optional<Objective> optimum = conference_optimum(instance);

  const ProveResult proof = prove(instance, {.seed = seed});
  CHECK(proof.certificate.status == (optimum ? Status::Optimal : Status::Infeasible));
  CHECK(proof.objective == optimum);
  CHECK(proof.explanation.empty() == optimum.has_value());
  CHECK(proof.certified == (proof.certificate.evidence != Evidence::Search));
  const std::string text = format_certificate(proof.certificate, instance);
  CHECK(check_certificate(instance, parse_certificate(text, "proof", instance)).valid ==
        proof.certified);

  for (const Algorithm algorithm : {Algorithm::Sat, Algorithm::Hybrid}) {
    const SolveResult solved =
        solve(instance, {.algorithm = algorithm, .seed = seed, .time_limit = 1e6});
    CHECK(solved.status == proof.certificate.status);
    CHECK(solved.objective == optimum);
  }
  CHECK(solve(instance, {.seed = seed, .iterations = 300}).objective.value_or(INT64_MAX) >=
        optimum.value_or(INT64_MAX));

  const Certificate bound = bound_certificate(instance);
  CHECK(check_certificate(instance, bound).valid);
  if (!optimum) return proof.certificate.evidence;
  CHECK(bound.status == Status::Unknown);
  CHECK(bound.lower_bound <= *optimum);
  CHECK(bound.lower_bound >= plain_bound(instance));
  Draws draws(seed);
  PriceBound numbers;
  for (int trial = 0; trial < 40; ++trial) {
    if (trial % 4 == 0) numbers = bound.price_bound.value_or(PriceBound{.cases = {{}}});
    forge(numbers, instance, draws);
    Certificate forged = price_claim(instance, numbers, *optimum + 1);
    CAPTURE(format_certificate(forged, instance));
    CHECK_FALSE(check_certificate(instance, forged).valid);
    forged.status = Status::Infeasible;
    CHECK_FALSE(check_certificate(instance, forged).valid);
  }
  CHECK_FALSE(
      check_certificate(instance, {instance.digest(), Status::Infeasible, Evidence::CountingBound})
          .valid);
  return proof.certificate.evidence;
}

/// One room, blocks of these lengths, and a track for each list of talks' lengths.
Instance packing_problem(const std::vector<int>& blocks,
                         const std::vector<std::vector<int>>& tracks) {
  InstanceData data;
  Preferences& preferences = data.preferences.emplace();
  data.rooms.add({"hall"});
  for (const int slots : blocks) {
    data.blocks.add({.id = "b" + std::to_string(data.blocks.size()), .slots = slots});
    preferences.blocks.add({});
  }
  for (const std::vector<int>& talks : tracks) {
    const TrackId track = data.tracks.add({"t" + std::to_string(data.tracks.size())});
    preferences.tracks.add({});
    for (const int slots : talks) {
      data.talks.add({"k" + std::to_string(data.talks.size()), "", track});
      preferences.talks.add({slots});
    }
  }
  return Instance(std::move(data));
}

}  // namespace

TEST_CASE("brute force, prove, the SAT search and the bounds agree on tiny conferences") {
  for (std::uint64_t seed = 0; seed < sized(40U, 8U); ++seed) check_tiny_conference(seed);
}

TEST_CASE("they agree on many more tiny conferences, by every kind of evidence", "[.slow]") {
  std::map<Evidence, int> evidence_counts;
  for (std::uint64_t seed = 100; seed < 1100; ++seed)
    ++evidence_counts[check_tiny_conference(seed)];
  CHECK(evidence_counts.size() == 3);
}

TEST_CASE("the validator's price bound is the solver's, and never exceeds a schedule's objective") {
  constexpr std::uint64_t count = sized(40, 3);
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_conference(seed, {5, 16, 5, 4, 12}, 60);
    const auto objective = solve(instance, {.seed = seed, .iterations = 5000}).objective;
    if (!objective) continue;
    solver::preferences::BranchAndPrice search(instance);
    // In two calls, as `prove` makes them.
    for (const int steps : {200'000, 5'000'000})
      search.advance(*objective + 1, solver::WorkBudget(steps));
    CHECK(search.bound() <= *objective);
    const Certificate claim = price_claim(instance, search.price_bound(), search.bound());
    CHECK(check_certificate(instance, claim).valid);
    CHECK(parse_certificate(format_certificate(claim, instance), "bound", instance) == claim);
  }
}

TEST_CASE("prove explains why talks do not fit, with evidence that the validator checks") {
  const auto check = [](const Instance& instance, Evidence evidence, const std::string& words) {
    const ProveResult result = prove(instance);
    CHECK(result.certificate.status == Status::Infeasible);
    CHECK(result.certificate.evidence == evidence);
    CHECK(result.certified);
    CHECK_THAT(result.explanation, contains(words));
  };
  check(packing_problem({2, 2}, {{3}}), Evidence::CountingBound, "k0");
  check(packing_problem({4, 4}, {{1}, {1}, {1}}), Evidence::CountingBound, "3 sessions");
  // Both tracks need the long block, though there are sessions and slots enough.
  check(packing_problem({4, 1, 1}, {{2}, {2}}), Evidence::PriceBound, "block b0");
  CHECK(bound_certificate(packing_problem({2, 2}, {{3}})).status == Status::Infeasible);
  CHECK(prove(packing_problem({}, {})).certificate.status == Status::Optimal);
  CHECK(prove(packing_problem({}, {{1}})).certificate.status == Status::Infeasible);
}

TEST_CASE("prove stops when it is told to, and refuses --relax for preferences") {
  const Instance instance = random_conference(1, {5, 16, 5, 4, 12});
  int questions = 0;
  const ProveResult result = prove(instance, {.time_limit = 1e6, .should_stop = [&] {
                                                ++questions;
                                                return true;
                                              }});
  CHECK(result.certified);
  CHECK(questions < 20);
  CHECK_THROWS_WITH(prove(instance, {.relax = true}),
                    contains("--relax is not available for the problem preferences"));
}

TEST_CASE("the bound of real conferences is checked, repeatable, and closes some", "[.data]") {
  const std::vector<std::string> closed = {"GECCO20", "GECCO20Poster", "GECCO23Workshop", "N2OR"};
  for (const auto& row : read_table(data_folder() / "cosplib/reference.csv")) {
    const std::string& name = row.at("conference");
    CAPTURE(name);
    const Instance instance =
        read_instance(data_folder() / "cosplib/conferences" / (name + ".xlsx"));
    const Certificate bound = bound_certificate(instance);
    CHECK(check_certificate(instance, bound).valid);
    CHECK(bound.lower_bound <= std::stoll(row.at("best_seen")));
    if (std::ranges::count(closed, name) == 0) continue;
    CHECK(bound.lower_bound == std::stoll(row.at("best_seen")));
    if (name == "GECCO20") CHECK(bound_certificate(instance) == bound);
  }
}

}  // namespace trackbench::testing
