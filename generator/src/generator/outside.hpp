#pragma once

#include <string>

#include "base/document/document.hpp"
#include "base/json.hpp"

/// The settings of an outside family. A request stores every setting as text: as JSON for a number,
/// a boolean or a list, and as the text itself otherwise. Text that looks like JSON, such as "12",
/// is stored in quotes, so that it reaches the generator as text.
namespace trackbench::generator {

/// These two throw InputError for a table or a null, which a setting cannot be.
std::string setting_text(const Json& value);
Json setting_value(const Field& field);
/// The inverse of `setting_text`.
Json setting_value(const std::string& text);

}  // namespace trackbench::generator
