// Finds settings with which a family generates instances that resemble a given one. Most settings
// can be read off the original. For some, the generated instance misses the value that was set: for
// example, absences that clash with the hidden schedule are dropped. Such settings are tuned by a
// fixed-point iteration. Each round generates trial instances, and multiplies every tuned setting
// by the ratio of the wanted feature to the measured one. The round with the smallest total
// relative error gives the recipe.

#include "generator/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include <fmt/format.h>

#include <trackbench/features.hpp>
#include <trackbench/look_alike.hpp>

#include "generator/family.hpp"
#include "generator/features.hpp"
#include "generator/problem_code.hpp"
#include "generator/recipe_text.hpp"
#include "schema/support.hpp"

namespace trackbench::generator {
namespace {

FeatureValues feature_values(const Instance& instance, Objective lower_bound) {
  FeatureValues values;
  for (const Feature& feature : instance_features(instance, lower_bound))
    values[feature.name] = feature.value;
  return values;
}

/// The mean features of a few trial instances. Their seeds are the largest possible, which a user
/// is unlikely to choose for the look-alikes themselves.
FeatureValues trial_features(InstanceRequest request, int talks) {
  const int trials = std::clamp(4000 / talks, 1, 6);
  FeatureValues mean;
  for (int trial = 0; trial < trials; ++trial) {
    request.seed = UINT64_MAX - trial;
    const Generated made = generate(request);
    for (const auto& [name, value] : feature_values(made.instance, made.certificate.lower_bound))
      mean[name] += value / trials;
  }
  return mean;
}

InstanceRequest tune_settings(Estimate estimate, const FeatureValues& wanted) {
  const auto talks = static_cast<int>(wanted.at("talks"));
  std::optional<InstanceRequest> best;
  double least_error = HUGE_VAL;
  for (int round = 0; round < (talks > 20'000 ? 3 : 8); ++round) {
    FeatureValues measured;
    try {
      measured = trial_features(estimate.request, talks);
    } catch (const Refusal&) {
      if (best) break;
      throw;
    }
    double error = 0;
    for (const TunedSetting& setting : estimate.tuned)
      error += ratio(std::abs(measured[setting.feature] - wanted.at(setting.feature)),
                     measured[setting.feature] + wanted.at(setting.feature));
    if (error < least_error) best = estimate.request;
    least_error = std::min(least_error, error);
    for (const TunedSetting& setting : estimate.tuned) {
      const double factor = std::clamp(
          (wanted.at(setting.feature) + 1e-6) / (measured[setting.feature] + 1e-6), 0.5, 2.0);
      const double now = estimate.get(setting.key);
      estimate.set(setting.key, setting.raises_feature ? now * factor : 1 - (1 - now) * factor);
    }
  }
  return *best;
}

/// Measures the setting `loyal_presenters`: of all talks beyond a presenter's first, the share that
/// lie in a track where that presenter already has a talk.
double loyal_share(const Instance& instance) {
  std::set<PersonId> presenters;
  std::set<std::pair<PersonId, TrackId>> person_tracks;
  std::size_t appearances = 0;
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId person : instance.presenters_of(talk)) {
      presenters.insert(person);
      person_tracks.emplace(person, instance.talks()[talk].track);
      ++appearances;
    }
  }
  return ratio(appearances - person_tracks.size(), appearances - presenters.size());
}

/// Drops the settings that an earlier version of the family lacks.
void restrict_to_first_version(Estimate& estimate) {
  const Family& first = family_named(estimate.request.family, 1);
  const auto is_lacking = [&](const std::string& key) {
    return std::ranges::count(first.keys, key) == 0;
  };
  estimate.request.family_version = 1;
  std::erase_if(estimate.request.settings,
                [&](const auto& setting) { return is_lacking(setting.first); });
  std::erase_if(estimate.tuned, [&](const TunedSetting& tuned) { return is_lacking(tuned.key); });
}

}  // namespace

void Estimate::set(const std::string& key, double value) {
  const Setting& setting = *find_setting(key);
  const bool is_count = setting.kind == Setting::Kind::Count;
  const std::int64_t number =
      std::clamp<std::int64_t>(is_count ? std::llround(value) : 100 * std::llround(value * 1e4),
                               setting.least, setting.most);
  request.settings[key] = is_count ? std::to_string(number) : to_string(Decimal{number});
}

void Estimate::set(const std::string& key, const std::vector<int>& list) {
  request.settings[key] = list_text(list);
}

double Estimate::get(const std::string& key) const {
  return ratio(parse_decimal(request.settings.at(key))->millionths, Decimal::one);
}

void Estimate::tune(const TunedSetting& setting, double value) {
  set(setting.key, value);
  tuned.push_back(setting);
}

std::vector<TrackId> tracks_by_size(const Instance& instance) {
  std::vector<TrackId> tracks;
  for (const TrackId track : instance.tracks().ids()) {
    if (!instance.talks_of(track).empty()) tracks.push_back(track);
  }
  std::ranges::stable_sort(tracks, std::greater(), [&](TrackId track) {
    return std::pair(instance.talks_of(track).size(), instance.tracks()[track].attendance);
  });
  return tracks;
}

Estimate common_estimate(const Instance& instance, const FeatureValues& features) {
  Estimate estimate{{.settings = {{"scale", "with-talks"}}}};
  std::vector<int> sizes;
  for (const TrackId track : tracks_by_size(instance))
    sizes.push_back(static_cast<int>(instance.talks_of(track).size()));
  estimate.set("track_sizes", sizes);
  std::vector<int> slots;
  std::set<std::string> days;
  for (const BlockId block : instance.blocks().ids()) {
    slots.push_back(std::max(1, instance.slots(block)));
    days.insert(instance.blocks()[block].day);
  }
  estimate.set("block_slots", slots);
  if (!days.contains(""))
    estimate.set("blocks_per_day", std::ceil(ratio(slots.size(), days.size())));
  estimate.set("rooms", instance.rooms().size());
  estimate.set("loyal_presenters", loyal_share(instance));
  estimate.tune({"talks_per_presenter", "talks_per_presenter"}, features.at("talks_per_presenter"));
  return estimate;
}

}  // namespace trackbench::generator

namespace trackbench {

std::string fitted_recipe(const Instance& original, Objective lower_bound,
                          const RecipeOverrides& overrides) {
  using namespace generator;
  if (original.talks().empty() || original.rooms().empty() || original.blocks().empty())
    throw InputError("a look-alike needs an original that has talks, rooms and blocks");
  schema::require_support(original, schema::Component::LookAlike);
  const FeatureValues wanted = feature_values(original, lower_bound);
  Estimate estimate =
      code_for(original.problem())
          .estimate(original, wanted, overrides.contains("family") ? overrides.at("family") : "");
  if (overrides.contains("family_version") && overrides.at("family_version") == "1")
    restrict_to_first_version(estimate);
  InstanceRequest fitted;
  try {
    fitted = tune_settings(std::move(estimate), wanted);
  } catch (const Refusal& refusal) {
    throw InputError(
        fmt::format("no look-alike with a hidden schedule could be built ({}); for `seats`, try "
                    "--family free, which has no hidden schedule",
                    refusal.what()));
  }
  RecipeOverrides keys = overrides;
  if (keys.erase("secret") > 0)
    fitted.family_version = std::max(fitted.family_version, version_for_secrets(fitted.family));
  keys.insert({{"family", fitted.family},
               {"family_version", std::to_string(fitted.family_version)},
               {"talks", std::to_string(original.talks().size())}});
  keys.insert(fitted.settings.begin(), fitted.settings.end());
  std::string text = fmt::format(
      "format = \"trackbench-recipe\"\nversion = 1\ndescription = \"Fitted to an instance of {} "
      "talks\"\n\n",
      original.talks().size());
  for (const auto& [key, value] : keys) text += toml_line(key, value);
  return text;
}

}  // namespace trackbench
