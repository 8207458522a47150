#pragma once

#include <filesystem>
#include <string>

/// Cleaning up the temporary files of killed processes. The name of a temporary file or folder
/// contains the id of its process, which also holds a lock on it. A later process removes the file
/// only if the id is not in use and the lock is free. The id alone is not enough, since its process
/// may run on another machine that shares the folder.
namespace trackbench::inline base {

/// A name for a temporary file. `ending` must differ between the files of one process.
std::string temporary_name(const std::string& ending);

/// An exclusive lock on a file or folder. It does nothing on a file system without locks.
class FileLock {
 public:
  FileLock() = default;
  /// Waits until the lock is free.
  explicit FileLock(const std::filesystem::path& path);
  /// Locks an open file. The lock remains if the caller closes the descriptor.
  explicit FileLock(int descriptor);
  FileLock(FileLock&& other) noexcept;
  FileLock& operator=(FileLock&& other) noexcept;
  ~FileLock();

 private:
  int descriptor_ = -1;
};

/// Removes the temporary files that killed processes have left in the folder.
void remove_leftovers(const std::filesystem::path& folder);
/// Like `remove_leftovers`, but does nothing if this process has called it for the folder before.
void remove_leftovers_once(const std::filesystem::path& folder);

}  // namespace trackbench::inline base
