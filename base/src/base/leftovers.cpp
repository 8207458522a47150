#include "base/leftovers.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <mutex>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "base/files.hpp"
#include "base/text.hpp"

namespace trackbench::inline base {
namespace {

constexpr std::string_view temporary_prefix = ".trackbench-";

void wait_for_lock(int descriptor) {
  while (descriptor >= 0 && ::flock(descriptor, LOCK_EX) != 0 && errno == EINTR) {
  }
}

bool names_a_dead_process(std::string_view name) {
  if (!name.starts_with(temporary_prefix)) return false;
  const auto parts = split(name.substr(temporary_prefix.size()), '-');
  const std::int64_t id = parts.size() == 2 ? parse_integer(parts[0]).value_or(0) : 0;
  return id > 0 && id <= INT32_MAX && ::kill(static_cast<pid_t>(id), 0) != 0 && errno == ESRCH;
}

void remove_if_abandoned(const std::filesystem::path& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0) return;
  struct stat status {};
  if (::fstat(descriptor, &status) == 0 && status.st_uid == ::geteuid() &&
      ::flock(descriptor, LOCK_SH | LOCK_NB) == 0)
    remove_tree(path);
  ::close(descriptor);
}

}  // namespace

std::string temporary_name(const std::string& ending) {
  return fmt::format("{}{}-{}", temporary_prefix, ::getpid(), ending);
}

FileLock::FileLock(const std::filesystem::path& path)
    : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  wait_for_lock(descriptor_);
}

FileLock::FileLock(int descriptor) : descriptor_(::fcntl(descriptor, F_DUPFD_CLOEXEC, 0)) {
  wait_for_lock(descriptor_);
}

FileLock::FileLock(FileLock&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}

FileLock& FileLock::operator=(FileLock&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  return *this;
}

FileLock::~FileLock() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void remove_leftovers(const std::filesystem::path& folder) {
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error), end;
       !error && entry != end; entry.increment(error)) {
    if (names_a_dead_process(entry->path().filename().native())) remove_if_abandoned(entry->path());
  }
}

void remove_leftovers_once(const std::filesystem::path& folder) {
  static std::mutex mutex;
  static std::set<std::string> swept;
  const std::scoped_lock lock(mutex);
  if (swept.insert(folder.native()).second) remove_leftovers(folder);
}

}  // namespace trackbench::inline base
