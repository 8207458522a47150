#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include <trackbench/results.hpp>

/// The attributes by which instances are grouped, selected and filtered.
namespace trackbench::leaderboard {

/// An instance's "family", "problem" and "suite", and each "setting_NAME" and "feature_NAME".
using Attributes = std::map<std::string, std::string>;

/// Returns all attributes except the features, which are slow to compute. `add_features` adds them.
Attributes attributes_of(const StoredInstance& stored);
void add_features(Attributes& attributes, const Instance& instance, Objective lower_bound);

/// Returns the attribute that a user's key refers to. If a setting and a feature have the same
/// name, the setting wins. Throws InputError, with `purpose` in the message, if no instance has the
/// attribute.
std::string attribute_named(const std::string& key, const std::set<std::string>& known,
                            std::string_view purpose);

/// Returns the values that select this instance. For example, the family "planted-v2" also matches
/// "planted".
std::vector<std::string> values_of(const Attributes& attributes, const std::string& name);

/// Returns the tags for a page's filter: "KEY=VALUE" for the family, the problem, the suite and
/// each setting.
std::vector<std::string> filter_tags(const Attributes& attributes);

}  // namespace trackbench::leaderboard
