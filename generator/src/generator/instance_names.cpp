#include "generator/instance_names.hpp"

#include <fmt/format.h>

#include "base/files.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"
#include "generator/family.hpp"

namespace trackbench::generator {
namespace {

/// The key's value as it appears in an instance's name. A list, or text that does not suit a
/// file's name, is hashed.
std::string value_in_name(const InstanceRequest& request, const std::string& key) {
  if (key == "family") return request.family;
  if (key == "family_version") return std::to_string(request.family_version);
  if (key == "seed") return std::to_string(request.seed);
  if (key == "replicate") return std::to_string(request.replicate);
  const std::string& value = request.settings.at(key);
  constexpr std::size_t longest = 40;
  return is_fit_for_a_file("_" + value) && value.size() <= longest
             ? value
             : sha256_digest(value).substr(7, 8);
}

/// Replaces each "{key}" in the name by the key's value, and returns whether there was one.
bool replace_placeholder(std::string& name, const InstanceRequest& request,
                         const std::string& key) {
  const std::string mark = "{" + key + "}";
  bool found = false;
  for (std::size_t at = name.find(mark); at != std::string::npos; at = name.find(mark, at)) {
    name.replace(at, mark.size(), value_in_name(request, key));
    found = true;
  }
  return found;
}

}  // namespace

std::string name_for(const InstanceRequest& request, const Axes& axes) {
  const auto varies = [&](const std::string& key) {
    return axes.contains(key) && axes.at(key).is_in_name;
  };
  const bool is_given = axes.contains("name");
  const bool is_custom = !is_given && has_custom_name(request);
  std::string name = is_given ? axes.at("name").values[0] : base_name(request);
  if (!replace_placeholder(name, request, "family") && is_given && varies("family")) {
    name += "-" + request.family;
  }
  if (!replace_placeholder(name, request, "family_version") &&
      (!is_given || varies("family_version"))) {
    name += version_suffix(request);
  }
  for (const auto& [key, value] : request.settings) {
    const bool is_in_base_name =
        replace_placeholder(name, request, key) || is_custom ||
        (!is_given && key == "talks" && base_name(request) != request.family);
    if (!is_in_base_name && varies(key))
      name += fmt::format("-{}_{}", key, value_in_name(request, key));
  }
  if (!is_given) {
    name += seed_suffix(request);
  } else if (!replace_placeholder(name, request, "seed") && varies("seed")) {
    name += fmt::format("-s{}", request.seed);
  }
  if (!replace_placeholder(name, request, "replicate")) name += replicate_suffix(request);
  if (is_fit_for_a_file(name)) return name;
  const Axis place = is_given ? axes.at("name") : Axis{"name"};
  place.fail(fmt::format(
      "{} cannot name a file. A name has up to 200 letters, digits and \"._+-\", starts with "
      "neither \".\" nor \"-\", and may hold {{key}} for a key that the recipe sets",
      in_quotes(name)));
}

}  // namespace trackbench::generator
