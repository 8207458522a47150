#include <algorithm>
#include <cmath>

#include <trackbench/formats.hpp>

#include "making.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {

TEST_CASE("features of a conference that can be worked out by hand") {
  const Instance instance = parse_instance(R"({
    "format": "trackbench-instance", "version": 2, "problem": "preferences",
    "weights": {"time-zone": 1, "talk-block": 100, "track-room": 10},
    "time_zones": {"local": "GMT+0", "suitable": {"start": "09:00", "end": "18:00"},
                   "less_suitable": {"start": "07:00", "end": "23:00"},
                   "less_suitable_penalty": 1, "unsuitable_penalty": 10},
    "blocks": [{"id": "am", "slots": 3, "start": "09:00", "end": "10:00", "rooms": {"b": 1}},
               {"id": "pm", "slots": 1, "start": "14:00", "end": "15:00"}],
    "rooms": [{"id": "a"}, {"id": "b"}],
    "tracks": [{"id": "x", "chairs": ["p3"], "rooms": {"a": 5}, "similar": {"z": 1}},
               {"id": "y"}, {"id": "z", "blocks": {"am": 1, "pm": 1}}],
    "talks": [{"id": "1", "track": "x", "slots": 3, "presenters": ["p1", "p2"], "blocks": {"am": 1000}},
              {"id": "2", "track": "x", "presenters": ["p1"], "order": 1},
              {"id": "3", "track": "y", "attendees": ["p3"], "zone": "GMT-2"},
              {"id": "4", "track": "z", "presenters": ["p4"]}]})",
                                           "test");
  const auto features = features_by_name(instance, 400'000);
  const std::map<std::string_view, double> expected = {{"sessions", 4},
                                                       {"presenters", 3},
                                                       {"grid_fill", 1},
                                                       {"slot_demand", 6.0 / 8},
                                                       {"longest_track", 1},
                                                       {"block_size_variation", 0.5},
                                                       {"long_talks", 0.25},
                                                       {"talk_length", 1.5},
                                                       {"presenters_per_talk", 1},
                                                       {"talks_per_presenter", 4.0 / 3},
                                                       {"linked_talks", 0.5},
                                                       {"attendees_per_talk", 0.25},
                                                       {"chairs_per_track", 1.0 / 3},
                                                       {"track_block_density", 2.0 / 6},
                                                       {"track_room_density", 1.0 / 6},
                                                       {"block_room_density", 0.25},
                                                       {"talk_block_density", 1.0 / 8},
                                                       {"talk_room_density", 0},
                                                       {"time_zone_density", 1.0 / 8},
                                                       {"similar_tracks", 2.0 / 3},
                                                       {"remote_talks", 0.25},
                                                       {"ordered_talks", 0.25},
                                                       {"weighted_terms", 3},
                                                       {"weight_spread", 2},
                                                       {"cost_spread", 5},
                                                       {"conflict_density", 1.0 / 3},
                                                       {"conflict_components", 2},
                                                       {"counting_bound", 300'000},
                                                       {"lower_bound", 400'000},
                                                       {"bound_lift", 0.25}};
  for (const auto& [name, value] : expected) {
    CAPTURE(name, features.at(name));
    CHECK(std::abs(features.at(name) - value) < 1e-9);
  }
}

TEST_CASE("every conference has the same features, all finite") {
  InstanceData nothing;
  nothing.preferences.emplace();
  std::vector<Instance> instances = {Instance(nothing)};
  for (int seed = 1; seed <= 100; ++seed) instances.push_back(random_conference(seed, {}, seed));
  const std::vector<Feature> first = instance_features(instances[0]);
  CHECK(features_by_name(instances[0]).size() == first.size());
  for (const Instance& instance : instances) {
    const std::vector<Feature> features = instance_features(instance);
    REQUIRE(features.size() == first.size());
    for (std::size_t place = 0; place < first.size(); ++place) {
      REQUIRE(features[place].name == first[place].name);
      REQUIRE(std::isfinite(features[place].value));
    }
  }
}

TEST_CASE("the default conference lies within the range of CoSPLib's", "[.data]") {
  std::map<std::string_view, std::set<double>> real;
  for (const auto& file :
       std::filesystem::directory_iterator(data_folder() / "cosplib/conferences")) {
    for (const auto& [name, value] : features_by_name(read_instance(file.path())))
      real[name].insert(value);
  }
  REQUIRE(real.size() > 30);
  // The family weighs every kind of wish at once, which none of them does.
  real.erase("weighted_terms");
  // In version 1, only one or two attendees have a second talk, so this share can be anything.
  real.erase("attendee_loyalty");
  for (int seed = 1; seed <= 20; ++seed) {
    const auto features = features_by_name(make("conference", {}, seed).instance);
    for (const auto& [name, values] : real) {
      CAPTURE(seed, name);
      CHECK(features.at(name) >= *values.begin());
      CHECK(features.at(name) <= *values.rbegin());
    }
  }
}

}  // namespace trackbench::testing
