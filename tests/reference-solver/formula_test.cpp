#include <set>
#include <sstream>

#include <trackbench/export.hpp>
#include <trackbench/prove.hpp>

#include "base/files.hpp"
#include "solver/sat/engine.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

TEST_CASE("a limit on a weighted sum allows exactly the assignments within it") {
  Draws draws(1);
  for (int round = 0; round < 30; ++round) {
    // Large weights use the adder network, and small ones the sequential counter.
    const int heaviest = round % 2 == 0 ? 5 : 1'000'000'000;
    solver::SatEngine engine;
    std::vector<solver::WeightedLiteral> terms(5);
    for (auto& term : terms) term = {engine.formula().new_variable(), draws.between(1, heaviest)};
    const std::int64_t limit = terms[0].weight + terms[3].weight - draws.between(0, 1);
    engine.formula().require_at_most(terms, limit);
    for (unsigned chosen = 0; chosen < 32; ++chosen) {
      std::vector<solver::Literal> assumptions;
      std::int64_t sum = 0;
      for (std::size_t place = 0; place < terms.size(); ++place) {
        const bool is_true = (chosen >> place & 1) != 0;
        assumptions.push_back(is_true ? terms[place].literal : -terms[place].literal);
        sum += is_true ? terms[place].weight : 0;
      }
      CHECK((engine.solve(assumptions, -1, {}) == solver::SatAnswer::Satisfiable) ==
            (sum <= limit));
    }
  }
}

using Clause = std::vector<int>;

/// The added clauses of DIMACS or DRAT text.
std::vector<Clause> clauses_in(const std::string& text) {
  std::vector<Clause> clauses;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.find_first_of("cpd") == 0) continue;
    std::istringstream words(line);
    clauses.emplace_back();
    for (int literal = 0; words >> literal && literal != 0;) clauses.back().push_back(literal);
  }
  return clauses;
}

bool follows_by_propagation(const std::vector<Clause>& known, const Clause& lemma) {
  std::set<int> falsified(lemma.begin(), lemma.end());
  for (std::size_t before = SIZE_MAX; before != falsified.size();) {
    before = falsified.size();
    for (const Clause& clause : known) {
      std::set<int> open;
      for (const int literal : clause) {
        if (!falsified.contains(literal)) open.insert(literal);
      }
      if (open.empty()) return true;
      if (open.size() == 1) falsified.insert(-*open.begin());
    }
  }
  return false;
}

TEST_CASE("a result that rests on the search comes with a DRAT proof that checks") {
  std::uint64_t seed = 1;
  while (prove(random_instance(seed)).certificate.evidence != Evidence::Search) ++seed;
  const Instance instance = random_instance(seed);
  const ProveResult result = prove(instance);
  CHECK_FALSE(result.certified);

  const TemporaryFolder folder;
  write_cnf(folder / "f.cnf", instance, result.lower_bound - 1);
  REQUIRE(write_drat(folder / "f.drat", instance, result.lower_bound - 1, {}));
  const std::string formula = read_file(folder / "f.cnf");
  std::vector<Clause> known = clauses_in(formula);
  CHECK_THAT(formula, contains(" " + std::to_string(known.size()) + "\n"));
  for (const Clause& lemma : clauses_in(read_file(folder / "f.drat"))) {
    REQUIRE(follows_by_propagation(known, lemma));
    known.push_back(lemma);
  }
  CHECK(known.back().empty());

  CHECK_FALSE(write_drat(folder / "none.drat", instance, result.lower_bound, {}));
  CHECK_FALSE(std::filesystem::exists(folder / "none.drat"));
}

}  // namespace
}  // namespace trackbench::testing
