#include <trackbench/formats.hpp>

#include "making.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {

TEST_CASE("the published family follows Python's random module at any size and seed") {
  // From the procedure written in Python 3.11, with random.Random(2**40 + 5).
  const Instance instance = make("published",
                                 {{"talks", "60"},
                                  {"persons", "40"},
                                  {"rooms", "3"},
                                  {"blocks", "7"},
                                  {"tracks", "6"},
                                  {"unavailability", "0.25"}},
                                 (std::uint64_t{1} << 40) + 5)
                                .instance;
  std::vector<Seats> seats;
  for (const Track& track : instance.tracks()) seats.push_back(track.attendance);
  for (const Room& room : instance.rooms()) seats.push_back(room.capacity);
  CHECK(seats == std::vector<Seats>{12, 15, 25, 15, 15, 18, 20, 19, 16});
}

TEST_CASE("a replicate of the published family is the next seed") {
  CHECK(generate({"published", {}, 777, 3}).instance.digest() ==
        make("published", {}, 779).instance.digest());
}

TEST_CASE("the published family claims nothing that it cannot show") {
  const Generated generated = make("published", {{"talks", "1000"}});
  CHECK(generated.certificate.status == Status::Unknown);
  CHECK_FALSE(generated.certificate.schedule);
}

TEST_CASE("published settings that cannot work are refused with what to change") {
  CHECK_THROWS_WITH(make("published", {{"rooms", "4"}, {"blocks", "8"}}),
                    contains("40 sessions do not fit into 4 rooms × 8 blocks; raise rooms to 5"));
  CHECK_THROWS_WITH(make("published", {{"blocks", "2"}}), contains("a track needs 3 sessions"));
  CHECK_THROWS_WITH(make("published", {{"slots", "3"}}), contains("raise slots to 4"));
  CHECK_THROWS_WITH(make("published", {{"talks", "40"}, {"tracks", "14"}}),
                    contains("need 53 talks"));
  CHECK_THROWS_AS(make("published", {{"persons", "1"}}), Refusal);
  CHECK_THROWS_AS(make("published", {{"tracks", "1"}}), Refusal);
  CHECK_THROWS_AS(make("published", {{"unavailability", "1"}}), Refusal);
}

TEST_CASE("the paper's grid gives the content of its 45 files, row for row", "[.data]") {
  int compared = 0;
  for (const InstanceRequest& request :
       read_recipe(source_folder() / "suites/catalogue/published/recipe.toml").requests) {
    CAPTURE(request.name);
    const auto file = data_folder() / "published" / (request.name + ".cs");
    if (!exists(file)) {
      REQUIRE_THROWS_AS(generate(request), Refusal);
      continue;
    }
    InstanceData ours = generate(request).instance.data();
    ours.provenance.reset();
    REQUIRE(ours == read_instance(file).data());
    ++compared;
  }
  CHECK(compared == 45);
}

}  // namespace trackbench::testing
