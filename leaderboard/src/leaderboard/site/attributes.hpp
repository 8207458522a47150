#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include <trackbench/results.hpp>

/// What instances are grouped, selected and filtered by.
namespace trackbench::leaderboard {

/// An instance's "family", "problem" and "suite", and each "setting_NAME" and "feature_NAME".
using Attributes = std::map<std::string, std::string>;

/// Without the features, which take time to work out.
Attributes attributes_of(const StoredInstance& stored);
void add_features(Attributes& attributes, const Instance& instance, Objective lower_bound);

/// The attribute that a user means by a key: a setting goes before a feature of the same name.
/// Throws InputError, which ends with `purpose`, if none of the instances has it.
std::string attribute_named(const std::string& key, const std::set<std::string>& known,
                            std::string_view purpose);

/// The values under which the instance can be asked for: the family "planted-v2" is also "planted".
std::vector<std::string> values_of(const Attributes& attributes, const std::string& name);

/// For a page's filter: "KEY=VALUE" for the family, the problem, the suite and each setting.
std::vector<std::string> filter_tags(const Attributes& attributes);

}  // namespace trackbench::leaderboard
