// Brute force, the validator, the bounds, the SAT search and both annealers on tiny instances.
#include <algorithm>
#include <map>

#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "schema/seats/conflicts.hpp"
#include "solver/sat/engine.hpp"
#include "solver/seats/bounds/bounds.hpp"
#include "solver/seats/sat/encoding.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

#include <fmt/format.h>

namespace trackbench::testing {
namespace {

/// Asks the SAT model alone, which `prove` rarely needs on instances this small.
bool formula_allows(const Instance& instance, std::optional<Seats> most) {
  const solver::seats::ReducedProblem problem(instance);
  solver::SatEngine engine;
  solver::seats::Encoding encoding(problem, engine.formula());
  for (int track = 0; track < problem.track_count; ++track)
    engine.formula().add_clause({encoding.track_selector(track)});
  if (most) encoding.require_missing_seats_at_most(*most);
  if (engine.solve({}, -1, {}) == solver::SatAnswer::Unsatisfiable) return false;
  const auto is_true = [&](int variable) { return engine.is_true(variable); };
  const Report report = validate(instance, to_schedule(problem, encoding.decode(is_true)));
  CHECK(report.valid());
  CHECK(report.objective <= most.value_or(INT64_MAX));
  return true;
}

/// The validator computes the same bound from the subgradient method's prices, and no prices give a
/// bound above the optimum.
void check_dual_bound(const Instance& instance, Seats optimum) {
  const solver::seats::ReducedProblem problem(instance);
  if (!solver::seats::SubgradientMethod::can_handle(problem)) return;
  solver::seats::SubgradientMethod method(problem, {});
  method.run(300, INT64_MAX, {});
  Certificate claim{.instance_digest = instance.digest(),
                    .evidence = Evidence::DualBound,
                    .lower_bound = method.bound(),
                    .dual_prices = method.rows().to_certificate_prices(method.best_prices())};
  CHECK(check_certificate(instance, claim).valid);
  CHECK(
      parse_certificate(format_certificate(claim, instance), "file", instance).dual_prices.size() ==
      claim.dual_prices.size());
  claim.lower_bound = optimum + 1;
  Draws draws(static_cast<std::uint64_t>(optimum) + claim.dual_prices.size());
  const auto any = [&](const auto& table) {
    return decltype(*table.ids().begin())(draws.between(0, table.size() - 1));
  };
  for (int forged = 0; forged < 25; ++forged) {
    const CertificateReport verdict = check_certificate(instance, claim);
    REQUIRE_FALSE(verdict.valid);
    if (verdict.objections.at(0).find("its numbers give") == std::string::npos)
      claim.dual_prices.pop_back();
    const TalkId talk = any(instance.talks());
    claim.dual_prices.push_back(
        {DualPrice::Kind(draws.between(0, 6)), draws.between(1, forged % 2 == 0 ? 3000 : 40'000),
         any(instance.blocks()), any(instance.rooms()),
         draws.percent(50) ? instance.talks()[talk].presenter : any(instance.persons()),
         any(instance.tracks()), talk});
  }
}

void check_head_start(const Instance& instance) {
  const solver::seats::ReducedProblem problem(instance);
  if (solver::seats::find_infeasibility_by_counting(problem)) return;
  const auto plain = flow_bound_of(problem, {}, INT64_MAX, false);
  const auto started = flow_bound_of(problem, {}, INT64_MAX, true);
  REQUIRE(started->crowded_tracks == plain->crowded_tracks);
  if (!plain->crowded_tracks.empty()) return;
  CHECK(started->value == plain->value);
  CHECK(check_certificate(instance, {instance.digest(), Status::Unknown, Evidence::FlowBound,
                                     started->value, started->prices})
            .valid);
}

void check_feasible(const Instance& instance, Seats optimum, const ProveResult& proof) {
  CHECK(proof.certificate.status == Status::Optimal);
  CHECK(proof.objective == optimum);
  CHECK(proof.certified == (proof.certificate.evidence != Evidence::Search));
  CHECK(formula_allows(instance, optimum));
  CHECK_FALSE(formula_allows(instance, optimum - 1));

  const Certificate bound = bound_certificate(instance);
  CHECK(check_certificate(instance, bound).valid);
  CHECK(bound.lower_bound >= seating_bound(instance));
  CHECK(bound.lower_bound <= optimum);
  check_dual_bound(instance, optimum);

  const SolveResult annealed = solve(instance, {.iterations = 3000});
  CHECK(annealed.objective == optimum);
  Certificate lie{instance.digest(), Status::Infeasible, Evidence::Conflict};
  std::vector<TrackId> tracks;
  for (const TrackId track : instance.tracks().ids()) tracks.push_back(track);
  lie.conflict = schema::seats::whole_tracks(instance, tracks);
  const CertificateReport verdict = check_certificate(instance, lie);
  CHECK_FALSE((verdict.valid || verdict.rests_on_search));
}

void check_infeasible(const Instance& instance, const ProveResult& proof) {
  REQUIRE(proof.certificate.status == Status::Infeasible);
  CHECK(proof.certified);
  CHECK(proof.is_remedy_settled);
  CHECK_FALSE(formula_allows(instance, std::nullopt));
  CHECK_FALSE(solve(instance, {.iterations = 300}).objective);
}

/// Returns the optimum, if there is one.
std::optional<Seats> check_against_brute_force(const Instance& instance) {
  check_head_start(instance);
  const auto optimum = brute_force_optimum(instance);
  const ProveResult proof = prove(instance, {.relax = true});
  for (const Algorithm algorithm : {Algorithm::Sat, Algorithm::Hybrid}) {
    const SolveResult solved = solve(instance, {.algorithm = algorithm, .time_limit = 1e6});
    CHECK(solved.status == (optimum ? Status::Optimal : Status::Infeasible));
    CHECK(solved.objective == optimum);
  }
  optimum ? check_feasible(instance, *optimum, proof) : check_infeasible(instance, proof);
  return optimum;
}

void check_further_agreement(std::uint64_t cases) {
  std::map<std::string, std::uint64_t> kinds;
  for (std::uint64_t seed = 1; seed <= cases; ++seed) {
    const Instance instance = tiny_further_instance(seed);
    CAPTURE(seed, format_instance(instance, InstanceFormat::Json));
    const std::string outcome = check_against_brute_force(instance) ? "feasible" : "infeasible";
    ++kinds[outcome];
    if (!instance.listed_sessions().empty()) ++kinds[outcome + ", listed sessions"];
    if (instance.has_closed_rooms()) ++kinds[outcome + ", closed rooms"];
    if (std::ranges::any_of(instance.talks(),
                            [](const Talk& talk) { return !talk.co_presenters.empty(); }))
      ++kinds[outcome + ", co-presenters"];
    if (solver::seats::ReducedProblem(instance).has_slot_variables)
      ++kinds[outcome + ", tangled talks"];
    if (std::ranges::any_of(instance.series(),
                            [](const Series& one) { return one.tracks.size() > 1; }))
      ++kinds[outcome + ", joint sessions"];
  }
  if (cases >= 100) CHECK(kinds.size() == 12);
  for (const auto& kind : kinds) {
    if (cases > 1000) WARN(kind.first << ": " << kind.second);
    CHECK(kind.second >= cases / 30);
  }
}

void check_agreement(std::uint64_t first_seed, std::uint64_t cases) {
  std::map<std::string, std::uint64_t> kinds;
  int feasible = 0;
  int paper_optima = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + cases; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_instance(seed, {.most_persons = seed % 2 == 0 ? 6 : 10});
    const auto optimum = check_against_brute_force(instance);
    // The paper's method need not always reach the optimum.
    const SolveResult paper = solve(
        instance,
        {.algorithm = Algorithm::Paper, .iterations = optimum ? 5000 : 100, .stop_at_bound = true});
    CHECK((!paper.objective || (optimum && paper.objective >= optimum)));
    feasible += optimum ? 1 : 0;
    paper_optima += optimum && paper.objective == optimum ? 1 : 0;
    ++kinds[!optimum                             ? "infeasible"
            : *optimum > seating_bound(instance) ? "above"
                                                 : "at the bound"];
    if (instance.has_room_lists()) ++kinds["room lists"];
    if (instance.best_paper_cap()) ++kinds["cap"];
    if (instance.blocks().begin()->slots) ++kinds["slots per block"];
  }
  CHECK(paper_optima >= std::max(1, feasible * 8 / 10));
  if (cases >= 100) CHECK(kinds.size() == 6);
  for (const auto& kind : kinds) {
    if (cases > 1000) WARN(kind.first << ": " << kind.second);
    CHECK(kind.second >= cases / 30);
  }
}

TEST_CASE("prove and solve agree with brute force on tiny instances") {
  check_agreement(1, sized(120, 20));
}

TEST_CASE("prove and solve agree with brute force on 2,500 tiny instances", "[.slow]") {
  check_agreement(1, 2500);
}

TEST_CASE("prove and solve agree with brute force under the further rules") {
  check_further_agreement(sized(200, 20));
}

TEST_CASE("prove and solve agree with brute force on 2,500 instances with further rules",
          "[.slow]") {
  check_further_agreement(2500);
}

TEST_CASE("a relaxation of several absences cannot be replaced by any single one") {
  int tried = 0;
  for (std::uint64_t seed = 1; tried < 2; ++seed) {
    const Instance instance = random_instance(seed, {.most_tracks = 2, .most_talks = 4});
    const auto relaxation = prove(instance, {.relax = true}).certificate.relaxation;
    if (!relaxation || relaxation->lifted.size() < 2) continue;
    ++tried;
    CAPTURE(seed);
    CHECK(brute_force_optimum(without_absences(instance, relaxation->lifted)));
    for (const PersonId person : instance.persons().ids()) {
      for (const BlockId block : instance.persons()[person].unavailable) {
        const Absence absence{person, block};
        CHECK_FALSE(brute_force_optimum(without_absences(instance, {&absence, 1})));
      }
    }
  }
}

}  // namespace
}  // namespace trackbench::testing
