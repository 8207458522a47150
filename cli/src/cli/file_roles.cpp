#include "cli/file_roles.hpp"

#include <filesystem>
#include <map>

#include <fmt/format.h>

#include <trackbench/errors.hpp>
#include <trackbench/files.hpp>
#include <trackbench/text.hpp>

namespace trackbench::cli {

void check_file_roles(const Command& command, ParameterNames inputs, ParameterNames outputs) {
  namespace fs = std::filesystem;
  std::map<std::string, std::string_view> users;
  const auto take = [&](std::string_view name, const std::string& file, bool is_output) {
    std::error_code error;
    std::string place = is_output ? "standard output" : "standard input";
    if (file != "-") {
      // Devices such as /dev/null take any number of writers.
      if (fs::is_other(file, error)) return;
      place = fs::weakly_canonical(fs::absolute(file, error), error);
      if (error) return;
    }
    const auto [user, is_new] = users.emplace(place, name);
    if (is_new) return;
    throw InputError(fmt::format("{} and {} both need {}", user->second, name,
                                 file == "-" ? place : in_quotes(file)));
  };
  for (const std::string_view name : inputs) {
    if (command.text(name) == "-") take(name, "-", false);
  }
  for (const std::string_view name : outputs) {
    if (!command.given(name)) continue;
    const std::string file = name == "--json" ? "-" : command[name];
    take(name, file, true);
    if (file != "-") check_writable(file);
  }
}

}  // namespace trackbench::cli
