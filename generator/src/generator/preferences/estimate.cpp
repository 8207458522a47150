// Estimates the settings for a look-alike: a generated instance that resembles a given instance of
// `preferences`. Sizes, talk lengths and weights are copied, and shares and means are measured. For
// some settings, the generated instance misses the value that was set, because its data must agree
// with the hidden schedule. Those settings are marked with `tune`, and fitting.cpp adjusts them on
// trial instances.

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "base/text.hpp"
#include "generator/features.hpp"
#include "generator/fitting.hpp"
#include "generator/preferences/conference.hpp"
#include "generator/sizes.hpp"

namespace trackbench::generator::preferences {
namespace {

/// Copies the distribution of talk lengths, as a sample of at most 100.
void estimate_lengths(const Instance& instance, Estimate& estimate) {
  constexpr std::int64_t most_listed = 100;
  std::vector<int> lengths;
  for (const TalkPreferences& talk : instance.preferences().talks)
    lengths.push_back(std::min(talk.slots, instance.max_slots()));
  std::ranges::sort(lengths);
  if (lengths.front() == lengths.back()) lengths.resize(1);
  estimate.set("talk_lengths",
               resampled(lengths, std::min(most_listed, std::int64_t{std::ssize(lengths)})));
}

void estimate_wishes(const Instance& instance, const FeatureValues& features, Estimate& estimate) {
  constexpr Objective least_firm_penalty = 1000;
  const Preferences& wishes = instance.preferences();
  double highest_density = 0;
  std::vector<double> breadths;
  std::vector<double> firmness;
  // Measures one penalty table: the share of its rows that have a wish, and for each wish the share
  // of the blocks or rooms that it avoids and whether it is firm (has a very high penalty).
  const auto add = [&](const TunedSetting& setting, const auto& rows, auto list, int choices) {
    const std::size_t before = breadths.size();
    for (const auto& row : rows) {
      if ((row.*list).empty()) continue;
      breadths.push_back(ratio((row.*list).size(), choices));
      firmness.push_back((row.*list).front().penalty >= least_firm_penalty ? 1 : 0);
    }
    estimate.tune(setting, ratio(breadths.size() - before, rows.size()));
    highest_density = std::max(highest_density, features.at(setting.feature));
  };
  const int blocks = instance.blocks().size();
  const int rooms = instance.rooms().size();
  add({"track_block_wishes", "track_block_density"}, wishes.tracks, &TrackPreferences::blocks,
      blocks);
  add({"track_room_wishes", "track_room_density"}, wishes.tracks, &TrackPreferences::rooms, rooms);
  add({"talk_block_wishes", "talk_block_density"}, wishes.talks, &TalkPreferences::blocks, blocks);
  add({"talk_room_wishes", "talk_room_density"}, wishes.talks, &TalkPreferences::rooms, rooms);
  // The four tables share the setting `wish_breadth`, which must be large enough for the densest
  // table.
  estimate.set("wish_breadth", std::max(mean_of(breadths), 1.25 * highest_density));
  estimate.set("firm_wishes", mean_of(firmness));
  estimate.set("block_room_wishes", features.at("block_room_density"));
  estimate.tune({"similar_tracks", "similar_tracks"}, features.at("similar_tracks"));
  estimate.tune({"remote_talks", "remote_talks"}, features.at("remote_talks"));
  estimate.tune({"ordered_tracks", "ordered_talks"}, features.at("ordered_talks"));
  estimate.set("weights", std::vector<int>(wishes.weights.begin(), wishes.weights.end()));
}

double presenting_attendees(const Instance& instance) {
  std::set<PersonId> attendees;
  for (const TalkPreferences& talk : instance.preferences().talks)
    attendees.insert(talk.attendees.begin(), talk.attendees.end());
  std::set<PersonId> others = attendees;
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId person : instance.presenters_of(talk)) others.erase(person);
    for (const PersonId person : instance.chairs_of(instance.talks()[talk].track))
      others.erase(person);
  }
  return ratio(attendees.size() - others.size(), attendees.size());
}

void estimate_audience(const Instance& instance, const FeatureValues& features,
                       Estimate& estimate) {
  constexpr double interests = 10;
  estimate.request.family_version = 2;
  estimate.set("talks_per_attendee", features.at("talks_per_attendee"));
  estimate.set("presenting_attendees", presenting_attendees(instance));
  estimate.set("tracks_per_interest", std::max(3.0, features.at("tracks") / interests));
  // The squared variation of the audiences is 1 / mean by chance alone. The rest comes from the
  // popularity, and each of its factors multiplies (1 + that rest) by 1 + skew² / 3.
  const double rest = std::max(
      0.0, std::pow(features.at("audience_variation"), 2) - 1 / features.at("attendees_per_talk"));
  estimate.tune({"popularity_skew", "audience_variation"},
                std::sqrt(3 * (std::pow(1 + rest, 1.0 / popularity_factors) - 1)));
  estimate.tune({"loyal_attendees", "attendee_loyalty"}, features.at("attendee_loyalty"));
  estimate.tune({"attendee_focus", "conflict_density", false}, 0.5);
}

}  // namespace

Estimate estimate(const Instance& instance, const FeatureValues& features,
                  const std::string& family) {
  if (!family.empty() && family != "conference")
    throw InputError(
        fmt::format("the family of a look-alike for preferences must be conference, not {}",
                    in_quotes(family)));
  Estimate result = common_estimate(instance, features);
  result.request.family = "conference";
  for (const char* key : {"presenters_per_talk", "attendees_per_talk", "chairs_per_track"})
    result.set(key, features.at(key));
  if (features.at("attendees_per_talk") > 0) estimate_audience(instance, features, result);
  // Where attendees cause most conflicts, the presenters keep their measured loyalty.
  if (features.at("attendees_per_talk") < features.at("presenters_per_talk"))
    result.tuned.push_back({"loyal_presenters", "conflict_density", false});
  estimate_lengths(instance, result);
  estimate_wishes(instance, features, result);
  return result;
}

}  // namespace trackbench::generator::preferences
