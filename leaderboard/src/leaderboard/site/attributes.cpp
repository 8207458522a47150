#include "leaderboard/site/attributes.hpp"

#include <cmath>

#include <fmt/format.h>

#include <trackbench/features.hpp>

#include "base/text.hpp"

namespace trackbench::leaderboard {
namespace {

/// Removes the prefix "design_", "setting_" or "feature_".
std::string_view key_of_attribute(std::string_view name) {
  return name.substr(name.find('_') + 1);
}

}  // namespace

Attributes attributes_of(const StoredInstance& stored) {
  const Provenance made = stored.instance.data().provenance.value_or(Provenance());
  Attributes attributes = {
      {"family", made.family_version > 1 ? fmt::format("{}-v{}", made.family, made.family_version)
                                         : made.family},
      {"problem", std::string(to_string(stored.instance.problem()))},
      {"suite", stored.record.suite}};
  for (const auto& [setting, value] : made.parameters) attributes["setting_" + setting] = value;
  for (const auto& [attribute, level] : stored.design) attributes["design_" + attribute] = level;
  return attributes;
}

void add_features(Attributes& attributes, const Instance& instance, Objective lower_bound) {
  for (const Feature& feature : instance_features(instance, lower_bound)) {
    const bool is_whole = feature.value == std::floor(feature.value);
    attributes[fmt::format("feature_{}", feature.name)] =
        fmt::format("{:.{}g}", feature.value, is_whole ? 15 : 6);
  }
}

std::string attribute_named(const std::string& key, const std::set<std::string>& known,
                            std::string_view purpose) {
  for (const std::string& name : {key == "size" ? "feature_talks" : key, "design_" + key,
                                  "setting_" + key, "feature_" + key}) {
    if (known.contains(name)) return name;
  }
  std::vector<std::string_view> keys = {"size"};
  for (const std::string& name : known) keys.push_back(key_of_attribute(name));
  throw InputError(fmt::format("no instance has a setting or a feature {} {}. {}", in_quotes(key),
                               purpose, suggestion(key, keys)));
}

std::vector<std::string> values_of(const Attributes& attributes, const std::string& name) {
  const auto found = attributes.find(name);
  if (found == attributes.end() || found->second.empty()) return {};
  const std::string& value = found->second;
  const std::size_t version = value.rfind("-v");
  if (name != "family" || version == std::string::npos || !parse_integer(value.substr(version + 2)))
    return {value};
  return {value.substr(0, version), value};
}

std::vector<std::string> filter_tags(const Attributes& attributes) {
  std::vector<std::string> tags;
  for (const auto& entry : attributes) {
    if (entry.first.starts_with("feature_")) continue;
    for (const std::string& value : values_of(attributes, entry.first))
      tags.push_back(fmt::format("{}={}", key_of_attribute(entry.first), value));
  }
  return tags;
}

}  // namespace trackbench::leaderboard
