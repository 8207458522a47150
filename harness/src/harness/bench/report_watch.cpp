#include "harness/bench/report_watch.hpp"

#include <sys/inotify.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "base/files.hpp"

namespace trackbench::harness {
namespace {

/// Refuses a link, which could lead to a file that is hidden from the solver. Call this only after
/// moving the file out of the solver's reach, or the solver could swap the file after the check.
std::optional<std::string> read_plain_file(const std::filesystem::path& file) try {
  std::error_code error;
  if (!is_regular_file(symlink_status(file, error))) return std::nullopt;
  return read_file(file);
} catch (const InputError&) {
  return std::nullopt;
}

}  // namespace

void ReportWatch::begin(const std::filesystem::path& folder, const GivenInstance& given) {
  if (!events_) events_ = Descriptor(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
  watch_ =
      events_ ? inotify_add_watch(events_.get(), folder.c_str(), IN_CLOSE_WRITE | IN_MOVED_TO) : -1;
  if (watch_ < 0) fail_to("watch a folder for improvements (see the fs.inotify limits)");
  folder_ = folder;
  given_ = &given;
}

void ReportWatch::take_new() {
  std::array<char, 1 << 14> buffer;
  const ssize_t count = read(events_.get(), buffer.data(), buffer.size());
  for (ssize_t offset = 0; offset < count;) {
    inotify_event event;
    std::memcpy(&event, buffer.data() + offset, sizeof event);
    if ((event.mask & IN_Q_OVERFLOW) != 0) take_all();
    if (event.wd == watch_ && event.len > 0) take(buffer.data() + offset + sizeof event);
    offset += static_cast<ssize_t>(sizeof event + event.len);
  }
}

ReportedSchedules ReportWatch::end() {
  inotify_rm_watch(events_.get(), watch_);
  take_new();
  take_all();
  judge_taken();
  return std::exchange(reports_, {});
}

void ReportWatch::take(const std::string& name) {
  constexpr std::size_t most_waiting_bytes = 64 << 20;
  const bool is_unfinished = name.starts_with('.') || name.starts_with("tmp") ||
                             name.find(".tmp") != std::string::npos || name.ends_with(".part");
  const std::filesystem::path file = folder_.parent_path() / "taken";
  std::error_code error;
  if (is_unfinished || !std::filesystem::is_regular_file(folder_ / name, error) ||
      rename((folder_ / name).c_str(), file.c_str()) != 0) {
    return;
  }
  if (std::optional<std::string> bytes = read_plain_file(file)) {
    taken_bytes_ += bytes->size() + sizeof(Taken);
    taken_.push_back({name, std::move(*bytes), clock_seconds()});
  } else {
    reports_.add({RunOutcome::Unreadable, name + " is a link, is too large, or cannot be read"}, 0);
  }
  unlink(file.c_str());
  if (taken_bytes_ > most_waiting_bytes) judge_taken();
}

void ReportWatch::take_all() {
  std::vector<std::string> names;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder_, error), end; !error && entry != end;
       entry.increment(error)) {
    names.push_back(entry->path().filename());
  }
  // Sort by length first, so that 9.json comes before 10.json.
  std::sort(names.begin(), names.end(), [](const std::string& one, const std::string& other) {
    return one.size() != other.size() ? one.size() < other.size() : one < other;
  });
  for (const std::string& name : names) take(name);
}

void ReportWatch::judge_taken() {
  for (Taken& taken : taken_) {
    reports_.add(judge_bytes(std::move(taken.bytes), taken.name, *given_), taken.moment);
  }
  taken_.clear();
  taken_bytes_ = 0;
}

}  // namespace trackbench::harness
