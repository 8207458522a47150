#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "support/environment.hpp"

/// The fuzzer's seed files double as samples: one small instance, and its schedule in every format.
namespace trackbench::testing {

inline std::string seed(const std::string& name) {
  return read_file(source_folder() / "fuzz/seeds" / name);
}

inline const Instance& small_instance() {
  static const Instance instance = parse_instance(seed("cs/small.cs"), "small.cs");
  return instance;
}

/// Messages call the file "f".
inline Schedule small_schedule(const std::string& bytes, const WarningSink& warn = {}) {
  return parse_schedule(bytes, "f", small_instance(), warn);
}

/// Replaces the first occurrence of `old_part`, which must exist.
inline std::string edited(std::string text, const std::string& old_part, const std::string& part) {
  const std::size_t place = text.find(old_part);
  if (place == std::string::npos) throw std::logic_error("the sample has no " + old_part);
  return text.replace(place, old_part.size(), part);
}

inline std::string with_all(const std::string& text, char old_part, const std::string& part) {
  std::string result;
  for (const char c : text) result += c == old_part ? part : std::string(1, c);
  return result;
}

inline std::string repeated(const std::string& part, int count) {
  std::string text;
  for (; count > 0; --count) text += part;
  return text;
}

struct Warnings {
  WarningSink sink() {
    return [this](const std::string& remark) { text += remark + "\n"; };
  }
  std::string text;
};

/// An edit to a sample file, and the error message that it must cause.
struct Damage {
  std::string old_part;
  std::string part;
  std::string message;
};

}  // namespace trackbench::testing
