// Writes recipes as TOML.

#include "generator/recipe_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/json.hpp"
#include "base/text.hpp"
#include "generator/axis.hpp"
#include "generator/family.hpp"
#include "generator/outside.hpp"

namespace trackbench::generator {

std::string toml_text(const std::string& text) {
  // A JSON string is also a TOML string, except that TOML requires DEL to be escaped.
  std::string quoted = json_line(text);
  for (std::size_t at = quoted.find('\x7f'); at != std::string::npos;
       at = quoted.find('\x7f', at)) {
    quoted.replace(at, 1, "\\u007f");
  }
  return quoted;
}

std::string toml_line(const std::string& key, const std::string& value) {
  const Axis axis = axis_from_text({key}, value);
  const auto to_toml = [&](const std::string& single) {
    if (find_setting(key) != nullptr && split_words(single).size() > 1)
      return fmt::format("[{}]", fmt::join(split_words(single), ", "));
    const auto number = parse_decimal(single);
    return number && key != "name" && to_string(*number) == single ? single : toml_text(single);
  };
  std::string values;
  for (const std::string& single : axis.values)
    values += (values.empty() ? "" : ", ") + to_toml(single);
  return fmt::format(fmt::runtime(axis.is_in_name ? "{} = [{}]\n" : "{} = {}\n"), key, values);
}

namespace {

std::string toml_value(const Json& value) {
  if (!value.is_array())
    return value.is_string() ? toml_text(value.get<std::string>()) : json_line(value);
  std::vector<std::string> items;
  for (const Json& item : value) items.push_back(toml_value(item));
  return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string toml_setting(const InstanceRequest& request, const std::string& text) {
  if (!request.generator) return parse_decimal(text) ? text : toml_text(text);
  const Json value = setting_value(text);
  return toml_value(value.is_array() ? Json::array({value}) : value);
}

}  // namespace
}  // namespace trackbench::generator

namespace trackbench {

std::string format_recipe(const Recipe& recipe) {
  using namespace generator;
  std::string text = fmt::format("format = \"trackbench-recipe\"\nversion = 1\ndescription = {}\n",
                                 toml_text(recipe.description));
  for (const InstanceRequest& request : recipe.requests) {
    // The recipe reader appends the replicate to a name that has no "{replicate}" in it. So the
    // number is turned back into that placeholder, or it would appear twice.
    std::string name =
        request.name.empty() ? base_name(request) + version_suffix(request) : request.name;
    const std::string number = std::to_string(request.replicate);
    if (const std::size_t at = name.rfind(number);
        request.replicate > 1 && at != std::string::npos) {
      name.replace(at, number.size(), "{replicate}");
    }
    text += fmt::format("\n[[group]]\nname = {}\nfamily = {}\nfamily_version = {}\n",
                        toml_text(name), toml_text(request.family), request.family_version);
    if (!request.secret.empty()) text += fmt::format("secret = {}\n", toml_text(request.secret));
    const std::string seed = std::to_string(request.seed);
    text += fmt::format("seed = {}\n", request.seed > INT64_MAX ? toml_text(seed) : seed);
    if (request.replicate > 1) text += fmt::format("replicate = {}\n", number);
    for (const auto& [key, value] : request.settings) {
      text += fmt::format("{} = {}\n", key, toml_setting(request, value));
    }
  }
  return text;
}

}  // namespace trackbench
