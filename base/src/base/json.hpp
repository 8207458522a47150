#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <nlohmann/json.hpp>

/// Helpers for writing JSON. To read JSON, use Document.
namespace trackbench::inline base {

using Json = nlohmann::ordered_json;

template <typename Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json(nullptr);
}

/// The value as JSON text on one line, without a line end.
std::string json_line(const Json& value);

/// The text of a JSON file. Each key, and each object in a list, gets its own line, so that diffs
/// are small.
std::string json_file(const Json& object);

/// Produces the same layout as `json_file` one row at a time, for files that are too large to build
/// as a Json value first.
class JsonFileWriter {
 public:
  void value(std::string_view key, const Json& value);
  /// Adds every key and value of a JSON object.
  void values(const Json& table);
  /// Adds a value that is already JSON text.
  void written_value(std::string_view key, std::string_view text);
  /// Starts a list. Call `row` for each item, and then `end_rows`.
  void begin_rows(std::string_view key);
  void row(const Json& value);
  void end_rows();
  std::string finish();

 private:
  void begin_entry(std::string_view key);

  std::string text_ = "{";
};

}  // namespace trackbench::inline base
