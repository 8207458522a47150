#include <trackbench/look_alike.hpp>
#include <trackbench/validator.hpp>

#include "making.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

Generated with_audience(const SettingMap& settings, std::uint64_t seed = 1) {
  return generate(
      {.family = "conference", .settings = settings, .seed = seed, .family_version = 2});
}

/// The sizes of CHI 2014, where each session is a track.
SettingMap sessions_as_tracks(SettingMap more) {
  more.insert({{"talks", "493"},
               {"tracks", "115"},
               {"track_sizes", "equal"},
               {"slots", "6"},
               {"least_slots", "6"},
               {"long_talks", "0"},
               {"presenters_per_talk", "1"},
               {"talks_per_presenter", "1.05"},
               {"attendees_per_talk", "7"},
               {"talks_per_attendee", "5.5"}});
  return more;
}

}  // namespace

TEST_CASE("version 2 of conference pins its instances, on every platform") {
  CHECK(with_audience({}).instance.digest().substr(7, 16) == "865390662744fdf0");
  CHECK(with_audience({{"optimum", "planted"}, {"talks", "700"}}, UINT64_MAX)
            .instance.digest()
            .substr(7, 16) == "689f48cfd5b3745a");
}

TEST_CASE("each setting of the audience raises its feature") {
  struct Effect {
    std::string key, low, high;
    std::string_view feature;
  };
  for (const auto& [key, low, high, feature] :
       std::vector<Effect>{{"popularity_skew", "0.1", "0.8", "audience_variation"},
                           {"loyal_attendees", "0", "0.5", "attendee_loyalty"},
                           {"talks_per_attendee", "2", "6", "talks_per_attendee"},
                           {"presenting_attendees", "0.6", "0", "persons"},
                           {"attendee_focus", "1", "0", "conflict_density"},
                           {"tracks_per_interest", "4", "40", "conflict_density"}}) {
    CAPTURE(key);
    const auto at = [name = key, measured = feature](const std::string& value) {
      return features_by_name(with_audience(sessions_as_tracks({{name, value}})).instance)
          .at(measured);
    };
    CHECK(at(high) > 1.15 * at(low));
  }
}

TEST_CASE("attendees who cluster by interest make neighbours of a track neighbours of each other") {
  const auto features = features_by_name(
      with_audience(sessions_as_tracks({{"attendee_focus", "1"}, {"talks_per_presenter", "1"}}))
          .instance);
  CHECK(features.at("conflict_clustering") > 4 * features.at("conflict_density"));
}

TEST_CASE("an audience keeps a planted optimum, at any size") {
  for (const int talks : {1, 2, 7, 60, 300}) {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      CAPTURE(talks, seed);
      const Generated made = with_audience({{"talks", std::to_string(talks)},
                                            {"optimum", "planted"},
                                            {"popularity_skew", "1"},
                                            {"talks_per_attendee", "9"}},
                                           seed);
      CHECK(made.certificate.status == Status::Optimal);
      CHECK(check_certificate(made.instance, made.certificate).valid);
    }
  }
}

TEST_CASE("a look-alike has the audience of its original, unless version 1 is asked for") {
  const Instance original =
      with_audience(sessions_as_tracks({{"popularity_skew", "0.4"}, {"loyal_attendees", "0.3"}}), 5)
          .instance;
  const auto look_alike = [&](const RecipeOverrides& overrides) {
    return generate(parse_recipe(fitted_recipe(original, 0, overrides), "fitted").requests.at(0))
        .instance;
  };
  const auto wanted = features_by_name(original);
  const auto found = features_by_name(look_alike({}));
  for (const char* feature :
       {"talks_per_attendee", "audience_variation", "attendee_loyalty", "conflict_density"}) {
    CAPTURE(feature);
    CHECK(std::abs(found.at(feature) / wanted.at(feature) - 1) < 0.15);
  }
  CHECK(look_alike({{"family_version", "1"}}).data().provenance->family_version == 1);
}

}  // namespace trackbench::testing
