#include <algorithm>
#include <numeric>

#include "generator/sizes.hpp"
#include "making.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

Instance planted_with(SettingMap settings) {
  settings.emplace("talks", "600");
  return make("planted", settings).instance;
}

std::vector<int> present_blocks(const Instance& instance, PersonId person) {
  std::vector<int> blocks;
  for (const BlockId block : instance.blocks().ids()) {
    if (instance.is_available(person, block)) blocks.push_back(index_of(block));
  }
  return blocks;
}

double absent_share(const Instance& instance) {
  double absences = 0;
  for (const Person& person : instance.persons())
    absences += static_cast<double>(person.unavailable.size());
  return absences / instance.persons().size() / instance.blocks().size();
}

}  // namespace

TEST_CASE("apportioning gives out the total within the caps") {
  Draws draws(1);
  for (int round = 0; round < 300; ++round) {
    std::vector<std::int64_t> weights(draws.between(1, 12));
    std::vector<int> caps(weights.size());
    for (std::int64_t& weight : weights) weight = draws.between(1, 1000);
    for (int& cap : caps) cap = draws.between(0, 9);
    const int total = draws.between(0, std::accumulate(caps.begin(), caps.end(), 0));
    const std::vector<int> shares = generator::apportion(total, weights, caps);
    REQUIRE(std::accumulate(shares.begin(), shares.end(), 0) == total);
    REQUIRE(std::equal(shares.begin(), shares.end(), caps.begin(), std::less_equal<>()));
  }
  CHECK(generator::apportion(60, {1, 2, 3}, {99, 99, 99}) == std::vector{10, 20, 30});
}

TEST_CASE("a sweep of one setting leaves the other parts alone") {
  const Instance base = planted_with({{"unavailability", "0.3"}});
  const Instance tighter = planted_with({{"unavailability", "0.6"}});
  CHECK(tighter.talks() == base.talks());
  CHECK(tighter.tracks() == base.tracks());
  CHECK(tighter.rooms() == base.rooms());
  for (const PersonId person : base.persons().ids()) {
    for (const BlockId block : base.persons()[person].unavailable)
      REQUIRE_FALSE(tighter.is_available(person, block));
  }
  // Absences that clash with the hidden schedule are dropped.
  CHECK(absent_share(base) == Approx(0.26).margin(0.03));
  CHECK(absent_share(tighter) == Approx(0.52).margin(0.04));

  const Instance other_rooms = planted_with({{"capacity", "uniform"}});
  CHECK(other_rooms.persons() == base.persons());
  CHECK_FALSE(other_rooms.rooms() == base.rooms());
}

TEST_CASE("absences follow their pattern") {
  const Instance days = planted_with({{"absences", "days"}, {"blocks_per_day", "3"}});
  for (const PersonId person : days.persons().ids()) {
    for (const BlockId block : days.blocks().ids()) {
      REQUIRE(days.is_available(person, block) ==
              days.is_available(person, BlockId(index_of(block) / 3 * 3)));
    }
  }
  const Instance travel = planted_with({{"absences", "travel"}});
  for (const Talk& talk : travel.talks()) {
    const std::vector<int> stay = present_blocks(travel, talk.presenter);
    REQUIRE(stay.back() - stay.front() + 1 == std::ssize(stay));
  }
  const Instance tied = planted_with(
      {{"absences", "track"}, {"talks_per_presenter", "1"}, {"staff_presenting", "0"}});
  for (const Talk& talk : tied.talks()) {
    const Talk& first = tied.talks()[tied.talks_of(talk.track)[0]];
    REQUIRE(present_blocks(tied, talk.presenter) == present_blocks(tied, first.presenter));
  }
  for (const Instance& instance : {days, travel, tied}) CHECK(absent_share(instance) > 0.1);
  CHECK(absent_share(planted_with({{"restricted", "0.1"}})) == Approx(0.026).margin(0.015));
  const Instance loyal = planted_with({{"staff_unavailability", "0"}});
  for (const PersonId person : staff_of(loyal))
    REQUIRE(loyal.persons()[person].unavailable.empty());
}

TEST_CASE("the staff has the size, the pools and the sharing that were asked for") {
  CHECK(staff_of(planted_with({{"staff", "31"}})).size() == 31);
  CHECK(staff_of(planted_with({{"rooms", "20"}, {"staff_per_room", "1.5"}})).size() == 30);
  const Instance pooled = planted_with({{"pool_size", "4"}});
  for (const Track& track : pooled.tracks()) CHECK(track.chairs.size() == 4);

  const Instance apart = planted_with({{"staff", "120"}, {"staff_sharing", "0"}});
  std::map<PersonId, TrackId> served;
  for (const TrackId track : apart.tracks().ids()) {
    for (const auto pool : {apart.chairs_of(track), apart.organizers_of(track)}) {
      for (const PersonId person : pool)
        REQUIRE(served.try_emplace(person, track).first->second == track);
    }
  }
}

TEST_CASE("presenters are as many as was asked for") {
  const Instance instance =
      planted_with({{"talks_per_presenter", "2.5"}, {"staff", "40"}, {"staff_presenting", "0.5"}});
  std::set<PersonId> presenters;
  for (const Talk& talk : instance.talks()) presenters.insert(talk.presenter);
  CHECK(presenters.size() == 240);
  CHECK(instance.persons().size() == 240 + 20);
}

TEST_CASE("the grid and the tracks have the shape that was asked for") {
  const Instance half = planted_with({{"fill", "0.5"}});
  const int cells = half.rooms().size() * half.blocks().size();
  CHECK(half.session_count() <= cells / 2);
  CHECK(half.session_count() > (cells - half.blocks().size()) / 2);
  CHECK(planted_with({{"slack", "0"}}).session_count() == 150);

  const Instance equal = planted_with({{"track_sizes", "equal"}, {"tracks", "40"}});
  for (const TrackId track : equal.tracks().ids()) REQUIRE(equal.talks_of(track).size() == 15);

  const Instance uneven = planted_with({{"slots", "5"}, {"least_slots", "3"}});
  std::set<int> lengths;
  for (const BlockId block : uneven.blocks().ids()) lengths.insert(uneven.slots(block));
  CHECK(lengths == std::set{3, 4, 5});

  const Instance narrow = planted_with({{"attendance", "uniform"},
                                        {"least_attendance", "50"},
                                        {"most_attendance", "52"},
                                        {"capacity", "skewed"},
                                        {"least_capacity", "7"},
                                        {"most_capacity", "9"}});
  for (const Track& track : narrow.tracks())
    REQUIRE((track.attendance >= 50 && track.attendance <= 52));
  for (const Room& room : narrow.rooms()) REQUIRE((room.capacity >= 7 && room.capacity <= 9));
}

TEST_CASE("nominees and room lists go to the share of tracks that was asked for") {
  const Instance instance = planted_with({{"tracks", "40"},
                                          {"nominee_tracks", "0.5"},
                                          {"nominees", "2"},
                                          {"best_paper_cap", "2"},
                                          {"room_lists", "0.25"},
                                          {"listed_rooms", "5"}});
  int with_nominees = 0;
  int with_list = 0;
  for (const TrackId track : instance.tracks().ids()) {
    REQUIRE(instance.nominees_of(track).size() <= 2);
    with_nominees += instance.nominees_of(track).empty() ? 0 : 1;
    with_list += instance.tracks()[track].rooms.size() == 5 ? 1 : 0;
  }
  CHECK(with_nominees == 20);
  CHECK(with_list == 10);
  CHECK_THROWS_WITH(planted_with({{"nominee_tracks", "1"}, {"best_paper_cap", "1"}}),
                    contains("raise best_paper_cap"));
}

}  // namespace trackbench::testing
