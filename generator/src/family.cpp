#include "src/family.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include <trackbench/detail/families.hpp>
#include <trackbench/detail/text.hpp>

namespace trackbench {
namespace generator {
namespace {

bool takes(const Family& family, std::string_view key) {
  return std::find(family.keys.begin(), family.keys.end(), key) != family.keys.end();
}

std::vector<std::string> families_taking(std::string_view key) {
  std::vector<std::string> names;
  for (const Family& family : all_families()) {
    if (takes(family, key)) names.emplace_back(family.name);
  }
  return names;
}

}  // namespace

const std::vector<Family>& all_families() {
  static const std::vector<Family> families = {published_family(), planted_family(),
                                               realistic_family(), crowded_family(),
                                               infeasible_family()};
  return families;
}

const Family& family_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Family& family : all_families()) {
    if (family.name == name) return family;
    names.push_back(family.name);
  }
  throw InputError(fmt::format("there is no family {}. {}", detail::in_quotes(name),
                               detail::suggestion(name, names)));
}

const Setting& setting_of(const Family& family, std::string_view key) {
  const Setting* setting = find_setting(key);
  if (setting == nullptr) throw InputError("unknown key. " + detail::suggestion(key, family.keys));
  if (takes(family, key)) return *setting;
  throw InputError(fmt::format("the family {} has no such setting; it belongs to {}", family.name,
                               detail::listed(families_taking(key))));
}

void check_family_version(const Family& family, std::int64_t version) {
  if (version == family.version) return;
  throw InputError(fmt::format(
      "this trackbench has version {} of the family {}, not version {}; install {} release",
      family.version, family.name, version, version > family.version ? "a later" : "an earlier"));
}

std::string label_of(const InstanceRequest& request) {
  const Family& family = family_named(request.family);
  const Values values(request.settings);
  return family.label != nullptr ? family.label(values, Streams(request, family.version))
                                 : fmt::format("{}-{}", family.name, talks_wanted(values));
}

std::string seed_suffix(const InstanceRequest& request) {
  const bool is_said = !request.secret.empty() || family_named(request.family).label != nullptr;
  return is_said ? "" : fmt::format("-s{}", request.seed);
}

std::string replicate_suffix(const InstanceRequest& request) {
  return request.replicate == 1 ? "" : fmt::format("-r{}", request.replicate);
}

int talks_wanted(const Values& values) {
  constexpr int usual_talks = 200;
  const std::vector<int> sizes = values.list("track_sizes");
  const std::int64_t listed = std::accumulate(sizes.begin(), sizes.end(), std::int64_t{0});
  return values.count("talks").value_or(
      sizes.empty() ? usual_talks : static_cast<int>(std::min<std::int64_t>(listed, INT32_MAX)));
}

void refuse_past_limits(const detail::limits::Sizes& sizes, Decimal unavailability) {
  constexpr std::int64_t most_absences = 20'000'000;
  try {
    detail::limits::check(sizes);
  } catch (const InputError& error) {
    throw Refusal(std::string(error.what()) + "; ask for a smaller instance");
  }
  if (const auto absences = unavailability.of(sizes.persons * sizes.blocks);
      absences > most_absences) {
    throw Refusal(
        fmt::format("{} absences are past the limit of {}; lower unavailability, persons or blocks",
                    absences, most_absences));
  }
}

}  // namespace generator

std::string detail::families_and_settings() {
  std::string text = "Families:\n";
  for (const generator::Family& family : generator::all_families()) {
    text += fmt::format("  {:<22}{} (version {})\n", family.name, family.summary, family.version);
  }
  text += "\nSettings:\n";
  for (const generator::Setting& setting : generator::all_settings()) {
    const std::vector<std::string> families = generator::families_taking(setting.key);
    text += fmt::format(
        "  {:<22}{}\n  {:<22}{}; {}\n", setting.key, setting.help, "", setting.range(),
        families.size() == generator::all_families().size() ? "every family" : listed(families));
  }
  return text;
}

}  // namespace trackbench
