// The input guard keeps a command from overwriting or removing its own input. Every read is
// recorded and every write is checked here, so no command has to list its files. Files are compared
// by inode, so that links to the same file are recognised.

#include <sys/stat.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>
#include <vector>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "base/files.hpp"
#include "base/paths.hpp"

namespace trackbench::inline base {
namespace {

namespace fs = std::filesystem;

/// A path that was read or protected. `number` orders it in time among the calls to the guard.
struct GuardEvent {
  fs::path path;
  std::size_t number = 0;
  /// The suite that the path belongs to, if any. `may_update` on that suite allows the change,
  /// whether it is called earlier or later.
  fs::path suite;
};

struct InputGuard {
  std::atomic<bool> is_on = false;
  std::mutex mutex;
  std::size_t events = 0;
  std::map<std::pair<dev_t, ino_t>, GuardEvent> files_read;
  std::vector<GuardEvent> protected_places;  ///< Their paths are canonical.
  /// The event number of the first `may_update` call for each canonical path.
  std::map<fs::path, std::size_t> updated_places;
};

InputGuard& input_guard() {
  static InputGuard guard;
  return guard;
}

/// Whether one of the folder's entries is the same file, for example through a hard link.
bool holds_link(const fs::path& folder, const fs::path& file) {
  std::error_code error;
  return std::any_of(fs::directory_iterator(folder, error), {},
                     [&](const auto& entry) { return fs::equivalent(entry, file, error); });
}

void add_protected_place(const fs::path& place, const fs::path& suite) {
  InputGuard& guard = input_guard();
  if (!guard.is_on) return;
  const fs::path whole = real_path(place);
  const std::scoped_lock lock(guard.mutex);
  if (std::ranges::count(guard.protected_places, whole, &GuardEvent::path) == 0)
    guard.protected_places.push_back({whole, ++guard.events, suite});
}

/// Whether `may_update` was called for the file, or a folder above it, before the event.
bool is_exempt(const InputGuard& guard, const fs::path& file, const GuardEvent& event) {
  if (!event.suite.empty()) return guard.updated_places.contains(event.suite);
  // The file may be a link to elsewhere, so try both its target and the folder that holds it.
  for (fs::path place : {real_path(file), real_path(fs::absolute(file).parent_path())}) {
    for (; place.has_relative_path(); place = place.parent_path()) {
      const auto allowed = guard.updated_places.find(place);
      if (allowed != guard.updated_places.end() && allowed->second < event.number) return true;
    }
  }
  return false;
}

void refuse_file_if_input(const fs::path& file) {
  InputGuard& guard = input_guard();
  const std::scoped_lock lock(guard.mutex);
  const auto refuse = [&](const GuardEvent& input, const std::string& what) {
    if (is_exempt(guard, file, input)) return;
    throw InputError(
        fmt::format("{}: this command reads {}, and will not change it. Write to another place",
                    file.string(), what));
  };
  struct stat status {};
  const bool exists = stat(file.c_str(), &status) == 0;
  const auto read =
      exists ? guard.files_read.find({status.st_dev, status.st_ino}) : guard.files_read.end();
  std::error_code error;
  // Compare paths too, because the inode of a deleted file may have been reused.
  if (read != guard.files_read.end() && fs::equivalent(read->second.path, file, error))
    refuse(read->second,
           read->second.path == file ? "that file" : "that file as " + read->second.path.string());
  if (guard.protected_places.empty()) return;
  const fs::path whole = real_path(file);
  for (const GuardEvent& place : guard.protected_places) {
    if (whole == place.path || (exists && fs::equivalent(file, place.path, error)))
      refuse(place, "that file");
    if (exists &&
        (lies_in(whole, place.path) || (status.st_nlink > 1 && holds_link(place.path, file))))
      refuse(place, "the folder " + place.path.string());
  }
}

}  // namespace

void note_read(const fs::path& file) {
  InputGuard& guard = input_guard();
  if (!guard.is_on) return;
  const fs::path path = file == "-" ? "/dev/stdin" : file;
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return;
  const std::scoped_lock lock(guard.mutex);
  GuardEvent& event = guard.files_read[{status.st_dev, status.st_ino}];
  std::error_code error;
  if (event.number == 0 || !fs::equivalent(event.path, path, error)) event = {path, ++guard.events};
}

void protect_suite_file(const fs::path& suite, const std::string& name) {
  add_protected_place(suite / name, real_path(suite));
}

void refuse_if_input(const fs::path& place) {
  if (!input_guard().is_on || place == "-") return;
  std::error_code error;
  if (!fs::is_directory(place, error)) return refuse_file_if_input(place);
  for (const auto& entry : fs::recursive_directory_iterator(place, error))
    refuse_file_if_input(entry.path());
}

}  // namespace trackbench::inline base

namespace trackbench {

void guard_inputs() {
  input_guard().is_on = true;
}

void may_update(const std::filesystem::path& place) {
  InputGuard& guard = input_guard();
  if (!guard.is_on) return;
  const std::filesystem::path whole = real_path(place);
  const std::scoped_lock lock(guard.mutex);
  guard.updated_places.try_emplace(whole, ++guard.events);
}

void protect_input(const std::filesystem::path& place) {
  note_read(place);
  if (place != "-") add_protected_place(place, {});
}

}  // namespace trackbench
