#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

/// Placeholders are names in braces within a command, such as "{seed}". "${word}" is left alone for
/// a shell, and "{{word}}" gives the literal text "{word}".
namespace trackbench::harness {

using PlaceholderValues = std::map<std::string, std::string, std::less<>>;

/// The placeholders that the harness fills in.
const std::vector<std::string_view>& known_placeholders();

std::vector<std::string> placeholders_in(std::string_view text);
bool uses_placeholder(const std::vector<std::string>& texts, std::string_view name);

/// Fills in the placeholders that have a value. The others, and escaped braces, stay for a later
/// call.
std::string fill_some(std::string_view text, const PlaceholderValues& values);
/// Fills in the placeholders and removes the escapes. Inserted values are not searched for further
/// placeholders.
std::string fill_all(std::string_view text, const PlaceholderValues& values);

}  // namespace trackbench::harness
