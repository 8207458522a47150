#pragma once

#include <string>

namespace trackbench::generator {

/// The text as a quoted TOML string.
std::string toml_text(const std::string& text);

/// The line "key = value" of a recipe, for a value in the command line's notation.
std::string toml_line(const std::string& key, const std::string& value);

}  // namespace trackbench::generator
