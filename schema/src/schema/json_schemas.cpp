#include <algorithm>

#include <trackbench/errors.hpp>
#include <trackbench/json_schemas.hpp>

#include "base/resource.hpp"
#include "base/text.hpp"

namespace trackbench {

namespace schema {
/// The files of the folder `json-schemas`, which the build embeds in the library.
std::span<const Resource> json_schemas();
}  // namespace schema

std::vector<std::string> json_schema_names() {
  std::vector<std::string> names;
  for (const Resource& file : schema::json_schemas()) names.emplace_back(split(file.name, '.')[0]);
  return names;
}

std::string_view json_schema(std::string_view name) {
  const std::vector<std::string> names = json_schema_names();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found != names.end()) return schema::json_schemas()[found - names.begin()].content;
  throw InputError("there is no JSON Schema " + in_quotes(name) + ". " +
                   suggestion(name, {names.begin(), names.end()}));
}

}  // namespace trackbench
