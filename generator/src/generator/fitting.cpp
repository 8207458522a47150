#include "generator/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include <fmt/format.h>

#include <trackbench/features.hpp>
#include <trackbench/look_alike.hpp>

#include "generator/family.hpp"
#include "generator/measures.hpp"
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

/// The mean of a few instances, on seeds that nobody is likely to ask for.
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

/// Turns each dial by how far its feature is off, and keeps the best round.
InstanceRequest calibrated(Estimate estimate, const FeatureValues& wanted) {
  const auto talks = static_cast<int>(wanted.at("talks"));
  std::optional<InstanceRequest> best;
  double least_error = HUGE_VAL;
  for (int round = 0; round < (talks > 20'000 ? 3 : 8); ++round) {
    FeatureValues found;
    try {
      found = trial_features(estimate.request, talks);
    } catch (const Refusal&) {
      if (best) break;
      throw;
    }
    double error = 0;
    for (const Dial& dial : estimate.dials)
      error += ratio(std::abs(found[dial.feature] - wanted.at(dial.feature)),
                     found[dial.feature] + wanted.at(dial.feature));
    if (error < least_error) best = estimate.request;
    least_error = std::min(least_error, error);
    for (const Dial& dial : estimate.dials) {
      const double factor =
          std::clamp((wanted.at(dial.feature) + 1e-6) / (found[dial.feature] + 1e-6), 0.5, 2.0);
      // What lowers a feature is turned by what it leaves.
      const double now = estimate.get(dial.key);
      estimate.set(dial.key, dial.power > 0 ? now * factor : 1 - (1 - now) * factor);
    }
  }
  return *best;
}

/// Of the appearances after a presenter's first, the share in a track where they have been.
double loyalty_of(const Instance& instance) {
  std::set<PersonId> presenters;
  std::set<std::pair<PersonId, TrackId>> visits;
  std::size_t appearances = 0;
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId person : instance.presenters_of(talk)) {
      presenters.insert(person);
      visits.emplace(person, instance.talks()[talk].track);
      ++appearances;
    }
  }
  return ratio(appearances - visits.size(), appearances - presenters.size());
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

void Estimate::add_dial(const Dial& dial, double value) {
  set(dial.key, value);
  dials.push_back(dial);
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
  estimate.set("loyal_presenters", loyalty_of(instance));
  estimate.add_dial({"talks_per_presenter", "talks_per_presenter"},
                    features.at("talks_per_presenter"));
  return estimate;
}

}  // namespace trackbench::generator

namespace trackbench {

std::string fitted_recipe(const Instance& original, Objective lower_bound,
                          const RecipeOverrides& overrides) {
  using namespace generator;
  if (original.talks().empty() || original.rooms().empty() || original.blocks().empty())
    throw InputError("an instance needs talks, rooms and blocks for others to resemble it");
  schema::require_support(original, schema::Component::LookAlike);
  const FeatureValues wanted = feature_values(original, lower_bound);
  Estimate estimate =
      code_for(original.problem())
          .estimate(original, wanted, overrides.contains("family") ? overrides.at("family") : "");
  InstanceRequest fitted;
  try {
    fitted = calibrated(std::move(estimate), wanted);
  } catch (const Refusal& refusal) {
    throw InputError(fmt::format(
        "no look-alike can be built around a schedule ({}); for `seats`, --family free needs none",
        refusal.what()));
  }
  RecipeOverrides keys = overrides;
  if (keys.erase("secret") > 0) fitted.family_version = version_for_secrets(fitted.family);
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
