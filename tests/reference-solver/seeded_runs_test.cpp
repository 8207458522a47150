// A refactoring leaves these alone. Only a deliberate change to a search may renew them.
#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/solver.hpp>

#include "base/sha256.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {

TEST_CASE(
    "each algorithm ends on its pinned schedule, which for the paper's is that of release 1.0") {
  const Instance instance = generate({.settings = {{"talks", "200"},
                                                   {"tracks", "50"},
                                                   {"staff_per_room", "2"},
                                                   {"pool_size", "1.3"},
                                                   {"unavailability", "0.6"},
                                                   {"room_lists", "0.2"},
                                                   {"best_paper_cap", "3"}}})
                                .instance;
  const auto digest_of_run = [&](Algorithm algorithm, int threads) {
    const SolveResult result = solve(instance, {algorithm, 7, {}, 12'000, threads, false});
    const Schedule sessions{result.schedule.sessions};
    return sha256_digest(format_schedule(sessions, instance, ScheduleFormat::Csv));
  };
  CHECK(digest_of_run(Algorithm::Anneal, 1) ==
        "sha256:07f2c58689da972d5759e1ad5a050c42e8ffb5aada5b88a6d06fa257f0e3fd80");
  CHECK(digest_of_run(Algorithm::Anneal, 2) ==
        "sha256:337f812acf3a4792c385d6321a52dc42b88d6b9e9c80ee709e4579ad1d88ef64");
  CHECK(digest_of_run(Algorithm::Paper, 1) ==
        "sha256:22d718585401c1736fbe54bd537aa42d4b7f1843381f5aa557006696b84f57d4");
}

}  // namespace trackbench::testing
