#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/generator.hpp>

#include "base/limits.hpp"
#include "generator/settings.hpp"
#include "generator/streams.hpp"

namespace trackbench::generator {

/// What a family returns. `generate` then adds the name and the provenance, has the validator check
/// the hidden schedule, and derives the status.
struct BuiltInstance {
  InstanceData data;
  /// What the construction proves: a hidden schedule, a flow bound or a conflict, if there is one.
  Certificate certificate;
};

/// One version of a family: a procedure that turns settings and random numbers into an instance.
struct Family {
  std::string_view name;
  int version;  ///< Any change to what `build` returns needs a new version beside the old one.
  std::string_view summary;            ///< One line for `generate --list`.
  std::vector<std::string_view> keys;  ///< The settings that the family accepts.
  BuiltInstance (*build)(const SettingValues&, const RandomStreams&);
  /// Set only by a family that names its instances in its own way, seed included.
  std::string (*custom_base_name)(const SettingValues&, const RandomStreams&) = nullptr;
  /// Whether statistics of an instance give hints about its hidden schedule, as measured in
  /// docs/internals/planting.md. Such a version cannot be used for a competition.
  bool leaves_traces = false;
};

/// Every version of every family. The list is mutable only so that tests can add to it.
std::deque<Family>& all_families();

/// Throws InputError if there is no such family or version. The caller adds the file and line.
const Family& family_named(std::string_view name, int version);
/// The first version of the family that leaves no traces of a hidden schedule.
int version_for_secrets(std::string_view name);
/// The family and version that the request names. Throws as `family_named` does.
const Family& family_of(const InstanceRequest& request);
/// Throws InputError if the key is unknown, or belongs only to other families.
const Setting& setting_of(const Family& family, std::string_view key);

/// Builds an instance after translating the settings `block_slots` and `scale` into plain sizes, so
/// that no family has to derive those sizes itself.
BuiltInstance build_with_implied_sizes(const Family& family, SettingValues::Map settings,
                                       const RandomStreams& streams);

/// Checks the request, puts its settings into their standard spelling, and gives it a name.
InstanceRequest checked_request(InstanceRequest request);
/// Checks one setting of the request's family, and returns its standard spelling.
std::string checked_setting(const InstanceRequest& request, const std::string& key,
                            const std::string& value);
/// Adds the name and the provenance of the checked request, and derives the status.
Generated finish_instance(const InstanceRequest& request, BuiltInstance built);

/// Whether the family's default names already show the seed and all settings.
bool has_custom_name(const InstanceRequest& request);
/// The start of an instance's default name, such as "planted-200".
std::string base_name(const InstanceRequest& request);
/// The further parts of a default name, such as "-v2", "-s7" and "-r2". They are empty for version
/// 1, for a seed that is secret or already in the base name, and for replicate 1.
std::string version_suffix(const InstanceRequest& request);
std::string seed_suffix(const InstanceRequest& request);
std::string replicate_suffix(const InstanceRequest& request);

/// The setting `talks`, or else the sum of the listed track sizes, or else 200.
int requested_talks(const SettingValues& values);

/// Throws Refusal if an instance of these sizes would exceed the limits of the file readers. Sizes
/// that are not known yet can be left at 0.
void refuse_if_too_large(const limits::Sizes& sizes, Decimal unavailability = {});

}  // namespace trackbench::generator
