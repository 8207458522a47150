// The list of all families, the look-up of a family and its settings, and the default names of
// instances.

#include "generator/family.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include <trackbench/generation.hpp>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "generator/outside.hpp"
#include "generator/preferences/conference.hpp"
#include "generator/seats/families/families.hpp"

namespace trackbench::generator {
namespace {

bool accepts(const Family& family, std::string_view key) {
  return std::find(family.keys.begin(), family.keys.end(), key) != family.keys.end();
}

std::vector<std::string> families_accepting(std::string_view key) {
  std::vector<std::string> names;
  for (const Family& family : all_families()) {
    if (accepts(family, key))
      names.push_back(std::string(family.name) +
                      (family.version == 1 ? "" : fmt::format(" {}", family.version)));
  }
  return names;
}

}  // namespace

std::deque<Family>& all_families() {
  static std::deque<Family> families = {
      seats::published_family(),         seats::planted_family(1),
      seats::planted_family(2),          seats::free_family(),
      seats::realistic_family(1),        seats::realistic_family(2),
      seats::crowded_family(1),          seats::crowded_family(2),
      seats::infeasible_family(1),       seats::infeasible_family(2),
      preferences::conference_family(1), preferences::conference_family(2)};
  return families;
}

const Family& family_named(std::string_view name, int version) {
  std::vector<std::string_view> names;
  std::vector<std::string> versions;
  for (const Family& family : all_families()) {
    if (family.name == name && family.version == version) return family;
    if (family.name == name) versions.push_back(std::to_string(family.version));
    if (family.version == 1) names.push_back(family.name);
  }
  if (versions.empty()) {
    throw InputError(fmt::format(
        "there is no family {}. {} A family of your own needs its generator (--generator)",
        in_quotes(name), suggestion(name, names)));
  }
  throw InputError(fmt::format("this trackbench has version {} of the family {}, not version {}{}",
                               listed(versions), name, version,
                               version > 1 ? "; install a later release" : ""));
}

int version_for_secrets(std::string_view name) {
  int version = 1;
  while (family_named(name, version).leaves_traces) ++version;
  return version;
}

const Family& family_of(const InstanceRequest& request) {
  return family_named(request.family, request.family_version);
}

const Setting& setting_of(const Family& family, std::string_view key) {
  const Setting* setting = find_setting(key);
  if (setting == nullptr) throw InputError("unknown key. " + suggestion(key, family.keys));
  if (accepts(family, key)) return *setting;
  throw InputError(fmt::format("the family {} has no such setting; it belongs to {}", family.name,
                               listed(families_accepting(key))));
}

std::string checked_setting(const InstanceRequest& request, const std::string& key,
                            const std::string& value) {
  if (!request.generator) return setting_of(family_of(request), key).canonical(value);
  if (!is_fit_for_a_file(key) || key.find_first_of(".+") != std::string::npos)
    throw InputError(
        "the key of a setting has only the letters a to z in either case, digits, \"_\" and \"-\"");
  if (!is_utf8(value)) throw InputError("the value is not UTF-8 text");
  return setting_text(setting_value(value));
}

bool has_custom_name(const InstanceRequest& request) {
  return !request.generator && family_of(request).custom_base_name != nullptr;
}

std::string base_name(const InstanceRequest& request) {
  if (request.generator) {
    const auto talks = request.settings.find("talks");
    const bool has_size = talks != request.settings.end() && is_fit_for_a_file(talks->second);
    return has_size ? request.family + "-" + talks->second : request.family;
  }
  const Family& family = family_of(request);
  const SettingValues values(request.settings);
  return family.custom_base_name != nullptr
             ? family.custom_base_name(values, RandomStreams(request))
             : fmt::format("{}-{}", family.name, requested_talks(values));
}

std::string version_suffix(const InstanceRequest& request) {
  return request.family_version == 1 ? "" : fmt::format("-v{}", request.family_version);
}

std::string seed_suffix(const InstanceRequest& request) {
  const bool is_omitted = !request.secret.empty() || has_custom_name(request);
  return is_omitted ? "" : fmt::format("-s{}", request.seed);
}

std::string replicate_suffix(const InstanceRequest& request) {
  return request.replicate == 1 ? "" : fmt::format("-r{}", request.replicate);
}

int requested_talks(const SettingValues& values) {
  constexpr int default_talks = 200;
  const std::vector<int> sizes = values.list("track_sizes");
  const std::int64_t listed = std::accumulate(sizes.begin(), sizes.end(), std::int64_t{0});
  return values.count("talks").value_or(
      sizes.empty() ? default_talks : static_cast<int>(std::min<std::int64_t>(listed, INT32_MAX)));
}

void refuse_if_too_large(const limits::Sizes& sizes, Decimal unavailability) {
  constexpr std::int64_t most_absences = 20'000'000;
  try {
    limits::check(sizes);
  } catch (const InputError& error) {
    throw Refusal(std::string(error.what()) + "; ask for a smaller instance");
  }
  if (const auto absences = unavailability.of(sizes.persons * sizes.blocks);
      absences > most_absences) {
    throw Refusal(
        fmt::format("{} absences exceed the limit of {}; lower unavailability, persons or blocks",
                    absences, most_absences));
  }
}

}  // namespace trackbench::generator

namespace trackbench {

std::string families_and_settings() {
  std::string text = "Families:\n";
  for (const generator::Family& family : generator::all_families()) {
    text += fmt::format("  {:<22}{} (version {})\n", family.name, family.summary, family.version);
  }
  text += "\nSettings:\n";
  for (const generator::Setting& setting : generator::all_settings()) {
    const std::vector<std::string> families = generator::families_accepting(setting.key);
    text += fmt::format(
        "  {:<22}{}\n  {:<22}{}; {}\n", setting.key, setting.help, "", setting.range(),
        families.size() == generator::all_families().size() ? "every family" : listed(families));
  }
  return text;
}

}  // namespace trackbench
