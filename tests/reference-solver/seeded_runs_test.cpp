// A seed, a thread count and an iteration limit must give the same schedule with every compiler and
// on every machine. Update these digests only after a deliberate change to a search.
#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/solver.hpp>

#include "base/sha256.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

std::string digest_of_run(const Instance& instance, const SolveOptions& options) {
  const Schedule sessions{solve(instance, options).schedule.sessions};
  return sha256_digest(format_schedule(sessions, instance, ScheduleFormat::Csv));
}

TEST_CASE("seeded runs on seats end with their pinned schedules") {
  const Instance instance = generate({.settings = {{"talks", "200"},
                                                   {"tracks", "50"},
                                                   {"staff_per_room", "2"},
                                                   {"pool_size", "1.3"},
                                                   {"unavailability", "0.6"},
                                                   {"room_lists", "0.2"},
                                                   {"best_paper_cap", "3"}}})
                                .instance;
  const auto digest = [&](Algorithm algorithm, int threads) {
    return digest_of_run(instance, {algorithm, 7, {}, 12'000, threads, false});
  };
  CHECK(digest(Algorithm::Anneal, 1) ==
        "sha256:07f2c58689da972d5759e1ad5a050c42e8ffb5aada5b88a6d06fa257f0e3fd80");
  CHECK(digest(Algorithm::Anneal, 2) ==
        "sha256:337f812acf3a4792c385d6321a52dc42b88d6b9e9c80ee709e4579ad1d88ef64");
  CHECK(digest(Algorithm::Paper, 1) ==
        "sha256:22d718585401c1736fbe54bd537aa42d4b7f1843381f5aa557006696b84f57d4");
}

TEST_CASE("seeded runs on preferences end with their pinned schedules") {
  // All 16 terms have a weight, and data that they apply to.
  const Instance instance = generate({.family = "conference",
                                      .settings = {{"talks", "120"},
                                                   {"weights", "random"},
                                                   {"weight_spread", "3"},
                                                   {"talk_room_wishes", "0.2"},
                                                   {"attendees_per_talk", "0.5"},
                                                   {"chairs_per_track", "1"},
                                                   {"block_room_wishes", "0.1"}},
                                      .seed = 1})
                                .instance;
  const auto digest = [&](int threads) {
    return digest_of_run(instance, {Algorithm::Anneal, 10, {}, 30'000, threads, false});
  };
  CHECK(digest(1) == "sha256:6dacdb49c1e21470f5bdd61a66996ca0ac5a602c97bc341212b745dff8278e5f");
  CHECK(digest(2) == "sha256:366b762cac672d7f0702c6cc2f9a9fe213092c488b23a26646124c13fe84e000");
}

}  // namespace
}  // namespace trackbench::testing
