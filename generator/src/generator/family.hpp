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

/// What a family builds. `generate` adds the name and the provenance, has the validator check the
/// witness, and derives the status.
struct Draft {
  InstanceData data;
  /// The witness, a flow bound or a conflict, where the family has them.
  Certificate certificate;
};

struct Family {
  std::string_view name;
  int version;  ///< Any change to what `build` returns is a new family beside this one.
  std::string_view summary;
  std::vector<std::string_view> keys;
  Draft (*build)(const Values&, const Streams&);
  /// For a family with a naming scheme of its own.
  std::string (*label)(const Values&, const Streams&) = nullptr;
  /// Its instances show traces of the hidden schedule, as docs/internals/planting.md measures them.
  bool leaves_traces = false;
};

/// Every version of every family. Only tests add to it.
std::deque<Family>& all_families();

/// These throw InputError with the cause alone.
const Family& family_named(std::string_view name, int version);
/// The first version of a family that leaves no traces.
int version_for_secrets(std::string_view name);
const Family& family_of(const InstanceRequest& request);
const Setting& setting_of(const Family& family, std::string_view key);

/// "planted-200", or the family's own label.
std::string label_of(const InstanceRequest& request);
/// "-v2", "-s7" and "-r2", where the label does not say as much.
std::string version_suffix(const InstanceRequest& request);
std::string seed_suffix(const InstanceRequest& request);
std::string replicate_suffix(const InstanceRequest& request);

/// `talks`, or the sum of listed track sizes, or the default.
int talks_wanted(const Values& values);

/// Throws Refusal for an instance that would be too large to read back.
void refuse_past_limits(const limits::Sizes& sizes, Decimal unavailability = {});

}  // namespace trackbench::generator
