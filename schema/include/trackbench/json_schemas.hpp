#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace trackbench {

/// The kinds of file that have a JSON Schema, such as "instance".
std::vector<std::string> json_schema_names();
/// The text of a JSON Schema. Throws InputError for an unknown name.
std::string_view json_schema(std::string_view name);

}  // namespace trackbench
