#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <trackbench/detail/limits.hpp>
#include <trackbench/generator.hpp>

#include "src/settings.hpp"
#include "src/streams.hpp"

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
  int version;  ///< Goes up with any change to what `build` returns.
  std::string_view summary;
  std::vector<std::string_view> keys;
  Draft (*build)(const Values&, const Streams&);
  /// For a family with a naming scheme of its own.
  std::string (*label)(const Values&, const Streams&) = nullptr;
};

Family published_family();
Family planted_family();
Family realistic_family();
Family crowded_family();
Family infeasible_family();

const std::vector<Family>& all_families();

/// These throw InputError with the cause alone.
const Family& family_named(std::string_view name);
const Setting& setting_of(const Family& family, std::string_view key);
void check_family_version(const Family& family, std::int64_t version);

/// "planted-200", or the family's own label.
std::string label_of(const InstanceRequest& request);
/// "-s7" and "-r2", where the label does not say as much.
std::string seed_suffix(const InstanceRequest& request);
std::string replicate_suffix(const InstanceRequest& request);

/// `talks`, or the sum of listed track sizes, or the default.
int talks_wanted(const Values& values);

/// Throws Refusal for an instance that would be too large to read back.
void refuse_past_limits(const detail::limits::Sizes& sizes, Decimal unavailability = {});

}  // namespace trackbench::generator
