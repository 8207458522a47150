#include "base/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "base/limits.hpp"
#include "base/text.hpp"

namespace trackbench::inline base {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t chunk_bytes = 1 << 16;

std::string error_text(int error) {
  return std::generic_category().message(error);
}

std::string read_descriptor(int descriptor, const std::string& source) {
  const auto check_size = [&](std::size_t size) {
    if (size > limits::file_bytes) {
      fail_at(source, 0,
              fmt::format("the file is past the limit of {} MiB", limits::file_bytes >> 20));
    }
  };
  std::string bytes;
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    check_size(status.st_size);
    bytes.reserve(status.st_size);
  }
  std::array<char, chunk_bytes> chunk;
  while (true) {
    const ssize_t count = read(descriptor, chunk.data(), chunk.size());
    if (count == 0) return bytes;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail_at(source, 0, "cannot read: " + error_text(errno));
    check_size(bytes.size() + count);
    bytes.append(chunk.data(), count);
  }
}

/// Whether the file must be written directly, and not replaced by renaming. /dev/stdout counts even
/// if it is redirected to an ordinary file, since other processes may be writing to that file.
bool is_stream(const fs::path& file) {
  std::error_code error;
  return file == "-" || file == "/dev/stdout" || file == "/dev/stderr" ||
         file.parent_path() == "/dev/fd" || fs::is_other(fs::status(file, error));
}

fs::path descriptor_path(int descriptor) {
  return "/proc/self/fd/" + std::to_string(descriptor);
}

/// Opens a file without a name, which disappears even if the process is killed. Returns -1 if the
/// system does not support such files.
int open_unnamed([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
  const int descriptor =
      open(folder.empty() ? "." : folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0 || access(descriptor_path(descriptor).c_str(), F_OK) == 0) return descriptor;
  close(descriptor);
#endif
  return -1;
}

fs::path temporary_beside(const fs::path& target) {
  static std::atomic<unsigned> serial = 0;
  return target.parent_path() / temporary_name(fmt::format("{}.tmp", serial++));
}

}  // namespace

fs::path link_target(fs::path file) {
  std::error_code error;
  for (int hops = 0; hops < 40 && fs::is_symlink(file, error); ++hops) {
    file = file.parent_path() / fs::read_symlink(file, error);
  }
  return file;
}

bool is_fit_for_a_file(std::string_view name) {
  constexpr std::size_t longest = 200;
  constexpr std::string_view allowed =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._+-";
  return !name.empty() && name.size() <= longest && name[0] != '.' && name[0] != '-' &&
         name.find_first_not_of(allowed) == std::string_view::npos;
}

std::string source_name(const fs::path& file) {
  return file == "-" ? "standard input" : file.string();
}

fs::path user_folder(const char* variable, std::string_view in_home) {
  if (const char* const given = std::getenv(variable); given != nullptr && *given == '/')
    return fs::path(given) / "trackbench";
  const char* const home = std::getenv("HOME");
  return home != nullptr && *home == '/' ? home / fs::path(in_home) / "trackbench" : "";
}

std::string read_file(const fs::path& file) {
  note_read(file);
  return read_unguarded(file);
}

std::string read_unguarded(const fs::path& file) {
  if (file == "-") return read_descriptor(STDIN_FILENO, source_name(file));
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_at(file.string(), 0, "cannot read: " + error_text(errno));
  try {
    std::string bytes = read_descriptor(descriptor, file.string());
    close(descriptor);
    return bytes;
  } catch (...) {
    close(descriptor);
    throw;
  }
}

AtomicFile::AtomicFile(fs::path file, Durability durability)
    : file_(std::move(file)), durability_(durability) {
  if (std::error_code error; !fs::is_directory(file_, error)) refuse_if_input(file_);
  if (is_stream(file_)) {
    descriptor_ = file_ == "-" || file_ == "/dev/stdout"
                      ? fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0)
                      : open(file_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor_ < 0) fail(errno);
    return;
  }
  if (file_.empty()) throw OutputError("cannot write: the file's name is empty");
  target_ = link_target(file_);
  struct stat existing {};
  const bool exists = stat(target_.c_str(), &existing) == 0;
  if (exists && S_ISDIR(existing.st_mode)) fail(EISDIR);
  if (exists && access(target_.c_str(), W_OK) != 0) fail(errno);
  remove_leftovers_once(target_.parent_path());
  descriptor_ = open_unnamed(target_.parent_path());
  while (descriptor_ < 0) {
    temporary_ = temporary_beside(target_);
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0 && errno != EEXIST) fail(errno);
  }
  lock_ = FileLock(descriptor_);
  if (exists) fchmod(descriptor_, existing.st_mode & 0777);
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
  while (buffer_.size() + bytes.size() >= chunk_bytes) {
    const std::size_t room = chunk_bytes - buffer_.size();
    buffer_.append(bytes.substr(0, room));
    bytes.remove_prefix(room);
    flush();
  }
  buffer_.append(bytes);
}

void AtomicFile::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t count = ::write(descriptor_, rest.data(), rest.size());
    if (count < 0 && errno != EINTR) fail(errno);
    if (count > 0) rest.remove_prefix(count);
  }
  buffer_.clear();
}

void AtomicFile::commit() {
  flush();
  const bool renames = !target_.empty();
  if (renames && durability_ == Durability::Synced && fdatasync(descriptor_) != 0) fail(errno);
  while (renames && temporary_.empty()) {
    const fs::path name = temporary_beside(target_);
    if (linkat(AT_FDCWD, descriptor_path(descriptor_).c_str(), AT_FDCWD, name.c_str(),
               AT_SYMLINK_FOLLOW) == 0) {
      temporary_ = name;
    } else if (errno != EEXIST) {
      fail(errno);
    }
  }
  if (close(std::exchange(descriptor_, -1)) != 0) fail(errno);
  if (renames && rename(temporary_.c_str(), target_.c_str()) != 0) fail(errno);
  temporary_.clear();
  lock_ = {};
}

void AtomicFile::fail(int error) const {
  const std::string cause =
      error == ENOENT && target_.has_parent_path()
          ? fmt::format("the folder {} does not exist", target_.parent_path().string())
          : error_text(error);
  throw OutputError(fmt::format("{}: cannot write: {}",
                                file_ == "-" ? "standard output" : file_.string(), cause));
}

TemporaryFolder::TemporaryFolder(const fs::path& parent) {
  remove_leftovers_once(parent);
  std::string name = fs::absolute(parent / temporary_name("XXXXXX")).string();
  if (mkdtemp(name.data()) == nullptr) {
    throw OutputError(
        fmt::format("{}: cannot create a folder here: {}", parent.string(), error_text(errno)));
  }
  path_ = name;
  may_update(path_);
  lock_ = FileLock(path_);
}

TemporaryFolder::~TemporaryFolder() {
  remove_tree(path_);
}

void move_file(const fs::path& from, const fs::path& to) {
  std::error_code error;
  fs::rename(from, to, error);
  if (error) throw OutputError(fmt::format("{}: cannot write: {}", to.string(), error.message()));
}

void remove_file(const fs::path& file) {
  refuse_if_input(file);
  if (unlink(file.c_str()) != 0 && errno != ENOENT)
    throw OutputError(fmt::format("{}: cannot remove: {}", file.string(), error_text(errno)));
}

void remove_tree(const fs::path& folder) {
  std::error_code error;
  fs::remove_all(folder, error);
  if (!error) return;
  for (std::vector<fs::path> pending = {folder}; !pending.empty();) {
    const fs::path next = std::move(pending.back());
    pending.pop_back();
    if (!fs::is_directory(fs::symlink_status(next, error))) continue;
    fs::permissions(next, fs::perms::owner_all, fs::perm_options::add, error);
    for (fs::directory_iterator entry(next, error), end; !error && entry != end;
         entry.increment(error))
      pending.push_back(entry->path());
  }
  fs::remove_all(folder, error);
}

}  // namespace trackbench::inline base

namespace trackbench {

std::string extension_of(const fs::path& file) {
  return lower_case(file.extension().string());
}

void write_file(const fs::path& file, std::string_view bytes, Durability durability) {
  AtomicFile output(file, durability);
  output.write(bytes);
  output.commit();
}

void check_writable(const fs::path& file) {
  // Do not probe a named pipe: opening and closing it would signal the end of input to its reader.
  if (!is_stream(file)) const AtomicFile probe(file);
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw OutputError(
        fmt::format("{}: cannot create the folder: {}", folder.string(), error.message()));
  }
}

}  // namespace trackbench
