#include "harness/results/privacy.hpp"

#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <utility>

#include "base/sha256.hpp"
#include "base/text.hpp"

namespace trackbench::harness {
namespace {

constexpr std::string_view path_ends = " \t\r\n\"'`<>()[]{},;:=|";

/// Whether a variable's value may appear in results. Thread counts always may, since a comparison
/// of solvers needs them.
bool is_published(const std::string& name, const std::string& value,
                  const std::vector<std::string>& publish) {
  const bool counts_threads =
      name.find("THREAD") != std::string::npos && value.size() <= 4 && parse_unsigned(value);
  return counts_threads || std::ranges::count(publish, name) > 0;
}

bool is_in_word(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

std::string with_label(std::string_view text, std::string_view value, std::string_view label,
                       bool as_whole_word) {
  std::string result;
  for (std::size_t at = text.find(value); at != text.npos; at = text.find(value)) {
    const std::size_t end = at + value.size();
    result += text.substr(0, at);
    const bool is_part = (!result.empty() && is_in_word(result.back())) ||
                         (end < text.size() && is_in_word(text[end]));
    result += as_whole_word && is_part ? value : label;
    text.remove_prefix(end);
  }
  return result.append(text);
}

/// Replaces home folders by "~". That includes other users' homes, since the record may come from
/// another machine.
std::string without_homes(std::string text) {
  const char* const own = std::getenv("HOME");
  if (own != nullptr && std::string_view(own).size() > 1) text = with_label(text, own, "~", true);
  for (const std::string_view homes : {"/home/", "/Users/"}) {
    for (std::size_t at = text.find(homes); at != text.npos; at = text.find(homes, at + 1)) {
      const std::size_t user = at + homes.size();
      text.replace(at, std::min(text.find('/', user), text.find_first_of(path_ends, user)) - at,
                   "~");
    }
  }
  return text;
}

std::string without_folders(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view word =
        text.substr(0, std::max<std::size_t>(1, text.find_first_of(path_ends)));
    // In a URL, two slashes start a host name, and three slashes start a file's path.
    const bool is_path = word.starts_with("~/") || word.starts_with("///") ||
                         (word.starts_with('/') && !word.starts_with("//") && word.rfind('/') > 0);
    is_path ? result.append("...").append(word.substr(word.rfind('/'))) : result.append(word);
    text.remove_prefix(word.size());
  }
  return result;
}

}  // namespace

Redactor::Redactor(const Environment& environment, const std::vector<std::string>& publish,
                   std::string host)
    : host_(std::move(host)) {
  constexpr std::size_t shortest = 4;  // Shorter values would match other text by chance.
  for (const auto& [name, value] : environment) {
    if (value.size() >= shortest && !value.starts_with('{') && !is_published(name, value, publish))
      add(name, value);
  }
}

void Redactor::add(const std::string& name, const std::string& value) {
  const auto shorter = std::ranges::find_if(
      labels_by_value_, [&](const auto& other) { return other.first.size() < value.size(); });
  labels_by_value_.emplace(shorter, value, "${" + name + "}");
}

void Redactor::add_inherited() {
  constexpr std::size_t shortest = 8;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string_view setting = *variable;
    const std::string value(setting.substr(setting.find('=') + 1));
    // Skip single paths, which are shortened anyway, and lower-case words, which are unlikely to be
    // licence keys.
    const bool is_path = value.starts_with('/') && value.find(':') == value.npos;
    const bool is_word =
        std::ranges::all_of(value, [](unsigned char letter) { return std::islower(letter) != 0; });
    if (value.size() >= shortest && !is_path && !is_word)
      add(std::string(setting.substr(0, setting.find('='))), value);
  }
}

std::string Redactor::command_word(std::string_view word) const {
  constexpr std::size_t longest_word = 7;
  std::string text(word);
  for (const auto& [value, label] : labels_by_value_)
    text = with_label(text, value, label, value.size() <= longest_word);
  if (!host_.empty() && host_ != "localhost") {
    for (const std::string& name : {host_, host_.substr(0, host_.find('.'))}) {
      if (!name.empty()) text = with_label(text, name, "HOST", true);
    }
  }
  return without_homes(std::move(text));
}

std::string Redactor::operator()(std::string_view text) const {
  return without_folders(command_word(text));
}

std::string host_name() {
  utsname names{};
  uname(&names);
  return names.nodename;
}

SolverSetup published_setup(SolverSetup setup, const std::vector<std::string>& publish,
                            const std::string& host) {
  const Redactor redactor(setup.environment, publish, host);
  for (std::string& word : setup.command) word = redactor.command_word(word);
  for (auto& [name, digest] : std::exchange(setup.files, {}))
    setup.files[redactor.command_word(name)] = digest;
  for (auto& [name, value] : setup.environment) {
    if (!value.starts_with(unpublished) && !is_published(name, value, publish))
      value = std::string(unpublished) + sha256_digest(value).substr(7, 8);
  }
  return setup;
}

Redactor redactor_for(const RunRecord& run) {
  return run.timing ? Redactor(run.timing->setup.environment, {}, run.timing->machine.host)
                    : Redactor({}, {}, "");
}

RunRecord without_private_text(RunRecord run) {
  const Redactor redact = redactor_for(run);
  run.reason = redact(run.reason);
  for (EarlierAttempt& attempt : run.earlier_attempts) attempt.reason = redact(attempt.reason);
  if (run.timing)
    run.timing->setup =
        published_setup(run.timing->setup, {}, std::exchange(run.timing->machine.host, ""));
  return run;
}

}  // namespace trackbench::harness
