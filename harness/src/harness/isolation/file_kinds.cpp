#include "harness/isolation/file_kinds.hpp"

#include <algorithm>
#include <array>
#include <fstream>

#include <trackbench/generator.hpp>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/process/spawn.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

std::string first_bytes_of(const fs::path& file) {
  std::array<char, 256> start{};
  std::ifstream(file).read(start.data(), start.size() - 1);
  return start.data();
}

}  // namespace

std::optional<fs::path> interpreter_of(const fs::path& script, const std::string& search_path) {
  const std::string start = first_bytes_of(script);
  const std::string_view line = std::string_view(start).substr(0, start.find('\n'));
  const auto words =
      line.starts_with("#!") ? split_words(line.substr(2)) : std::vector<std::string_view>();
  if (words.empty()) return std::nullopt;
  if (!words[0].ends_with("/env")) return words[0];
  const auto name =
      std::find_if(words.begin() + 1, words.end(), [](auto word) { return word[0] != '-'; });
  return name == words.end() ? std::nullopt : find_on_path(std::string(*name), search_path.c_str());
}

bool reveals_schedules(const fs::path& file) {
  std::error_code error;
  for (const char* mark : {"suite.json", "results.json", "evidence/results.json"}) {
    if (fs::is_regular_file(file / mark, error) &&
        first_bytes_of(file / mark).find("\"trackbench-") != std::string::npos)
      return true;
  }
  if (extension_of(file) != ".toml" || !fs::is_regular_file(file, error)) return false;
  try {
    const std::string text = read_unguarded(file);
    return text.find("talks") != std::string::npos && !parse_recipe(text, "").requests.empty();
  } catch (const InputError&) {
    return false;
  }
}

bool holds_secret(const fs::path& file, const std::set<std::string>& digests) {
  constexpr std::uintmax_t largest_secret = 4096;
  std::error_code error;
  if (!fs::is_regular_file(fs::symlink_status(file, error)) ||
      fs::file_size(file, error) > largest_secret)
    return false;
  try {
    return digests.contains(secret_digest(trim(decode_text(read_unguarded(file), ""))));
  } catch (const InputError&) {
    return false;  // A file that is not readable text cannot be the secret.
  }
}

}  // namespace trackbench::harness
