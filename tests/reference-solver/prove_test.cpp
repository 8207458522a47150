#include <cstdlib>

#include <trackbench/export.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "schema/seats/conflicts.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {

TEST_CASE("the headline of a conflict counts in the user's instance, not in the shrunken one") {
  const Instance instance =
      generate({.family = "published", .settings = {{"talks", "173"}, {"unavailability", "0.8"}}})
          .instance;
  const std::string explanation = prove(instance).explanation;
  CHECK(explanation.substr(0, explanation.find(".\n")) == solve(instance).reason);
}

namespace {

/// The nominees of search meet only in mon-1, where the cap leaves no place for that of robots.
Instance workshop_with_clashing_nominees() {
  InstanceData data = workshop_data();
  data.persons[PersonId(4)].unavailable = {BlockId(2)};
  data.persons[PersonId(8)].unavailable = {BlockId(1), BlockId(2)};
  return Instance(data);
}

TEST_CASE("an explanation names the tracks, persons and blocks, and no others") {
  const ProveResult result = prove(workshop_with_clashing_nominees());
  REQUIRE(result.certificate.status == Status::Infeasible);
  CHECK(result.certified);
  CHECK_THAT(result.explanation,
             contains("track search and track robots") &&
                 contains("person p9 is unavailable in block mon-2 and block tue-1") &&
                 !contains("theory") && !contains("p8 is unavailable"));
}

TEST_CASE("a conflict with any one part trimmed off is rejected") {
  const Instance instance = workshop_with_clashing_nominees();
  const Certificate whole = prove(instance).certificate;
  const auto trim_each = [&](auto part) {
    REQUIRE_FALSE(((*whole.conflict).*part).empty());
    for (std::size_t place = 0; place < ((*whole.conflict).*part).size(); ++place) {
      Certificate trimmed = whole;
      auto& items = (*trimmed.conflict).*part;
      items.erase(items.begin() + static_cast<std::ptrdiff_t>(place));
      const CertificateReport report = check_certificate(instance, trimmed);
      CHECK_FALSE((report.valid || report.rests_on_search));
    }
  };
  trim_each(&Conflict::tracks);
  trim_each(&Conflict::talks);
  trim_each(&Conflict::absences);
}

TEST_CASE("a relaxation is least, and one with a needless absence is rejected") {
  const Instance instance = workshop_with_clashing_nominees();
  Certificate certificate = prove(instance, {.relax = true}).certificate;
  REQUIRE(certificate.relaxation);
  CHECK(certificate.relaxation->lifted.size() == 1);
  CHECK(check_certificate(instance, certificate).valid);
  SECTION("one absence more") {
    certificate.relaxation->lifted.push_back({PersonId(7), BlockId(0)});
  }
  SECTION("none") {
    certificate.relaxation->lifted.clear();
  }
  CHECK_FALSE(check_certificate(instance, certificate).valid);
}

TEST_CASE("where lifting absences cannot help, prove says what would") {
  InstanceData data = workshop_data();
  data.max_parallel_best_paper_sessions = 0;
  const ProveResult result = prove(Instance(data), {.relax = true});
  CHECK(result.is_remedy_settled);
  CHECK_FALSE(result.certificate.relaxation);
  CHECK_THAT(result.remedy, contains("cannot help") && contains("raise the best-paper cap by 1") &&
                                !contains("add 1 room"));
}

TEST_CASE("out of time, prove reports a certified bound and claims no more") {
  const Instance instance = random_instance(2, {9, 40, 6, 4, 36});
  const ProveResult result = prove(instance, {.time_limit = 0});
  CHECK(result.certified);
  CHECK(result.certificate.evidence != Evidence::Search);
  CHECK(result.lower_bound == seating_bound(instance));
}

TEST_CASE("the 45 published instances are solved and proved as their records say", "[.data]") {
  const auto rows = read_table(data_folder() / "published" / "results.csv");
  REQUIRE(rows.size() == 45);
  for (const auto& row : rows) {
    CAPTURE(row.at("instance"));
    const Instance instance =
        read_instance(data_folder() / "published" / (row.at("instance") + ".cs"));
    const SolveResult solved = solve(instance, {.iterations = 1'000'000});
    const ProveResult proved = prove(instance, {.relax = true});
    CHECK(to_string(proved.certificate.status) == row.at("status"));
    CHECK(proved.certified);
    if (row.at("status") == "optimal") {
      CHECK(solved.objective == std::stoll(row.at("optimum")));
      CHECK(proved.objective == solved.objective);
    } else {
      CHECK_FALSE(solved.objective);
      CHECK(proved.certificate.relaxation);
    }
  }
}

}  // namespace
TEST_CASE("CaDiCaL's environment variables change nothing in a user's process, and stay set") {
  const Instance instance =
      generate({.family = "infeasible", .settings = {{"talks", "40"}, {"conflict_tracks", "4"}}})
          .instance;
  const TemporaryFolder folder;
  const auto refutation = [&] {
    REQUIRE(write_drat(folder / "proof", instance, std::nullopt, {}));
    return read_file(folder / "proof");
  };
  const std::string usual = refutation();
  const std::map<std::string, std::string> variables = {
      {"CADICAL_REVERSE", "1"}, {"CADICAL_SCORE", "0"}, {"CADICAL_API_TRACE", folder / "trace"}};
  for (const auto& [name, value] : variables) setenv(name.c_str(), value.c_str(), 1);
  CHECK((refutation() == usual));
  CHECK_FALSE(exists(folder / "trace"));
  for (const auto& [name, value] : variables) {
    CHECK(std::getenv(name.c_str()) != nullptr);
    unsetenv(name.c_str());
  }
}

}  // namespace trackbench::testing
