#include <trackbench/generator.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "solver/preferences/colouring/method.hpp"
#include "solver/preferences/colouring/moves.hpp"
#include "solver/preferences/colouring/room_search.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

namespace colouring = solver::preferences::colouring;

Instance with_many_attendees(std::map<std::string, std::string> settings, std::uint64_t seed) {
  settings.insert({{"talks", "60"},
                   {"tracks", "16"},
                   {"blocks", "8"},
                   {"fill", "0.6"},
                   {"free_wishes", "1"},
                   {"firm_wishes", "0"},
                   {"weights", "1 2 1 3 20 50 20 2 5 1 0 1000 10 1000 0 0"}});
  return generate({.family = "conference", .settings = settings, .seed = seed, .family_version = 2})
      .instance;
}

}  // namespace

TEST_CASE("the colouring search prices its schedules as the validator does") {
  for (std::uint64_t seed = 1; seed <= sized(12U, 4U); ++seed) {
    CAPTURE(seed);
    const bool has_orders = seed % 2 == 0;
    const Instance instance = with_many_attendees({{"ordered_tracks", has_orders ? "0.6" : "0"},
                                                   {"long_talks", "0.3"},
                                                   {"track_sizes", "equal"}},
                                                  seed);
    const colouring::Model model(instance);
    solver::Random random(seed, 0);
    colouring::SearchState state(model);
    for (int track = 0; track < std::ssize(model.tracks); ++track)
      REQUIRE(state.add_track(track, random.below(model.blocks())));
    const Objective start = state.cost();
    state.excess_price = 1e6;
    colouring::Mover mover(model, state, random);
    for (int move = 0; move < 4000; ++move) mover.step(5);
    REQUIRE(state.excess() == 0);
    CHECK(state.cost() < start);

    colouring::RoomSearch rooms(model, state.places());
    for (int move = 0; move < 500; ++move) rooms.step(3, random);
    const Report report = validate(instance, rooms.best_schedule());
    CHECK(report.valid());
    CHECK(report.objective == state.cost() + rooms.best_cost());
  }
}

TEST_CASE("a cycle of the colouring search gives a valid schedule, also with parallel sessions") {
  const Instance instance = with_many_attendees({{"track_sizes", "45 9 4 2"}, {"tracks", "4"}}, 1);
  const solver::SearchControl control(instance, {.algorithm = Algorithm::Hybrid, .time_limit = 8});
  REQUIRE(colouring::ColouringMethod::suits(control));
  solver::Findings findings({});
  colouring::ColouringMethod method(control, findings);
  // A cycle is timed by the clock, so on a busy machine one may end without a schedule.
  while (method.has_work() && !method.step([] { return false; })) {
  }
  REQUIRE(findings.best());
  CHECK(validate(instance, findings.best()->schedule).valid());
}

TEST_CASE("the colouring search leaves out instances whose costs it cannot see") {
  const auto suits = [](const std::map<std::string, std::string>& settings) {
    return colouring::Model::suits(with_many_attendees(settings, 1), 1e6);
  };
  CHECK(suits({}));
  CHECK_FALSE(suits({{"attendees_per_talk", "0"}}));
  CHECK_FALSE(suits({{"weights", "1 1 1 1 1 1 1 1 1 1 0 1 1 1 0 1"}}));
  CHECK_FALSE(suits({{"weights", "1 1 1 1 1 1 1 1 1 1 1 1 1 1 0 0"}, {"talk_room_wishes", "0.2"}}));
  CHECK_FALSE(suits({{"blocks", "65"}}));
}

}  // namespace trackbench::testing
